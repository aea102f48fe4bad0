// A hold is a shmscope process that keeps a segment attached. It is known by a mark in its own
// address space, so there is no state file to go stale.

import { tryReadProcText } from "../proc/read.ts";
import { currentNamespace } from "../process/mappings.ts";
import { HOLD_MARK } from "../process/shm_callers.ts";
import { markAddressSpace, SIGNAL, signalPinned } from "../sys/process.ts";

/** Not SIGTERM, which a hold passes on to the command that it runs. */
export const RELEASE_SIGNAL = "SIGUSR2";

function markOf(id: number): string {
  return `${HOLD_MARK}${currentNamespace()}:${id}`;
}

/** Declares this process a hold. It must be listening for the release signal by now. */
export function declareHold(id: number): void {
  markAddressSpace(markOf(id));
}

export function isHold(pid: number, id: number): boolean {
  const maps = tryReadProcText(`/proc/${pid}/maps`) ?? "";
  return maps.includes(` /memfd:${markOf(id)} (deleted)\n`);
}

export function askToRelease(pid: number, id: number): void {
  signalPinned(pid, SIGNAL[RELEASE_SIGNAL], () => isHold(pid, id));
}
