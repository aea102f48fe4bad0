import { listPids, namespaceOf, tryReadProcLine } from "../proc/read.ts";
import { parseStat, type ProcessStat } from "../proc/stat.ts";
import { tryStatPath } from "../sys/status.ts";

export interface LivingProcess extends ProcessStat {
  pid: number;
  /** Its IPC namespace, if it is forked and we may know. */
  namespace: number | undefined;
}

const MOST_ROUNDS = 5;

function readProcess(pid: number): LivingProcess | undefined {
  const readStat = (): ProcessStat | undefined => {
    const stat = parseStat(tryReadProcLine(`/proc/${pid}/stat`) ?? "");
    return stat?.zombie || stat?.exiting ? undefined : stat;
  };
  const stat = readStat();
  const namespace = stat?.forked ? namespaceOf(pid, "ipc") : undefined;
  // No namespace means one that we may not see, unless it has just left.
  if (!stat || (stat.forked && namespace === undefined && !readStat())) return undefined;
  return Object.assign(stat, { pid, namespace });
}

/** Every visible process that has not exited, by pid. */
export function readLiving(): Map<number, LivingProcess> {
  const [living, tried] = [new Map<number, LivingProcess>(), new Set<number>()];
  // One that has left since the listing may have forked first, so the listing is made again.
  for (let round = 0, missed = true; missed && round < MOST_ROUNDS; round++) {
    missed = false;
    for (const pid of listPids()) {
      if (tried.has(pid)) continue;
      tried.add(pid);
      const process = readProcess(pid);
      if (process) living.set(pid, process);
      else missed = true;
    }
  }
  return living;
}

/** A process's effective uid. Its directory always has that, unlike the files in it. */
export function uidOf(pid: number): number | undefined {
  return tryStatPath(`/proc/${pid}`)?.uid;
}

/** Whether the process that forked this one, without exec, has gone and left it to another. */
export function isAdopted(process: LivingProcess, living: Map<number, LivingProcess>): boolean {
  if (!process.forked || process.pid === 1) return false;
  const parent = living.get(process.parent);
  // A child starts in its parent's session, and can leave only for one that it leads.
  if (!parent || ![parent.session, process.pid].includes(process.session)) return true;
  if (parent.stack && process.stack) return parent.stack !== process.stack;
  return parent.pid === 1 || (!parent.forked && parent.command !== process.command);
}

export function nameProcess({ pid, command }: { pid: number; command: string | null }): string {
  return `${pid} (${command})`;
}
