import { check, ERRNO, systemError } from "./errno.ts";
import { bytesOf, lastErrno, libc } from "./libc.ts";

const OP = {
  IPC_RMID: 0,
  IPC_STAT: 2,
  GETPID: 11,
  GETVAL: 12,
  GETNCNT: 14,
  GETZCNT: 15,
  SEM_INFO: 19,
  SEM_STAT_ANY: 20,
} as const;

/** `struct semid_ds`. On x86-64, each time is followed by a word of padding. */
const FIELD = {
  key: 0,
  uid: 4,
  gid: 8,
  cuid: 12,
  cgid: 16,
  mode: 20,
  otime: 48,
  ctime: Deno.build.arch === "x86_64" ? 64 : 56,
  count: Deno.build.arch === "x86_64" ? 80 : 64,
} as const;
const struct = new DataView(new ArrayBuffer(104));
const structBytes = bytesOf(struct);

const u32 = (offset: number): number => struct.getUint32(offset, true);
const u64 = (offset: number): number => Number(struct.getBigUint64(offset, true));

/** What the kernel keeps about a semaphore set. Times are epoch seconds, and 0 means never. */
export interface SetStatus {
  id: number;
  /** Unsigned. 0 for a private set. */
  key: number;
  mode: number;
  /** How many semaphores it has. */
  count: number;
  uid: number;
  gid: number;
  cuid: number;
  cgid: number;
  /** The last `semop`. */
  otime: number;
  /** Creation, or the last time that `semctl` set a value, the owner or the mode. */
  ctime: number;
}

export interface Semaphore {
  value: number;
  /** The last process to change it; 0 if none has, or it is outside our PID namespace. */
  pid: number;
  /** How many threads are blocked on it. */
  waiting: number;
}

/** The status of a set whatever its mode, or undefined if there is none. */
export function statSet(id: number): SetStatus | undefined {
  if (libc.semctl(id, 0, OP.IPC_STAT, structBytes) === -1) {
    // This looks only at the slot number in the id, and answers with the id now in that slot.
    const denied = lastErrno() === ERRNO.EACCES;
    const found = denied ? libc.semctl(id, 0, OP.SEM_STAT_ANY, structBytes) : -1;
    if (found === -1 && lastErrno() !== ERRNO.EINVAL && lastErrno() !== ERRNO.EIDRM) {
      throw systemError(`look up semaphore set ${id}`);
    }
    if (found !== id) return undefined;
  }
  return {
    id,
    key: u32(FIELD.key),
    mode: u32(FIELD.mode) & 0o777,
    count: u64(FIELD.count),
    uid: u32(FIELD.uid),
    gid: u32(FIELD.gid),
    cuid: u32(FIELD.cuid),
    cgid: u32(FIELD.cgid),
    otime: u64(FIELD.otime),
    ctime: u64(FIELD.ctime),
  };
}

/** Leaves no trace. Undefined if we may not read the set, or it has gone. */
export function readSemaphores({ id, count }: SetStatus): Semaphore[] | undefined {
  const semaphores: Semaphore[] = [];
  for (let index = 0; index < count; index++) {
    const value = libc.semctl(id, index, OP.GETVAL, null);
    const pid = libc.semctl(id, index, OP.GETPID, null);
    const forRise = libc.semctl(id, index, OP.GETNCNT, null);
    const forZero = libc.semctl(id, index, OP.GETZCNT, null);
    if (Math.min(value, pid, forRise, forZero) === -1) return undefined;
    semaphores.push({ value, pid, waiting: forRise + forZero });
  }
  return semaphores;
}

/** At once: whoever waits on it gets EIDRM. */
export function removeSet(id: number): void {
  check(libc.semctl(id, 0, OP.IPC_RMID, null), `remove semaphore set ${id}`);
}

export interface SemaphoreInfo {
  /** The most sets, the most semaphores in all sets, and the most in one. */
  semmni: number;
  semmns: number;
  semmsl: number;
  /** How many there are now. */
  sets: number;
  semaphores: number;
}

/** `struct seminfo`: the limits and totals of this IPC namespace. */
export function semaphoreInfo(): SemaphoreInfo {
  check(libc.semctl(0, 0, OP.SEM_INFO, structBytes), "read the semaphore limits");
  const int = (index: number): number => struct.getInt32(4 * index, true);
  return { semmni: int(1), semmns: int(2), semmsl: int(4), sets: int(7), semaphores: int(9) };
}
