import { ShmError } from "../error.ts";
import { HolderFinder, nameHolders } from "../process/holders.ts";
import { type Contents, contentsOf } from "../source/byte_source.ts";
import type { LiveSource, ReadOptions } from "../source/live_source.ts";
import { markForRemoval, type SegmentStatus, statAny } from "../sys/shm.ts";
import { accessTo, explainControl, explaining } from "../sysv/access.ts";
import { openLive } from "../sysv/routes.ts";
import { GONE, type Result, result } from "./entry.ts";

export interface RemovalOptions extends ReadOptions {
  /** Remove it even if it is attached or was touched. */
  force?: boolean;
  /** Makes a verified copy, and gives its path. */
  backUp?(source: LiveSource): Promise<string>;
}

const IDENTITY = ["key", "size", "cpid", "cuid", "ctime", "uid", "gid", "mode", "locked"] as const;

/**
 * Why a segment may no longer be removed, if so. While `attached`, our own attachment accounts for
 * atime and lpid; anyone else's visit still shows in nattch, lpid or dtime.
 */
function disturbance(before: SegmentStatus, now: SegmentStatus, attached: boolean): string | null {
  if (IDENTITY.some((field) => before[field] !== now[field])) return "it has changed meanwhile";
  if (now.nattch > Number(attached)) return "a process has attached it meanwhile";
  const quiet = now.dtime === before.dtime &&
    (attached ? now.lpid === Deno.pid : now.lpid === before.lpid && now.atime === before.atime);
  return quiet ? null : "a process has used it meanwhile";
}

/** The result, if the segment is gone or is no longer as it was. */
function recheck(before: SegmentStatus, attached: boolean, force?: boolean): Result | undefined {
  const now = statAny(before.id);
  if (!now) return GONE;
  const why = force ? null : disturbance(before, now, attached);
  return why ? result("kept", why) : undefined;
}

function goneOrThrow(id: number, error: unknown): Result {
  if (error instanceof ShmError && error.kind === "not-found" && !statAny(id)) return GONE;
  throw error;
}

/** Asked before any look or backup, so that a removal bound to fail leaves no trace. */
export function assertMayRemove(status: SegmentStatus): void {
  if (accessTo(status).control) return;
  throw new ShmError("permission", `Cannot remove segment ${status.id}: ${explainControl(status)}`);
}

/** Shows an unchanged segment to `examine`. Gives its status after that, or why it has changed. */
export function lookAtUnchanged(
  before: SegmentStatus,
  options: ReadOptions,
  examine: (contents: Contents) => void,
): SegmentStatus | Result {
  const early = recheck(before, false);
  if (early) return early;
  try {
    // Staying attached is what lets our own visit be told from another's.
    using source = openLive(before.id, { ...options, stayAttached: true });
    examine(contentsOf(source));
    const late = recheck(before, source.attached);
    if (late) return late;
  } catch (error) {
    return goneOrThrow(before.id, error);
  }
  const { atime = 0, dtime = 0 } = statAny(before.id) ?? {};
  return { ...before, atime, dtime, lpid: Deno.pid };
}

/** Removes a segment if it is still exactly as `before` describes it. */
export async function removeUnchanged(
  before: SegmentStatus,
  options: RemovalOptions,
): Promise<Result> {
  const { id } = before;
  const early = recheck(before, false, options.force);
  if (early) return early;
  let backup = null;
  try {
    using source = options.backUp ? openLive(id, { ...options, stayAttached: true }) : null;
    if (source) {
      backup = await options.backUp!(source);
      const late = recheck(before, source.attached, options.force);
      if (late) return { ...late, backup };
    }
    explaining(before, "remove", [], () => markForRemoval(id));
  } catch (error) {
    return { ...goneOrThrow(id, error), backup };
  }
  const left = statAny(id);
  if (!left) return result("removed", "", backup);
  const holders = nameHolders(left.nattch, new HolderFinder().of(left));
  return result("marked", `marked for removal, still held by ${holders}`, backup);
}
