import type { AnySegment } from "./segment.ts";

export type EventName = "created" | "attached" | "detached" | "marked" | "removed" | "orphaned";

export interface SegmentEvent {
  event: EventName;
  /** As it is now or, if removed, as it last was. */
  segment: AnySegment;
  /** The key that marking it for removal erased, if an earlier look saw that. */
  formerKey?: string;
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

/** Tells what must have happened between each look and the next. */
export class EventFinder {
  /** Each object as it last was, by its lasting identity. */
  #known: Map<string, Omit<SegmentEvent, "event">>;

  constructor(segments: AnySegment[]) {
    this.#known = new Map(segments.map((segment) => [lastingIdentityOf(segment), { segment }]));
  }

  *eventsUpTo(segments: AnySegment[]): Generator<SegmentEvent> {
    const earlier = this.#known;
    this.#known = new Map(segments.map((segment) => {
      const identity = lastingIdentityOf(segment);
      const old = earlier.get(identity);
      const formerKey = old && old.segment.key !== segment.key ? old.segment.key! : old?.formerKey;
      return [identity, { segment, formerKey }];
    }));
    for (const [identity, old] of earlier) {
      if (!this.#known.has(identity)) yield { event: "removed", ...old };
    }
    for (const [identity, now] of this.#known) {
      const old = earlier.get(identity)?.segment;
      for (const event of changesTo(old, now.segment)) yield { event, ...now };
    }
  }
}
