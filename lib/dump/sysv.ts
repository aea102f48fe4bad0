// What dumping needs to know about System V. Making a segment again is in restore.ts.

import type { Segment } from "../segment/survey.ts";
import { mayOpenMapFiles } from "../sysv/map_files.ts";

export function stemFor({ id, namespace }: Segment, acrossNamespaces = false): string {
  return acrossNamespaces ? `shm-${namespace}-${id}` : `shm-${id}`;
}

/** Ids come round again, so all else that a segment keeps for life must agree too. */
export function isSameSegment(a: Segment, b: Segment): boolean {
  const lasting = ["namespace", "id", "size", "cpid", "cuid", "cgid", "ctime"] as const;
  // Marking a segment for removal zeroes its key.
  return lasting.every((field) => a[field] === b[field]) &&
    (a.key === b.key || b.state === "pending");
}

export function hugePageSizeOf(segment: Segment): number | undefined {
  return (segment as { hugePageSize?: number | null }).hugePageSize ?? undefined;
}

/** The most of a segment that reading it would take for data. */
export function mostDataIn(segment: Segment): number {
  const { size, rss, swap } = segment;
  const holesShow = rss !== null && swap !== null && !hugePageSizeOf(segment) &&
    (swap === 0 || mayOpenMapFiles());
  return holesShow ? Math.min(size, rss + swap) : size;
}
