// Groups objects by the process that answers for them. Unlike `list --group-by`, this counts each
// object once: a database's hundred processes would otherwise fill the screen with one segment.

import type { ProcessFate } from "../../process/liveness.ts";
import { type AnySegment, isInUse } from "../../segment/segment.ts";
import { showFate } from "../views/segment_columns.ts";
import type { Amount } from "./growth.ts";
import type { Sampled } from "./sample.ts";

export interface ProcessGroup {
  key: string;
  /** Such as `postgres[812] +40`, where 40 other processes are involved too. */
  label: string;
  /** Never empty. */
  members: Sampled[];
  bytes: number;
  /** Since the start, less what has been removed. */
  gained: Amount;
}

/** A job that leaks a segment or two at each run has a new pid each time, and is one leak. */
const LEAST_FOR_OWN_GROUP = 5;

/** Its creator if that holds it or no holder is seen, and otherwise the holder with the lowest pid. */
function processOf({ creator, holders }: AnySegment): ProcessFate | null {
  if (holders.length === 0) return creator;
  if (creator?.status === "alive" && holders.some(({ pid }) => pid === creator.pid)) return creator;
  const { pid, command } = holders.reduce((a, b) => b.pid < a.pid ? b : a);
  return { pid, command, status: "alive" };
}

function keyOf(segment: AnySegment, leftBy: Map<number, number>): string {
  const process = processOf(segment);
  if (process?.status === "alive") return `alive ${process.pid}`;
  const user = `${segment.namespace} ${segment.uid}`;
  if (segment.family !== "sysv") return `files ${user} ${segment.program}`;
  if (isInUse(segment)) return `unseen ${user}`;
  const { cpid } = segment;
  return cpid !== 0 && leftBy.get(cpid)! >= LEAST_FOR_OWN_GROUP ? `gone ${cpid}` : `few ${user}`;
}

/** Sets `groupKey` in all the objects of one refresh. */
export function assignGroups(segments: Sampled[]): void {
  const leftBy = new Map<number, number>();
  for (const segment of segments) {
    if (segment.family !== "sysv" || isInUse(segment)) continue;
    leftBy.set(segment.cpid, (leftBy.get(segment.cpid) ?? 0) + 1);
  }
  for (const segment of segments) segment.groupKey = keyOf(segment, leftBy);
}

function labelFor(members: Sampled[]): string {
  const first = members[0]!;
  const process = processOf(first);
  if (!process) return first.holdersComplete ? "(no process)" : "(none seen)";
  if (process.status !== "alive" && isInUse(first)) return "(unseen process)";
  const pids = new Set([process.pid]);
  for (const { holders, cpid } of members) {
    for (const { pid } of holders) pids.add(pid);
    if (holders.length === 0) pids.add(cpid!);
  }
  return pids.size > 1 ? `${showFate(process)} +${pids.size - 1}` : showFate(process);
}

export function groupByProcess(
  segments: Sampled[],
  removed: ReadonlyMap<string, Amount> = new Map(),
): ProcessGroup[] {
  return Array.from(Map.groupBy(segments, ({ groupKey }) => groupKey), ([key, members]) => {
    const lost = removed.get(key) ?? { objects: 0, bytes: 0 };
    const gained = { objects: -lost.objects, bytes: -lost.bytes };
    let bytes = 0;
    for (const member of members) {
      bytes += member.bytes;
      gained.bytes += member.growth;
      if (member.isNew) gained.objects++;
    }
    return { key, label: labelFor(members), members, bytes, gained };
  });
}

/** Bytes gained come first, then objects gained, then bytes. */
export function byGrowth(a: ProcessGroup, b: ProcessGroup): number {
  return b.gained.bytes - a.gained.bytes || b.gained.objects - a.gained.objects ||
    b.bytes - a.bytes;
}
