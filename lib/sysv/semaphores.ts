// The kernel's semaphore sets, and who uses each. Whether one is needed is for lib/semaphore.

import { ShmError } from "../error.ts";
import { tryReadProcText } from "../proc/read.ts";
import { parseSemaphoreTable, SEM_TABLE } from "../proc/sysvipc_sem.ts";
import type { Liveness, ProcessFate } from "../process/liveness.ts";
import { errnoOf } from "../sys/errno.ts";
import {
  semaphorePid,
  semaphoreValue,
  semaphoreWaiters,
  type SetStatus,
} from "../sys/semaphores.ts";
import { tryStatPath } from "../sys/status.ts";

/** Every set of this thread's IPC namespace, by id, or none if there is no table. */
export function readSetTable(): SetStatus[] {
  return parseSemaphoreTable(tryReadProcText(SEM_TABLE) ?? "").sort((a, b) => a.id - b.id);
}

/** For a job that is about sets alone, where an empty table would be a wrong answer. */
export function assertSetTable(): void {
  if (tryStatPath(SEM_TABLE)) return;
  const message = `Cannot list semaphore sets: this system has no ${SEM_TABLE}`;
  throw new ShmError("not-found", message, errnoOf("ENOENT"));
}

export function lastUseOf({ otime, ctime }: SetStatus): number {
  return Math.max(otime, ctime);
}

export interface SetUse {
  /** The last process to use each semaphore, each named once. 0 is outside our PID namespace. */
  pids: number[];
  /** How many processes are blocked on it. */
  waiting: number;
}

/** Undefined if the caller may not read the set, or it has gone. */
export function readUse({ id, count, otime }: SetStatus): SetUse | undefined {
  const pids = new Set<number>();
  let waiting = 0;
  for (let index = 0; index < count; index++) {
    const pid = semaphorePid(id, index);
    const waiters = semaphoreWaiters(id, index);
    if (pid === -1 || waiters === -1) return undefined;
    // A semaphore starts at 0, so one that has a value has had a user.
    if (pid > 0 || semaphoreValue(id, index) > 0) pids.add(pid);
    waiting += waiters;
  }
  if (pids.size === 0 && otime > 0) pids.add(0);
  return { pids: [...pids], waiting };
}

/** The semaphore set that has a segment's key. Programs that detach between uses lock with one. */
export interface SemaphoreSet {
  id: number;
  count: number;
  /** The last process to use each semaphore. Null if the caller may not ask. */
  users: ProcessFate[] | null;
  /** How many processes are blocked on it. */
  waiting: number;
}

/** Finds the sets of this thread's IPC namespace by key. */
export class Semaphores {
  readonly #liveness: Liveness;
  #byKey: Map<number, SetStatus> | undefined;

  constructor(liveness: Liveness) {
    this.#liveness = liveness;
  }

  withKey(key: number): SemaphoreSet | null {
    if (key === 0) return null;
    this.#byKey ??= new Map(readSetTable().map((set) => [set.key, set]));
    const set = this.#byKey.get(key);
    if (!set) return null;
    const use = readUse(set);
    const users = use?.pids.map((pid) => this.#liveness.fateOf(pid, lastUseOf(set))) ?? null;
    return { id: set.id, count: set.count, users, waiting: use?.waiting ?? 0 };
  }
}
