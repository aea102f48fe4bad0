// Cleanup: `clean` removes what the judgement in segment/ calls an orphan, and `rm` what is named.
//
// `cleanUp`, below, runs one sweep for files, and then one for System V, since a program may need a
// segment to free a file that stays. Each sweep has the same steps:
// 1. Plan. Judge every object, with the evidence set aside that the user's flags name. Then keep
//    more: what the keep list, the filters and the age spare (policy.ts), and what is used together
//    with something that stays. Each object gets an `Entry` (entry.ts). For files, scratch.ts says
//    what a job is, and file_groups.ts keeps its files together.
// 2. Read headers. A known program may turn out to need its object. This only ever keeps more, so
//    the plan is a ceiling.
// 3. Remove, after a backup if one was asked for (remover.ts), and after a last check: that the
//    segment is untouched (sysv_removal.ts), or that a lease proves the file unheld (file_removal.ts).
//
// set_sweep.ts takes semaphore sets through the first and the third step, after their segments.
// named_removal.ts and named_set_removal.ts are `rm`, which has only the third step.
// forecast.ts adds up a plan for `usage`, without keeping it.

import { currentFileScope, FileSurvey } from "../segment/file_survey.ts";
import { type Family, isSysvAlone, type Segment } from "../segment/segment.ts";
import type { Place } from "../segment/survey.ts";
import { findLeftSets, type LeftSet } from "../semaphore/left_sets.ts";
import { assertSegmentTable } from "../sysv/table.ts";
import type { Entry } from "./entry.ts";
import { FileSweep } from "./file_sweep.ts";
import type { Policy } from "./policy.ts";
import { surveyRecovered } from "./recovery.ts";
import type { Remover } from "./remover.ts";
import { type SetRecord, SetSweep } from "./set_sweep.ts";
import { type FileStays, fileStaysAfter } from "./staying_files.ts";
import { SysvSweep } from "./sysv_sweep.ts";
import { takeTurnAtFiles, takeTurnAtSegments } from "./turn.ts";

/** How far a cleanup goes. Each step includes those before it. */
export type Depth = "plan" | "read" | "remove";

export interface Cleanup {
  policy: Policy;
  families: readonly Family[];
  /** Whether semaphore sets are considered too. */
  semaphores: boolean;
  depth: Depth;
}

/** What the cleanup of one namespace has planned or done. */
export interface Swept {
  entries: Entry[];
  sets: SetRecord[];
  /** The sets that are still there, and belonged with segments that it has removed. */
  leftSets: LeftSet[];
}

async function sweepSegments(
  { policy, depth }: Cleanup,
  remover: Remover,
  fileStays: FileStays,
): Promise<Entry[]> {
  const sweep = new SysvSweep(policy);
  if (depth !== "plan") await sweep.readContents(remover, fileStays);
  if (depth === "remove") await sweep.carryOut(remover);
  return sweep.entries;
}

async function sweepSysv(cleanup: Cleanup, remover: Remover, fileStays: FileStays): Promise<Swept> {
  const { policy, families, semaphores, depth } = cleanup;
  const coversSegments = families.includes("sysv");
  using _turn = depth !== "plan" && (coversSegments || semaphores) ? takeTurnAtSegments() : null;
  const sets = semaphores ? new SetSweep(policy) : undefined;
  const entries = coversSegments ? await sweepSegments(cleanup, remover, fileStays) : [];
  sets?.follow(entries);
  if (depth === "remove") await sets?.carryOut(remover);
  const removed = entries.values().filter(({ outcome }) => outcome === "removed");
  const records = sets?.records ?? [];
  // A set with a row of its own stays for the reason given there, such as the keep list.
  const reported = new Set(records.map(({ id }) => id));
  const leftSets = findLeftSets(removed.map((entry) => entry.describe() as Segment))
    .filter(({ set }) => !reported.has(set.id));
  return { entries, sets: records, leftSets };
}

async function sweepFiles(
  { policy, families, depth }: Cleanup,
  place: Place | undefined,
  remover: Remover,
): Promise<Entry[]> {
  const scope = place?.fileScope() ?? currentFileScope();
  const removesFiles = depth === "remove" && families.includes("posix");
  using _turn = removesFiles ? takeTurnAtFiles(scope.roots) : null;
  const recovery = removesFiles ? surveyRecovered(scope, remover) : undefined;
  const survey = recovery?.survey ?? new FileSurvey(scope);
  const sweep = new FileSweep(policy, survey, families, recovery?.putBack);
  if (depth !== "plan") sweep.readContents(remover);
  if (depth === "remove") await sweep.carryOut(remover);
  return sweep.entries;
}

/** Cleans this thread's namespace. */
export async function cleanUp(
  cleanup: Cleanup,
  place: Place | undefined,
  remover: Remover,
): Promise<Swept> {
  const { families, depth } = cleanup;
  if (isSysvAlone(families)) assertSegmentTable();
  const files = isSysvAlone(families) ? [] : await sweepFiles(cleanup, place, remover);
  const fileStays = fileStaysAfter(files, place);
  const { entries: segments, sets, leftSets } = await sweepSysv(cleanup, remover, fileStays);
  const entries = segments.concat(files);
  for (const entry of [...entries, ...sets]) {
    if (depth !== "remove") entry.outcome = null;
    entry.container = place?.label.container;
  }
  return { entries, sets, leftSets };
}
