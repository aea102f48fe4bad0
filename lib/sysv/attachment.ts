import { ShmError } from "../error.ts";
import { roundDown } from "../format.ts";
import { describeOwnMapping } from "../process/mappings.ts";
import { readBytes } from "../source/byte_source.ts";
import { errnoOf } from "../sys/errno.ts";
import type { Mapping } from "../sys/mapping.ts";
import { pageSize } from "../sys/memory.ts";
import { replaceOwned, track, untrack } from "./address_space.ts";
import { MappedSource } from "./mapped_source.ts";
import { attachMapping } from "./shmat.ts";

/** Options for {@linkcode attach}. */
export interface AttachOptions {
  /** Attach for writing too. The default is SHM_RDONLY. */
  write?: boolean;
  /** Allow the contents to be executed (SHM_EXEC). */
  exec?: boolean;
  /** Where to attach. By default, and with 0, the kernel chooses. */
  address?: bigint;
  /** Round `address` down to a multiple of SHMLBA (SHM_RND). */
  round?: boolean;
  /** Replace a reservation or an attachment of this library at `address` (SHM_REMAP). */
  remap?: boolean;
  /** Attach even if `kernel.shm_rmid_forced` will destroy the segment at the detach. */
  allowDestroy?: boolean;
  /** Read even where holes cannot be told from data, and so may be allocated. */
  allowAllocate?: boolean;
}

/** A segment attached to this process. Misuse throws; it cannot crash the process. */
export interface Attachment extends Disposable {
  /** The shmid. */
  readonly id: number;
  /** Where it is attached. */
  readonly address: bigint;
  /** The segment's size in bytes. */
  readonly size: number;
  /** Whether `write` is allowed. */
  readonly writable: boolean;
  /** False once it has been detached or replaced. */
  readonly attached: boolean;
  /** Copies bytes out. Holes read as zeros and stay holes. */
  read(offset: number, length: number): Uint8Array;
  /** Copies bytes in. */
  write(offset: number, bytes: Uint8Array): void;
  /** shmdt. A second call does nothing. */
  detach(): void;
}

/** SHMLBA: what a chosen address must be a multiple of. */
export function shmlba(): number {
  return pageSize();
}

function mapAsAsked(id: number, options: AttachOptions): Mapping {
  const address = Number(options.address ?? 0n);
  const start = options.round ? roundDown(address, shmlba()) : address;
  const isAddress = Number.isSafeInteger(address) && address >= 0;
  const needsPlace = address !== 0 || options.remap;
  if (!isAddress || (needsPlace && start === 0)) {
    const asked = options.address ?? 0;
    const message = `Cannot attach segment ${id} at ${asked}: choose a usable address`;
    throw new ShmError("usage", message, errnoOf("EINVAL"));
  }
  const request = { ...options, address };
  if (!options.remap) return attachMapping(id, request);
  // Only an attachment shows how far huge pages round the range up, so make a trial one.
  using trial = attachMapping(id, { ...request, address: 0, remap: false });
  const end = start + describeOwnMapping(trial).end - trial.address;
  return replaceOwned({ start, end }, () => attachMapping(id, request));
}

/** shmat. Read-only unless asked otherwise; sets the segment's atime and lpid. */
export function attach(id: number, options: AttachOptions = {}): Attachment {
  const mapping = mapAsAsked(id, options);
  const source = new MappedSource(mapping, options.allowAllocate);
  track(mapping);
  const detach = (): void => {
    untrack(mapping);
    mapping.detach();
  };
  return {
    id,
    address: BigInt(mapping.address),
    size: mapping.size,
    writable: mapping.writable,
    get attached(): boolean {
      return mapping.attached;
    },
    read(offset, length): Uint8Array {
      mapping.assertReachable(offset, length);
      return readBytes(source, offset, length);
    },
    write: (offset, bytes) => mapping.copyIn(bytes, offset),
    detach,
    [Symbol.dispose]: detach,
  };
}
