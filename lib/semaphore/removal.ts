import { hasCode, ShmError } from "../error.ts";
import { removeSet, type SetStatus, statSet } from "../sys/semaphores.ts";
import { accessTo, explainControl } from "../sysv/access.ts";
import { readUse } from "../sysv/semaphores.ts";
import type { ExaminedSet } from "./survey.ts";

/** An id is given out again, so these tell whether it is still the same set. */
const IDENTITY = ["key", "count", "ctime", "uid", "gid", "cuid", "cgid", "mode"] as const;

function denial(status: SetStatus): ShmError {
  const message = `Cannot remove semaphore set ${status.id}: ${explainControl(status)}`;
  return new ShmError("permission", message);
}

export function assertMayRemoveSet(status: SetStatus): void {
  if (!accessTo(status).control) throw denial(status);
}

/** The last check: why a set is no longer as it was judged, if it has changed but is still there. */
export function disturbanceOf({ status, use }: ExaminedSet): string | undefined {
  const now = statSet(status.id);
  if (!now) return undefined;
  if (IDENTITY.some((field) => status[field] !== now[field])) return "it has changed meanwhile";
  // otime has only whole seconds, and a wait does not set it.
  const isQuiet = now.otime === status.otime &&
    JSON.stringify(readUse(now)) === JSON.stringify(use);
  return isQuiet ? undefined : "a process has used it meanwhile";
}

/** False if something else has removed it first. */
export function tryRemoveSet(status: SetStatus): boolean {
  try {
    removeSet(status.id);
    return true;
  } catch (error) {
    if (hasCode(error, "EINVAL", "EIDRM")) return false;
    throw hasCode(error, "EPERM") ? denial(status) : error;
  }
}
