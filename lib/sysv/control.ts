import { hasCode, ShmError, usageError } from "../error.ts";
import { tryReadProcText } from "../proc/read.ts";
import {
  markForRemoval,
  type SegmentStatus,
  setLocked,
  setOwnership,
  statAny,
} from "../sys/shm.ts";
import { accessTo, explainControl, explaining } from "./access.ts";
import { statSegment } from "./table.ts";

const MAPS_EVERY_ID = /^\s*0\s+0\s+4294967295$/m;

/** What {@linkcode updateSegment} changes. What is left out stays as it is. */
export interface SegmentChanges {
  /** The new owner. */
  uid?: number;
  /** The new group. */
  gid?: number;
  /** The new permission bits. */
  mode?: number;
  /** Whether to keep its pages out of swap. */
  locked?: boolean;
}

export function assertMode(mode: number): void {
  if (mode !== (mode & 0o777)) throw usageError("Bad mode: a segment's mode runs from 0 to 0777");
}

function changeLock(status: SegmentStatus, locked: boolean): void {
  try {
    setLocked(status.id, locked);
  } catch (error) {
    if (!hasCode(error, "EPERM", "ENOMEM")) throw error;
    const why = accessTo(status).control
      ? `its ${status.size} bytes pass RLIMIT_MEMLOCK; raise "ulimit -l" if its hard limit allows, or ask root (CAP_IPC_LOCK)`
      : explainControl(status, "IPC_LOCK");
    const verb = locked ? "lock" : "unlock";
    throw new ShmError("permission", `Cannot ${verb} segment ${status.id}: ${why}`, error);
  }
  // For huge pages the kernel reports success, and does nothing.
  if (!locked || statAny(status.id)?.locked !== false) return;
  throw usageError(
    `Cannot lock segment ${status.id}: it has huge pages, which are never swapped, so it needs no lock`,
  );
}

/**
 * IPC_SET writes owner, group and mode together. A user namespace shows every id that it lacks as
 * one overflow id, and writing that back would give the segment to whoever has it.
 */
function assertIdsAreReal(status: SegmentStatus, changes: SegmentChanges): void {
  for (const [field, flag] of [["uid", "--owner"], ["gid", "--group"]] as const) {
    const overflow = Number(tryReadProcText(`/proc/sys/kernel/overflow${field}`) ?? 65534);
    if (changes[field] !== undefined || status[field] !== overflow) continue;
    const idMap = tryReadProcText(`/proc/self/${field}_map`);
    if (idMap === undefined || MAPS_EVERY_ID.test(idMap)) continue;
    const why =
      `its ${field} shows as ${overflow}, which in this user namespace may stand for another`;
    throw new ShmError(
      "refused",
      `Cannot change segment ${status.id}: ${why}; give ${flag} too, or change it from the host`,
    );
  }
}

/** Changes owner, group, mode or locking. Needs the owner, the creator or root. */
export function updateSegment(id: number, changes: SegmentChanges): void {
  const status = statSegment(id);
  const { uid = status.uid, gid = status.gid, mode = status.mode, locked } = changes;
  assertMode(mode);
  if (uid !== uid >>> 0 || gid !== gid >>> 0) throw usageError("Bad owner: ids have 32 bits");
  const setsOwnership = (changes.uid ?? changes.gid ?? changes.mode) !== undefined;
  if (setsOwnership && accessTo(status).control) assertIdsAreReal(status, changes);
  // Locking goes first: an owner who gives the segment away may no longer lock it.
  if (locked !== undefined) changeLock(status, locked);
  if (!setsOwnership) return;
  try {
    explaining(status, "change", [], () => setOwnership(id, { uid, gid, mode }));
  } catch (error) {
    if (!hasCode(error, "EINVAL") || !statAny(id)) throw error;
    const why = `${uid}:${gid} is not mapped in this user namespace`;
    throw new ShmError("usage", `Cannot change segment ${id}: ${why}`, error);
  }
}

/**
 * IPC_RMID. An unattached segment is `"removed"`; an attached one is only `"marked"`, and lives
 * until its last detach.
 */
export function removeSegment(id: number): "removed" | "marked" {
  explaining(statSegment(id), "remove", [], () => markForRemoval(id));
  return statAny(id) ? "marked" : "removed";
}
