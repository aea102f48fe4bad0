import { libc } from "./libc.ts";

const OP = { GETPID: 11, GETNCNT: 14, GETZCNT: 15 } as const;

/** The last process to use each semaphore, and how many wait. Undefined if we may not ask. */
export function semaphoreUse(
  id: number,
  count: number,
): { pids: number[]; waiting: number } | undefined {
  const pids = new Set<number>();
  let waiting = 0;
  for (let index = 0; index < count; index++) {
    const ask = (op: number): number => libc.semctl(id, index, op, 0);
    const pid = ask(OP.GETPID);
    if (pid === -1) return undefined;
    if (pid > 0) pids.add(pid);
    waiting += Math.max(0, ask(OP.GETNCNT)) + Math.max(0, ask(OP.GETZCNT));
  }
  return { pids: [...pids], waiting };
}
