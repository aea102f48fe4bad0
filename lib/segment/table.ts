import { ShmError } from "../error.ts";
import { roundUp } from "../format.ts";
import { readProcBytes } from "../proc/read.ts";
import { parseShmTable, type SegmentRow, SHM_TABLE } from "../proc/sysvipc_shm.ts";
import { errnoOf } from "../sys/errno.ts";
import { pageSize } from "../sys/memory.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";

/** Every segment of this thread's IPC namespace, by id. */
export function readTable(): SegmentRow[] {
  const rows = parseShmTable(readProcBytes(SHM_TABLE));
  const page = pageSize();
  for (const row of rows) {
    // Some kernels overstate the rss of huge pages many times over.
    if (row.rss !== null) row.rss = Math.min(row.rss, roundUp(row.size, page));
  }
  return rows.sort((a, b) => a.id - b.id);
}

export const MAX_ID = 2 ** 31 - 1;

export function noSuchSegment(id: number): ShmError {
  const message = `Cannot find segment ${id}: there is none in this IPC namespace`;
  return new ShmError("not-found", message, errnoOf("EINVAL"));
}

/** The kernel's record of a segment. Needs no permission and leaves no trace. */
export function statSegment(id: number): SegmentStatus {
  // Checked here because FFI would wrap a bad id around to a good one.
  const status = Number.isInteger(id) && id >= 0 && id <= MAX_ID ? statAny(id) : undefined;
  if (!status) throw noSuchSegment(id);
  return status;
}

/** The latest of a segment's three times. */
export function lastTouched(status: SegmentStatus): number {
  return Math.max(status.atime, status.dtime, status.ctime);
}
