import type { Segment } from "../segment/segment.ts";
import { accessTo } from "../sysv/access.ts";
import { readSetTable } from "../sysv/semaphores.ts";
import { type DescribedSet, SetSurvey } from "./survey.ts";
import { type Tie, tiesOfSegment } from "./ties.ts";

export interface LeftSet {
  set: DescribedSet;
  /** The removed segment that it belonged with. */
  segment: number;
  /** Whether it is an orphan that the caller may remove. */
  removable: boolean;
}

/** The sets that belonged with segments which have just been removed. */
export function findLeftSets(removed: Iterable<Omit<Segment, "name">>): LeftSet[] {
  const segments = new Map<Tie | string, number>();
  for (const { id, key, cuid, cpid, ctime } of removed) {
    for (const tie of tiesOfSegment({ key: Number(key), cpid })) segments.set(tie, id);
    segments.set(`made ${Date.parse(ctime!) / 1000} ${cuid}`, id);
  }
  if (segments.size === 0 || readSetTable().length === 0) return [];
  return new SetSurvey().all().flatMap(({ status, ties, described: set }) => {
    const isOrphan = set.state === "orphan";
    // Workers may have overwritten every pid. The time is too weak a tie for anything but a hint.
    const times = isOrphan ? [0, -1, 1].map((lag) => `made ${status.ctime + lag} ${set.cuid}`) : [];
    const tie = [...ties, ...times].find((tie) => segments.has(tie));
    if (tie === undefined) return [];
    return [{ set, segment: segments.get(tie)!, removable: isOrphan && accessTo(status).control }];
  }).toArray();
}
