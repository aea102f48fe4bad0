import { ShmError, usageError } from "../error.ts";
import { formatKey } from "../format.ts";
import { errnoOf } from "../sys/errno.ts";
import { pageSize } from "../sys/memory.ts";
import { SHMGET, shmget } from "../sys/shm.ts";
import { assertMode } from "./control.ts";
import { idOfKey } from "./keys.ts";
import { readLimits } from "./limits.ts";
import { createWithId } from "./next_id.ts";
import { removalIsForced } from "./shmat.ts";
import { readTable } from "./table.ts";

const SHM_HUGE_SHIFT = 26;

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

function explain(code: string | undefined, size: number, options: CreateOptions): string | null {
  const { shmmni, shmall, shmmax } = readLimits();
  const freeSome = readTable().some(({ nattch }) => nattch === 0)
    ? 'free some with "shmscope clean", or raise it with sysctl'
    : "raise it with sysctl";
  switch (code) {
    case "EEXIST": {
      const key = options.key! >>> 0;
      return `key ${formatKey(key)} is in use by segment ${idOfKey(key)}; choose another key`;
    }
    case "EINVAL":
      if (options.huge && size <= shmmax.limit) return "this machine has no such huge pages";
      return `kernel.shmmax allows ${shmmax.limit} bytes in one segment; raise it with sysctl`;
    case "ENOSPC": {
      if (shmmni.exhausted) {
        return `kernel.shmmni allows ${shmmni.limit} segments and ${shmmni.used} exist; ${freeSome}`;
      }
      const pages = shmall.limit / BigInt(pageSize());
      return `kernel.shmall allows ${pages} pages (${shmall.limit} bytes) ` +
        `and ${shmall.used} bytes are taken, leaving less than ${size}; ${freeSome}`;
    }
    case "ENOMEM": {
      if (options.huge) return "too few huge pages are free; raise vm.nr_hugepages";
      const wayOut = options.noReserve ? "ask for less" : "ask for less, or use --no-reserve";
      return `the kernel will not promise that much memory; ${wayOut}`;
    }
    case "EPERM":
      return "huge pages need CAP_IPC_LOCK, or membership of the group in vm.hugetlb_shm_group";
    default:
      return null;
  }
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
  const flags = (options.huge ? SHMGET.HUGETLB : 0) | (options.noReserve ? SHMGET.NORESERVE : 0);
  try {
    return shmget(key, size, SHMGET.CREATE_NEW | flags | pageFlags | mode);
  } catch (error) {
    const why = error instanceof ShmError && explain(error.code, size, options);
    throw why ? new ShmError(error.kind, `${action}: ${why}`, error) : error;
  }
}

/** For commands whose point is to leave a segment behind. */
export function assertSegmentsOutliveUs(): void {
  if (!removalIsForced()) return;
  throw new ShmError(
    "refused",
    "Cannot create a lasting segment: kernel.shm_rmid_forced is on, so it would be destroyed " +
      "when shmscope exits; set that sysctl to 0",
  );
}
