import type { AnySegment } from "./segment.ts";

export type EventName = "created" | "attached" | "detached" | "marked" | "removed" | "orphaned";

export interface SegmentEvent {
  event: EventName;
  /** As it is now or, if removed, as it last was. */
  segment: AnySegment;
}

/** The same for one object at every look, even once it has lost its name. */
export function lastingIdentityOf(segment: AnySegment): string {
  return segment.family === "sysv"
    ? `${segment.namespace} ${segment.id} ${segment.size} ${segment.cpid}`
    : `${segment.device} ${segment.inode}`;
}

function comingsAndGoings(
  old: AnySegment | undefined,
  now: AnySegment,
): { attached: boolean; detached: boolean } {
  if (now.nattch === null) {
    const [before, after] = [old?.holders ?? [], now.holders].map((holders) =>
      new Set(holders.map(({ pid }) => pid))
    );
    return { attached: !after!.isSubsetOf(before!), detached: !before!.isSubsetOf(after!) };
  }
  const growth = now.nattch - (old?.nattch ?? 0);
  // A visit between two polls leaves nattch as it was, and shows only in the times or lpid.
  const visited = old !== undefined && growth === 0 && now.lpid !== old.lpid;
  return {
    attached: growth > 0 || now.atime !== (old?.atime ?? null) || visited,
    detached: growth < 0 || now.dtime !== (old?.dtime ?? null) || visited,
  };
}

function changesTo(old: AnySegment | undefined, now: AnySegment): EventName[] {
  const happened: Record<Exclude<EventName, "removed">, boolean> = {
    created: !old,
    ...comingsAndGoings(old, now),
    marked: now.state === "pending" && old?.state !== "pending",
    orphaned: now.state === "orphan" && old?.state !== "orphan",
  };
  return Object.entries(happened).filter(([, yes]) => yes).map(([name]) => name as EventName);
}

/** What must have happened between two looks. */
export function* eventsBetween(before: AnySegment[], after: AnySegment[]): Generator<SegmentEvent> {
  const earlier = new Map(before.map((segment) => [lastingIdentityOf(segment), segment]));
  const present = new Set(after.map(lastingIdentityOf));
  for (const [key, segment] of earlier) if (!present.has(key)) yield { event: "removed", segment };
  for (const segment of after) {
    for (const event of changesTo(earlier.get(lastingIdentityOf(segment)), segment)) {
      yield { event, segment };
    }
  }
}
