// The processes that are running now, and what /proc tells of where each came from.

import { listPids, namespaceOf, tryReadProcLine, tryReadProcText } from "../proc/read.ts";
import { parseStat, type ProcessStat } from "../proc/stat.ts";
import { ERRNO } from "../sys/errno.ts";
import { lastErrno } from "../sys/libc.ts";
import { tryStatPath } from "../sys/status.ts";
import { liveTask } from "./mappings.ts";

export interface LivingProcess extends ProcessStat {
  pid: number;
  /** Its IPC namespace, if we may know. */
  namespace: number | undefined;
}

const MOST_LISTINGS = 5;

function readStatIfRunning(pid: number): ProcessStat | undefined {
  const stat = parseStat(tryReadProcLine(`/proc/${pid}/stat`) ?? "");
  return stat?.zombie || stat?.exiting ? undefined : stat;
}

function readProcess(pid: number): LivingProcess | undefined {
  const stat = readStatIfRunning(pid);
  if (!stat) return undefined;
  let namespace = namespaceOf(pid, "ipc");
  if (namespace === undefined && lastErrno() === ERRNO.ENOENT) {
    // Its main thread has exited. It must not pass for a process that we may not see.
    namespace = liveTask(pid)?.namespace;
    if (namespace === undefined) return undefined;
  }
  // The kernel also refuses the link of a process that was reaped a moment ago.
  if (namespace === undefined && !readStatIfRunning(pid)) return undefined;
  return Object.assign(stat, { pid, namespace });
}

/** Every visible process that has not exited, by pid. */
export function readLiving(): Map<number, LivingProcess> {
  const living = new Map<number, LivingProcess>();
  const tried = new Set<number>();
  // One that has left since the listing may have forked first, so the listing is made again.
  for (let listing = 0; listing < MOST_LISTINGS; listing++) {
    let someLeft = false;
    for (const pid of listPids()) {
      if (tried.has(pid)) continue;
      tried.add(pid);
      const process = readProcess(pid);
      if (process) living.set(pid, process);
      else someLeft = true;
    }
    if (!someLeft) break;
  }
  return living;
}

/** A process's effective uid. Its directory always has that, unlike the files in it. */
export function uidOf(pid: number): number | undefined {
  return tryStatPath(`/proc/${pid}`)?.uid;
}

/**
 * The effective uids that a process or its parent may have had: its real, effective and saved uid,
 * which differ in a setuid program, and root's, both here and in its own user namespace.
 */
export function possibleFormerUids(pid: number): number[] | undefined {
  const uidMap = tryReadProcText(`/proc/${pid}/uid_map`) ?? "";
  const status = tryReadProcText(`/proc/${pid}/status`) ?? "";
  const ownUids = /^Uid:\t(\d+)\t(\d+)\t(\d+)/m.exec(status)?.slice(1);
  if (!ownUids) return undefined;
  const namespaceRoot = /^ *0 +(\d+) /m.exec(uidMap)?.[1] ?? 0;
  return [0, namespaceRoot, ...ownUids].map(Number);
}

/** A child starts in its parent's session, and can leave only for one that it leads. */
function isInForeignSession(process: LivingProcess, parent: LivingProcess): boolean {
  return process.session !== parent.session && process.session !== process.pid;
}

/** Whether the process that forked this one, without exec, has gone and left it to another. */
export function isAdopted(process: LivingProcess, living: Map<number, LivingProcess>): boolean {
  if (!process.forked || process.pid === 1) return false;
  const parent = living.get(process.parent);
  if (!parent || isInForeignSession(process, parent)) return true;
  if (parent.stack && process.stack) return parent.stack !== process.stack;
  return parent.pid === 1 || (!parent.forked && parent.command !== process.command);
}

/** Whether a process that has called exec runs in the background, as a daemon or a service does. */
export function isDetachedProgram(
  process: LivingProcess,
  living: Map<number, LivingProcess>,
): boolean {
  // Init, and a process that entered its PID namespace from outside, have no parent here.
  if (process.forked || process.parent === 0) return false;
  const parent = living.get(process.parent);
  if (!parent || isInForeignSession(process, parent)) return true;
  // In a login session, the user's own systemd adopts orphans.
  const parentAdopts = parent.pid === 1 || parent.command === "systemd";
  return parentAdopts && process.session === process.pid;
}

export function nameProcess({ pid, command }: { pid: number; command: string | null }): string {
  return `${pid} (${command})`;
}
