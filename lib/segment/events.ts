import type { Segment } from "./survey.ts";

export type EventName = "created" | "attached" | "detached" | "marked" | "removed" | "orphaned";

export interface SegmentEvent {
  event: EventName;
  /** As it is now or, if removed, as it last was. */
  segment: Segment;
}

function changesTo(old: Segment | undefined, now: Segment): EventName[] {
  const growth = now.nattch - (old?.nattch ?? 0);
  // A visit between two polls leaves nattch as it was, and shows only in the times or lpid.
  const visited = old !== undefined && growth === 0 && now.lpid !== old.lpid;
  const happened: Record<Exclude<EventName, "removed">, boolean> = {
    created: !old,
    attached: growth > 0 || now.atime !== (old?.atime ?? null) || visited,
    detached: growth < 0 || now.dtime !== (old?.dtime ?? null) || visited,
    marked: now.state === "pending" && old?.state !== "pending",
    orphaned: now.state === "orphan" && old?.state !== "orphan",
  };
  return Object.entries(happened).filter(([, yes]) => yes).map(([name]) => name as EventName);
}

/** What must have happened between two looks at one namespace. */
export function* eventsBetween(before: Segment[], after: Segment[]): Generator<SegmentEvent> {
  const identity = ({ id, size, cpid }: Segment): string => `${id}:${size}:${cpid}`;
  const earlier = new Map(before.map((segment) => [identity(segment), segment]));
  const present = new Set(after.map(identity));
  for (const [key, segment] of earlier) if (!present.has(key)) yield { event: "removed", segment };
  for (const segment of after) {
    for (const event of changesTo(earlier.get(identity(segment)), segment)) {
      yield { event, segment };
    }
  }
}
