// Cleanup: `clean` removes what the judgement in segment/ calls an orphan, and `rm` what is named.
//
// `cleanUp`, below, runs one sweep for System V and one for files. Each sweep has the same steps:
// 1. Plan. Judge every object, with the evidence set aside that the user's flags name. Then keep
//    more: what the keep list, the filters and the age spare (policy.ts), and what is used together
//    with something that stays. Each object gets an `Entry` (entry.ts).
// 2. Read headers, for System V only. A known program may turn out to need its segment.
// 3. Remove, after a backup if one was asked for (remover.ts), and after a last check: that the
//    segment is untouched (sysv_removal.ts), or that a lease proves the file unheld (file_removal.ts).
//
// named_removal.ts is `rm`, which has only the third step.

import { currentFileScope, FileSurvey } from "../segment/file_survey.ts";
import { type Family, isSysvAlone } from "../segment/segment.ts";
import type { Place } from "../segment/survey.ts";
import { assertSegmentTable } from "../sysv/table.ts";
import type { Entry } from "./entry.ts";
import { FileSweep } from "./file_sweep.ts";
import type { Policy } from "./policy.ts";
import { surveyRecovered } from "./recovery.ts";
import type { Remover } from "./remover.ts";
import { SysvSweep } from "./sysv_sweep.ts";
import { takeTurnAtFiles, takeTurnAtSegments } from "./turn.ts";

/** How far a cleanup goes. Each step includes those before it. */
export type Depth = "plan" | "read" | "remove";

export interface Cleanup {
  policy: Policy;
  families: readonly Family[];
  depth: Depth;
}

async function sweepSegments({ policy, depth }: Cleanup, remover: Remover): Promise<Entry[]> {
  using _turn = depth === "plan" ? null : takeTurnAtSegments();
  const sweep = new SysvSweep(policy);
  if (depth !== "plan") await sweep.readContents(remover);
  if (depth === "remove") await sweep.carryOut(remover);
  return sweep.entries;
}

async function sweepFiles(
  { policy, families, depth }: Cleanup,
  place: Place | undefined,
  remover: Remover,
): Promise<Entry[]> {
  const scope = place?.fileScope() ?? currentFileScope();
  const removesFiles = depth === "remove" && families.includes("posix");
  using _turn = removesFiles ? takeTurnAtFiles(scope.roots) : null;
  const survey = removesFiles ? surveyRecovered(scope, remover) : new FileSurvey(scope);
  const sweep = new FileSweep(policy, survey, families);
  if (depth === "remove") await sweep.carryOut(remover);
  return sweep.entries;
}

/** Cleans this thread's namespace. */
export async function cleanUp(
  cleanup: Cleanup,
  place: Place | undefined,
  remover: Remover,
): Promise<Entry[]> {
  const { families, depth } = cleanup;
  if (isSysvAlone(families)) assertSegmentTable();
  const segments = families.includes("sysv") ? await sweepSegments(cleanup, remover) : [];
  const files = isSysvAlone(families) ? [] : await sweepFiles(cleanup, place, remover);
  const entries = segments.concat(files);
  for (const entry of entries) {
    if (depth !== "remove") entry.outcome = null;
    entry.container = place?.label.container;
  }
  return entries;
}
