import { currentFileScope, FileSurvey } from "../segment/file_survey.ts";
import { type Family, isSysvAlone } from "../segment/segment.ts";
import type { Place } from "../segment/survey.ts";
import type { Entry } from "./entry.ts";
import { FileSweep, surveyRecovered } from "./file_sweep.ts";
import type { Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";
import type { Sweep } from "./sweep.ts";
import { SysvSweep } from "./sysv_sweep.ts";
import { takeTurn } from "./turn.ts";

/** How far a cleanup goes. Each step includes those before it. */
export type Depth = "plan" | "read" | "remove";

export interface Cleanup {
  policy: Policy;
  families: readonly Family[];
  depth: Depth;
}

function* sweepsOf(
  { policy, families, depth }: Cleanup,
  place: Place | undefined,
  remover: Remover,
): Generator<Sweep> {
  if (families.includes("sysv")) yield new SysvSweep(policy);
  if (isSysvAlone(families)) return;
  const scope = place?.fileScope() ?? currentFileScope();
  const recovering = depth === "remove" && families.includes("posix");
  yield new FileSweep(
    policy,
    recovering ? surveyRecovered(scope, remover) : new FileSurvey(scope),
    families,
  );
}

/** Cleans this thread's namespace. */
export async function cleanUp(
  cleanup: Cleanup,
  place: Place | undefined,
  remover: Remover,
): Promise<Entry[]> {
  const { depth } = cleanup;
  using _turn = depth === "plan" ? null : takeTurn();
  let entries: Entry[] = [];
  for (const sweep of sweepsOf(cleanup, place, remover)) {
    if (depth !== "plan") await sweep.readContents?.(remover);
    if (depth === "remove") await sweep.carryOut(remover);
    entries = entries.concat(sweep.entries);
  }
  for (const entry of entries) {
    if (depth !== "remove") entry.outcome = null;
    if (place) entry.container = place.label.container;
  }
  return entries;
}
