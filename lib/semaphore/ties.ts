// A set and a segment belong together if they have a tie in common. Ties are text, so that many sets
// can be matched with many segments through a map.

import type { SetStatus } from "../sys/semaphores.ts";
import type { SegmentStatus } from "../sys/shm.ts";

const byKey = (key: number): string[] => key === 0 ? [] : [`key ${key}`];

// pgpool, GT.M and PostgreSQL give their sets no key, or not the segment's. But the process that
// makes both also sets the first values, and stays the last user of any semaphore that is left alone.
const byProcess = (uid: number, pid: number): string[] => pid === 0 ? [] : [`pid ${pid} ${uid}`];

export function tiesOfSegment(
  { key, cuid, cpid }: Pick<SegmentStatus, "key" | "cuid" | "cpid">,
): string[] {
  return [...byKey(key), ...byProcess(cuid, cpid)];
}

/** `segmentKey` is the key of the segment that a known program locks with this set. */
export function tiesOfSet({ key, cuid }: SetStatus, lastPids: number[], segmentKey = 0): string[] {
  return [...byKey(key), ...byKey(segmentKey), ...lastPids.flatMap((pid) => byProcess(cuid, pid))];
}
