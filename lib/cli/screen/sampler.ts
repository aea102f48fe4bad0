// Takes the sample that one refresh of the screen shows. It opens no object.

import { readMeminfo } from "../../proc/meminfo.ts";
import { noGaps } from "../../process/gaps.ts";
import { eachPlace } from "../../segment/census.ts";
import { lastingIdentityOf } from "../../segment/events.ts";
import type { Live } from "../../segment/live.ts";
import type { AnySegment, Family } from "../../segment/segment.ts";
import { Survey } from "../../segment/survey.ts";
import { readLimits } from "../../sysv/limits.ts";
import { hasSegmentTable, memoryOf } from "../../sysv/table.ts";
import { Growth } from "./growth.ts";
import { History } from "./history.ts";
import { assignGroups } from "./process_groups.ts";
import type { Sample, Sampled, Surveyed } from "./sample.ts";

/** What `top` covers. */
export interface Coverage {
  families: readonly Family[];
  everywhere: boolean;
  /** Undefined if every object is wanted. */
  matches: ((segment: AnySegment) => boolean) | undefined;
}

/** `seen` has the identities so far. */
function sampleOne(
  live: Live,
  segment: AnySegment,
  surveyed: Surveyed,
  seen: Set<string>,
): Sampled {
  const identity = lastingIdentityOf(segment);
  const isFurtherName = seen.has(identity);
  seen.add(identity);
  return Object.assign(segment, {
    container: surveyed.place?.label.container,
    live,
    surveyed,
    isFurtherName,
    identity: isFurtherName ? `${identity} ${segment.ref}` : identity,
    bytes: isFurtherName ? 0 : memoryOf(segment),
    // These depend on the whole sample, and are set once that is taken.
    groupKey: "",
    growth: 0,
    isNew: false,
  });
}

export class Sampler {
  readonly #coverage: Coverage;
  readonly #growth = new Growth();
  readonly #history = { bytes: new History(), objects: new History() };
  readonly #started = performance.now();

  constructor(coverage: Coverage) {
    this.#coverage = coverage;
  }

  take(): Sample {
    const { families, everywhere, matches } = this.#coverage;
    const gaps = noGaps();
    const segments: Sampled[] = [];
    const seen = new Set<string>();
    let first: Surveyed | undefined;
    for (const place of eachPlace(everywhere, gaps)) {
      const survey = new Survey({ families, place });
      // No gauge shows shmmax, the one limit that needs the segments.
      const limits = hasSegmentTable() ? readLimits([]) : undefined;
      const surveyed = { survey, place, limits, devShm: survey.devShmFullness() };
      first ??= surveyed;
      for (const live of survey.all()) {
        const segment = live.describe();
        if (!matches || matches(segment)) segments.push(sampleOne(live, segment, surveyed, seen));
      }
    }
    assignGroups(segments);
    this.#growth.measure(segments);
    this.#history.bytes.add(segments.reduce((sum, { bytes }) => sum + bytes, 0));
    this.#history.objects.add(segments.length);
    const meminfo = readMeminfo();
    return {
      ...gaps,
      segments,
      surveyed: first,
      memory: { shared: meminfo("Shmem"), total: meminfo("MemTotal") },
      removed: this.#growth.removed,
      history: this.#history,
      secondsRun: (performance.now() - this.#started) / 1000,
    };
  }
}
