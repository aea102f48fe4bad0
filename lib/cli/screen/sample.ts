// Gathers what one refresh of the screen shows.

import { readMeminfo } from "../../proc/meminfo.ts";
import { type Gaps, noGaps } from "../../process/gaps.ts";
import { visit } from "../../process/namespaces.ts";
import { eachPlace, type Listed } from "../../segment/census.ts";
import { lastingIdentityOf } from "../../segment/events.ts";
import type { Live } from "../../segment/live.ts";
import type { Family } from "../../segment/segment.ts";
import { type Place, Survey } from "../../segment/survey.ts";
import type { Fullness } from "../../sys/file_facts.ts";
import { type Limits, readLimits } from "../../sysv/limits.ts";
import { memoryOf } from "../../sysv/table.ts";

/** What `top` covers. */
export interface Coverage {
  families: readonly Family[];
  everywhere: boolean;
}

/** The limits of one namespace. */
export interface NamespaceLimits {
  limits: Limits;
  devShm: Fullness | undefined;
}

export type Sampled = Listed & {
  /** Bytes gained in memory and swap since it was first seen. */
  growth: number;
  live: Live;
  /** Undefined when only our own namespace is shown. */
  place: Place | undefined;
  namespaceLimits: NamespaceLimits;
};

export interface Sample extends Gaps {
  segments: Sampled[];
  /** Those of the first namespace, for when no segment is selected. */
  namespaceLimits: NamespaceLimits | undefined;
  /** The machine's shared memory, and all its memory. */
  memory: { shared: number; total: number };
}

export function inPlaceOf<T>({ place }: Sampled, action: () => T): T {
  using _visit = place && visit(place);
  return action();
}

/** Looks at the segments again and again, remembering only how large each was at first. */
export class Sampler {
  readonly #coverage: Coverage;
  #baselines = new Map<string, number>();

  constructor(coverage: Coverage) {
    this.#coverage = coverage;
  }

  take(): Sample {
    const { families, everywhere } = this.#coverage;
    const meminfo = readMeminfo();
    const memory = { shared: meminfo("Shmem"), total: meminfo("MemTotal") };
    const sample: Sample = { segments: [], namespaceLimits: undefined, memory, ...noGaps() };
    const earlier = this.#baselines;
    this.#baselines = new Map();
    for (const place of eachPlace(everywhere, sample)) {
      const survey = new Survey({ families, place });
      const namespaceLimits = {
        limits: readLimits(survey.sysv.rows),
        devShm: survey.devShmFullness(),
      };
      const container = place?.label.container;
      sample.namespaceLimits ??= namespaceLimits;
      for (const live of survey.all()) {
        const segment = live.describe();
        const identity = lastingIdentityOf(segment);
        const bytes = memoryOf(segment);
        const baseline = earlier.get(identity) ?? bytes;
        this.#baselines.set(identity, baseline);
        sample.segments.push(
          Object.assign(segment, {
            growth: bytes - baseline,
            live,
            place,
            namespaceLimits,
            container,
          }),
        );
      }
    }
    return sample;
  }
}
