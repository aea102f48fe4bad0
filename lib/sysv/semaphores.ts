import { tryReadProcText } from "../proc/read.ts";
import { parseSemaphoreTable, type SemaphoreRow } from "../proc/sysvipc_sem.ts";
import type { Liveness, ProcessFate } from "../process/liveness.ts";
import { semaphoreUse } from "../sys/semaphores.ts";

/** The semaphore set that has a segment's key. Programs that detach between uses lock with one. */
export interface SemaphoreSet {
  id: number;
  count: number;
  /** The last process to use each semaphore. Null if the caller may not ask. */
  users: ProcessFate[] | null;
  /** How many processes are blocked on it. */
  waiting: number;
}

/** The semaphore sets of this thread's IPC namespace. */
export class Semaphores {
  readonly #liveness: Liveness;
  #byKey: Map<number, SemaphoreRow> | undefined;

  constructor(liveness: Liveness) {
    this.#liveness = liveness;
  }

  withKey(key: number): SemaphoreSet | null {
    if (key === 0) return null;
    this.#byKey ??= new Map(
      parseSemaphoreTable(tryReadProcText("/proc/sysvipc/sem") ?? "").map((row) => [row.key, row]),
    );
    const row = this.#byKey.get(key);
    if (!row) return null;
    const { id, count, otime, ctime } = row;
    const use = semaphoreUse(id, count);
    // A set that was used, and shows no pid, was used from outside our PID namespace.
    const pids = use?.pids.length === 0 && otime > 0 ? [0] : use?.pids;
    const users = pids?.map((pid) => this.#liveness.fateOf(pid, Math.max(otime, ctime))) ?? null;
    return { id, count, users, waiting: use?.waiting ?? 0 };
  }
}
