import { check, ERRNO, systemError } from "./errno.ts";
import { bytesOf, lastErrno, libc, LIBRARY } from "./libc.ts";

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

/** A listing asks about every semaphore, so this is bound for speed, as in fast_calls.ts. */
let semctl: ((id: number, index: number, op: number) => number) | undefined;

/** These leave no trace. Each gives -1 if we may not read the set, or it has gone. */
function ask(id: number, index: number, op: number): number {
  semctl ??= Deno.dlopen(LIBRARY, { semctl: { parameters: ["i32", "i32", "i32"], result: "i32" } })
    .symbols.semctl;
  return semctl(id, index, op);
}

export function semaphoreValue(id: number, index: number): number {
  return ask(id, index, OP.GETVAL);
}

/** The last process to change it; 0 if none has, or it is outside our PID namespace. */
export function semaphorePid(id: number, index: number): number {
  return ask(id, index, OP.GETPID);
}

/** How many wait for it to rise, or to become 0. */
export function semaphoreWaiters(id: number, index: number): number {
  const forRise = ask(id, index, OP.GETNCNT);
  const forZero = ask(id, index, OP.GETZCNT);
  return forRise === -1 || forZero === -1 ? -1 : forRise + forZero;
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
