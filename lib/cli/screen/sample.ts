// What one refresh of the screen shows.

import type { Gaps } from "../../process/gaps.ts";
import { visit } from "../../process/namespaces.ts";
import type { Listed } from "../../segment/census.ts";
import type { Live } from "../../segment/live.ts";
import type { Place, Survey } from "../../segment/survey.ts";
import type { Fullness } from "../../sys/file_facts.ts";
import type { Limits } from "../../sysv/limits.ts";
import type { Amount, Measured } from "./growth.ts";
import type { History } from "./history.ts";

/** One namespace at one refresh. */
export interface Surveyed {
  survey: Survey;
  /** Undefined when only our own namespace is shown. */
  place: Place | undefined;
  /** Undefined where the kernel does not list System V segments. */
  limits: Limits | undefined;
  devShm: Fullness | undefined;
}

export type Sampled = Listed & Measured & {
  live: Live;
  surveyed: Surveyed;
  /** For a file with several names, whose memory counts under the first. */
  isFurtherName: boolean;
};

export interface Sample extends Gaps {
  segments: Sampled[];
  /** The first namespace, for when nothing is selected. */
  surveyed: Surveyed | undefined;
  /** The machine's shared memory, and all its memory. */
  memory: { shared: number; total: number };
  /** See `Growth.removed`. */
  removed: ReadonlyMap<string, Amount>;
  /** The totals of `segments` over the run. */
  history: { bytes: History; objects: History };
  secondsRun: number;
}

export function inPlaceOf<T>({ surveyed: { place } }: Sampled, action: () => T): T {
  using _visit = place && visit(place);
  return action();
}
