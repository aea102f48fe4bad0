import { ShmError, usageError } from "../error.ts";
import { errnoOf } from "../sys/errno.ts";
import { SHMGET, shmget } from "../sys/shm.ts";
import { SHM_HUGE_SHIFT } from "./calls.ts";
import { assertMode } from "./control.ts";
import { createWithId } from "./next_id.ts";
import { reasonForOwn } from "./reasons/mod.ts";
import { removalIsForced } from "./shmat.ts";

/** Options for {@linkcode createSegment}. */
export interface CreateOptions {
  /** A 32-bit key, signed or not. The default, 0, makes a private segment. */
  key?: number;
  /** Permission bits. The default is `0o600`. */
  mode?: number;
  /** Use huge pages (SHM_HUGETLB). */
  huge?: boolean;
  /** Reserve no memory or swap for it (SHM_NORESERVE). */
  noReserve?: boolean;
}

/** Creates a segment and returns its id. A key in use is an error (EEXIST). */
export function createSegment(size: number, options: CreateOptions = {}): number {
  return create(size, options, 0);
}

/** What a copy of another segment may ask for besides. */
export interface CopyOptions extends CreateOptions {
  id?: number;
  /** With `huge`: the size of the pages, if not the machine's default. */
  hugePageSize?: number;
}

/** Creates a segment with all that is asked for, or none. */
export function createCopy(size: number, options: CopyOptions): number {
  const { id, huge, hugePageSize } = options;
  const pageFlags = huge && hugePageSize ? Math.log2(hugePageSize) << SHM_HUGE_SHIFT : 0;
  const make = (): number => create(size, options, pageFlags);
  return id === undefined ? make() : createWithId(id, make);
}

function create(size: number, options: CreateOptions, pageFlags: number): number {
  const { key = 0, mode = 0o600 } = options;
  const action = `Cannot create a segment of ${size} bytes`;
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new ShmError(
      "usage",
      `${action}: the size must be a whole number, and the least is 1`,
      errnoOf("EINVAL"),
    );
  }
  if (key !== (key | 0) && key !== key >>> 0) throw usageError(`${action}: a key has 32 bits`);
  assertMode(mode);
  const flags = SHMGET.CREATE_NEW | pageFlags | mode | (options.huge ? SHMGET.HUGETLB : 0) |
    (options.noReserve ? SHMGET.NORESERVE : 0);
  try {
    return shmget(key, size, flags);
  } catch (error) {
    if (!(error instanceof ShmError)) throw error;
    const why = reasonForOwn({ name: "shmget", key: key >>> 0, size: BigInt(size), flags }, error);
    throw why ? new ShmError(error.kind, `${action}: ${why}`, error) : error;
  }
}

/** For commands whose point is to leave a segment behind. */
export function assertSegmentsOutliveUs(): void {
  if (!removalIsForced()) return;
  throw new ShmError(
    "refused",
    "Cannot create a lasting segment: kernel.shm_rmid_forced is on, so it would be destroyed " +
      "when shmscope exits; have root set that sysctl to 0",
  );
}
