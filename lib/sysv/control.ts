import { hasCode, ShmError, usageError } from "../error.ts";
import {
  markForRemoval,
  type SegmentStatus,
  setLocked,
  setOwnership,
  statAny,
} from "../sys/shm.ts";
import { accessTo, explainControl, explaining } from "./access.ts";
import { statSegment } from "./table.ts";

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
      ? `its ${status.size} bytes pass RLIMIT_MEMLOCK; raise "ulimit -l", or use CAP_IPC_LOCK`
      : explainControl(status, "IPC_LOCK");
    const verb = locked ? "lock" : "unlock";
    throw new ShmError("permission", `Cannot ${verb} segment ${status.id}: ${why}`, error);
  }
}

/** Changes owner, group, mode or locking. Needs the owner, the creator or root. */
export function updateSegment(id: number, changes: SegmentChanges): void {
  const status = statSegment(id);
  const { uid = status.uid, gid = status.gid, mode = status.mode, locked } = changes;
  assertMode(mode);
  if (uid !== uid >>> 0 || gid !== gid >>> 0) throw usageError("Bad owner: ids have 32 bits");
  // Locking goes first: an owner who gives the segment away may no longer lock it.
  if (locked !== undefined) changeLock(status, locked);
  if ((changes.uid ?? changes.gid ?? changes.mode) === undefined) return;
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
