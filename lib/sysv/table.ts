import { ShmError } from "../error.ts";
import { readProcBytes } from "../proc/read.ts";
import { type SegmentRow, SHM_TABLE, ShmTable } from "../proc/sysvipc_shm.ts";
import { currentNamespace } from "../process/mappings.ts";
import { errnoOf } from "../sys/errno.ts";
import { kernelUsage, type SegmentStatus, statAny } from "../sys/shm.ts";
import { tryStatPath } from "../sys/status.ts";
import { withTrueRss } from "./huge_pages.ts";

const TABLE_LINE_BYTES = 192;

export const NO_TABLE = `Cannot list System V segments: this system has no ${SHM_TABLE}`;

/** gVisor has none. */
export function hasSegmentTable(): boolean {
  return tryStatPath(SHM_TABLE) !== undefined;
}

/** For a job that is about System V alone, where an empty table would be a wrong answer. */
export function assertSegmentTable(): void {
  if (hasSegmentTable()) return;
  // Throws if it is all of /proc that is missing.
  currentNamespace();
  throw new ShmError(
    "not-found",
    `${NO_TABLE}; "list -A" shows the other families`,
    errnoOf("ENOENT"),
  );
}

/**
 * Every segment of this thread's IPC namespace, by id, or none if there is no table. A row is made
 * each time it is visited.
 */
export function snapshotTable(): Iterable<SegmentRow> {
  if (!hasSegmentTable()) return [];
  const table = new ShmTable(readProcBytes(SHM_TABLE, kernelUsage().segments * TABLE_LINE_BYTES));
  return {
    *[Symbol.iterator](): Generator<SegmentRow> {
      for (let index = 0; index < table.length; index++) yield withTrueRss(table.rowAt(index));
    },
  };
}

export function readTable(): SegmentRow[] {
  return [...snapshotTable()];
}

export const MAX_ID = 2 ** 31 - 1;

export function noSuchSegment(id: number): ShmError {
  const message = `Cannot find segment ${id}: there is none in this IPC namespace`;
  return new ShmError("not-found", message, errnoOf("EINVAL"));
}

/** The kernel's record of a segment. Needs no permission and leaves no trace. */
export function statSegment(id: number): SegmentStatus {
  if (typeof id !== "number") throw new TypeError("Cannot find a segment: an id is a number");
  // Checked here because FFI would wrap a bad id around to a good one.
  const status = Number.isInteger(id) && id >= 0 && id <= MAX_ID ? statAny(id) : undefined;
  if (!status) throw noSuchSegment(id);
  return status;
}

/** Bytes in memory and in swap, counting what the kernel does not say as none. */
export function memoryOf({ rss, swap }: Partial<Pick<SegmentRow, "rss" | "swap">>): number {
  return (rss ?? 0) + (swap ?? 0);
}

export function mayHoldData({ rss, swap }: SegmentRow): boolean {
  return rss !== 0 || swap !== 0;
}

/** The latest of a segment's three times. */
export function lastTouched(status: SegmentStatus): number {
  return Math.max(status.atime, status.dtime, status.ctime);
}
