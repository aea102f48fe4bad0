// All that is known of a run, other than its leaks, for the two reports.

import type { Aftermath } from "../../../run/aftermath.ts";
import type { Sampler } from "../../../run/sampler.ts";
import { type Doubt, suggestShmSize } from "../../../run/shm_size.ts";
import type { Termination } from "../../../sys/child.ts";

export interface RunOutcome extends Aftermath {
  command: string[];
  termination: Termination;
  isolated: boolean;
  sampler: Sampler;
}

export function suggestionFor(outcome: RunOutcome): number | Doubt | undefined {
  const { peak, peakFullSize, skippedFiles, shm, nearLimits, lookout } = outcome.sampler;
  if (!shm || !outcome.filesChecked) return undefined;
  return suggestShmSize({
    fullSize: peakFullSize,
    used: peak.posix,
    skippedFiles,
    limit: shm.size || Infinity,
    failed: outcome.termination.code !== 0,
    nearLimit: nearLimits.some(({ name }) => name === "size" || name === "nr_inodes"),
    unfinished: outcome.stillRunning.length > 0 && lookout.files.size > 0,
    mixed: shm.used > 0,
  });
}
