// Decides what a command has leaked: each segment and file that it made and that nobody has removed.
//
// One that a descendant still holds counts, since it would outlast that process too. One that has
// been removed and is only waiting for its last holder does not, and nor do memfds and anonymous
// mappings: the kernel frees those.

import { orNothing } from "../error.ts";
import { identify } from "../programs/mod.ts";
import type { Live } from "../segment/live.ts";
import { type AnySegment, isInUse } from "../segment/segment.ts";
import { Survey } from "../segment/survey.ts";
import { contentsOf } from "../source/byte_source.ts";
import { type Baseline, identityOf } from "./inventory.ts";
import type { Lookout, Sighting } from "./sightings.ts";

export interface Leak {
  segment: AnySegment;
  live: Live;
  /** Undefined if no sample noted it. */
  sighting: Sighting | undefined;
}

/** In namespaces of its own, all is the command's, so guesses about other owners do not apply. */
function withKnownOwner(segment: AnySegment): AnySegment {
  if (isInUse(segment)) return segment;
  if (segment.creator?.status === "alive") {
    return { ...segment, state: "idle", reason: "its creator has outlived the command" };
  }
  return { ...segment, state: "orphan", reason: "the command has ended, and nothing holds it" };
}

/** Every pass shows the segments as the first found them, before any look of ours. */
export function findLeaks(baseline: Baseline, lookout: Lookout, isolated: boolean): Iterable<Leak> {
  const survey = new Survey({ families: baseline.isShmInPlace() ? ["sysv", "posix"] : ["sysv"] });
  return {
    *[Symbol.iterator](): Generator<Leak> {
      for (const live of survey.all()) {
        const segment = live.describe();
        const identity = identityOf(segment);
        if (segment.state === "pending" || baseline.has(identity)) continue;
        const sighting = lookout.segments.get(identity) ?? lookout.files.get(identity);
        yield { live, segment: isolated ? withKnownOwner(segment) : segment, sighting };
      }
    },
  };
}

/** The known program that made it. Unless told that it may, this does not attach a segment. */
export function programOf({ segment, live }: Leak, mayAttach: boolean): string | undefined {
  if (segment.family !== "sysv") return segment.program ?? undefined;
  const key = Number(segment.key);
  using source = orNothing(() => live.open({ noAttach: !mayAttach }));
  return orNothing(() => identify(source && contentsOf(source), key))?.name;
}
