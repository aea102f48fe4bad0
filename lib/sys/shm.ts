import { check, ERRNO, systemError } from "./errno.ts";
import { bytesOf, lastErrno, libc } from "./libc.ts";
import { exactAt } from "./status.ts";

export const SHMGET = { CREATE_NEW: 0o3000, HUGETLB: 0o4000, NORESERVE: 0o10000 } as const;
const SHM_DEST = 0o1000;
const SHM_LOCKED = 0o2000;
const OP = {
  IPC_RMID: 0,
  IPC_SET: 1,
  IPC_STAT: 2,
  IPC_INFO: 3,
  SHM_LOCK: 11,
  SHM_UNLOCK: 12,
  SHM_INFO: 14,
  SHM_STAT_ANY: 15,
} as const;

/** `struct shmid_ds`, which is the same on x86-64 and arm64. */
const FIELD = {
  key: 0,
  uid: 4,
  gid: 8,
  cuid: 12,
  cgid: 16,
  mode: 20,
  size: 48,
  atime: 56,
  dtime: 64,
  ctime: 72,
  cpid: 80,
  lpid: 84,
  nattch: 88,
} as const;
const struct = new DataView(new ArrayBuffer(112));
const structBytes = bytesOf(struct);

/** What the kernel keeps about a segment. Times are epoch seconds, and 0 means never. */
export interface SegmentStatus {
  /** The shmid. */
  id: number;
  /** The key, unsigned. 0 for a private segment and for one marked for removal. */
  key: number;
  /** The nine permission bits. */
  mode: number;
  /** Bytes. */
  size: number;
  /** The digits of a size past 2^53, which `size` can only come near. Absent otherwise. */
  exactSize?: string;
  /** The owner. */
  uid: number;
  /** The owning group. */
  gid: number;
  /** The creating user. */
  cuid: number;
  /** The creating group. */
  cgid: number;
  /** The creating process; 0 if it is outside our PID namespace. */
  cpid: number;
  /** The last process to attach or detach; 0 if none has, or it is outside our PID namespace. */
  lpid: number;
  /** How many mappings there are, in all processes. */
  nattch: number;
  /** The last attach. */
  atime: number;
  /** The last detach. */
  dtime: number;
  /** Creation, or the last change of owner or mode. */
  ctime: number;
  /** Whether it is locked against swapping. */
  locked: boolean;
  /** Whether it is marked for removal, so that the last detach destroys it. */
  marked: boolean;
}

/** The kernel keeps two flags above the permission bits. */
export function splitMode(raw: number): Pick<SegmentStatus, "mode" | "locked" | "marked"> {
  return { mode: raw & 0o777, locked: (raw & SHM_LOCKED) !== 0, marked: (raw & SHM_DEST) !== 0 };
}

const u32 = (offset: number): number => struct.getUint32(offset, true);
const u64 = (offset: number): bigint => struct.getBigUint64(offset, true);

function control(id: number, op: keyof typeof OP, verb: string): number {
  return check(libc.shmctl(id, OP[op], structBytes), `${verb} segment ${id}`);
}

function decodeStatus(id: number): SegmentStatus {
  const size = exactAt(struct, FIELD.size);
  return {
    id,
    key: u32(FIELD.key),
    size: Number(size),
    ...typeof size === "bigint" && { exactSize: String(size) },
    uid: u32(FIELD.uid),
    gid: u32(FIELD.gid),
    cuid: u32(FIELD.cuid),
    cgid: u32(FIELD.cgid),
    cpid: u32(FIELD.cpid),
    lpid: u32(FIELD.lpid),
    nattch: Number(u64(FIELD.nattch)),
    atime: Number(u64(FIELD.atime)),
    dtime: Number(u64(FIELD.dtime)),
    ctime: Number(u64(FIELD.ctime)),
    ...splitMode(u32(FIELD.mode)),
  };
}

/** IPC_STAT, which needs read permission and leaves no trace. */
export function statReadable(id: number): SegmentStatus {
  control(id, "IPC_STAT", "read");
  return decodeStatus(id);
}

/** The status of a segment whatever its mode, or undefined if there is none. */
export function statAny(id: number): SegmentStatus | undefined {
  if (libc.shmctl(id, OP.IPC_STAT, structBytes) === 0) return decodeStatus(id);
  // This looks only at the slot number in the id, and answers with the id now in that slot.
  const found = lastErrno() === ERRNO.EACCES ? libc.shmctl(id, OP.SHM_STAT_ANY, structBytes) : -1;
  if (found !== -1) return found === id ? decodeStatus(id) : undefined;
  if (lastErrno() === ERRNO.EINVAL || lastErrno() === ERRNO.EIDRM) return undefined;
  throw systemError(`look up segment ${id}`);
}

export function shmget(key: number, size: number, flags: number): number {
  return check(libc.shmget(key | 0, size, flags), "get a segment");
}

export function markForRemoval(id: number): void {
  control(id, "IPC_RMID", "remove");
}

export function setOwnership(id: number, to: { uid: number; gid: number; mode: number }): void {
  structBytes.fill(0);
  for (const name of ["uid", "gid", "mode"] as const) struct.setUint32(FIELD[name], to[name], true);
  control(id, "IPC_SET", "change");
}

export function setLocked(id: number, locked: boolean): void {
  control(id, locked ? "SHM_LOCK" : "SHM_UNLOCK", locked ? "lock" : "unlock");
}

/** `struct shminfo`. shmall is in pages; the defaults are past 2^53. */
export function kernelLimits(): { shmmax: bigint; shmmni: bigint; shmall: bigint } {
  check(libc.shmctl(0, OP.IPC_INFO, structBytes), "read the shared memory limits");
  return { shmmax: u64(0), shmmni: u64(16), shmall: u64(32) };
}

/** `struct shm_info`: totals over this IPC namespace. */
export function kernelUsage(): {
  segments: number;
  pages: bigint;
  residentPages: bigint;
  swappedPages: bigint;
} {
  check(libc.shmctl(0, OP.SHM_INFO, structBytes), "read the shared memory totals");
  return { segments: u32(0), pages: u64(8), residentPages: u64(16), swappedPages: u64(24) };
}
