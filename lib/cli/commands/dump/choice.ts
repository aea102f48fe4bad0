// Finds what `dump` was asked for, and tells the run what could not be found or looked into.

import type { Asked } from "../../../dump/format/collection.ts";
import type { DumpRun } from "../../../dump/write/run.ts";
import { caught, quote, ShmError, usageError } from "../../../error.ts";
import { plural } from "../../../format.ts";
import { currentRoot } from "../../../memfile/shm_root.ts";
import { gapErrors, gapRemarks, noGaps } from "../../../process/gaps.ts";
import { currentNamespace } from "../../../process/mappings.ts";
import type { Live } from "../../../segment/live.ts";
import { type Family, isSysvAlone } from "../../../segment/segment.ts";
import {
  isFileSelector,
  type LiveSelector,
  parseLiveSelector,
  refMeantBy,
} from "../../../segment/selector.ts";
import { Survey } from "../../../segment/survey.ts";
import { adviceFor } from "../../../sys/credentials.ts";
import type { Tally } from "../../exit.ts";
import { familiesOf } from "../../flags/family.ts";
import { type Choice, surveysOfAll } from "../../shared/all_segments.ts";

/** A last name that is no segment's was probably meant as the destination, as with cp. */
function parseName(name: string, index: number, names: string[]): LiveSelector {
  const selector = caught(() => parseLiveSelector(name));
  if (!(selector instanceof ShmError)) return selector;
  const isDestination = index > 0 && index === names.length - 1 && !/:|^\d/.test(name) &&
    !refMeantBy(name);
  if (!isDestination) throw selector;
  throw usageError(`Bad segment ${quote(name)}: to say where the dumps go, use -o DIR`);
}

function askedHere(named: string[] | null, families: Family[]): Asked {
  const root = families.includes("posix") ? currentRoot() : undefined;
  const directory = root ? { path: root.path, device: root.device } : null;
  return { named, families, namespace: currentNamespace(), directory };
}

function familyOf(selector: LiveSelector): Family {
  if (!isFileSelector(selector)) return "sysv";
  return selector.type === "name" ? "posix" : selector.family;
}

export async function dumpAll(run: DumpRun, flags: Choice, tally: Tally): Promise<void> {
  const asked = askedHere(null, [...familiesOf(flags)]);
  if (flags["all-namespaces"]) asked.namespace = null;
  const gaps = noGaps();
  const closed = new Set<string>();
  let hidden = 0;
  for (const { survey } of surveysOfAll(flags, gaps)) {
    await run.announce(asked, survey.all());
    await run.dumpEach(survey.all());
    for (const path of survey.closedDirectories) closed.add(path);
    if (!isSysvAlone(survey.families)) hidden = survey.files.scope.held.scan.hiddenProcesses;
  }
  const errors = [...closed].map((path) =>
    tally.fail(new ShmError("permission", `Cannot list ${path}: ${adviceFor("DAC_READ_SEARCH")}`))
  );
  tally.gaps(gaps);
  const notes = gapRemarks(gaps);
  if (hidden > 0) {
    notes.push(`Could not look into ${plural(hidden, "process")}, or save what only they hold`);
  }
  await run.account([...errors, ...gapErrors(gaps)].map(({ message }) => message), notes);
}

export async function dumpNamed(
  run: DumpRun,
  names: string[],
  resume: boolean,
  tally: Tally,
): Promise<void> {
  const selectors = names.map(parseName);
  const survey = new Survey();
  const found = new Map<string, Live>();
  const unseen: string[] = [];
  const absent: string[] = [];
  for (const selector of selectors) {
    const live = caught(() => survey.find(selector));
    if (!(live instanceof ShmError)) found.set(live.ref, live);
    else (live.kind === "not-found" ? absent : unseen).push(tally.fail(live).message);
  }
  // One dump needs no record, since it is whole or not there.
  if (names.length > 1 && (found.size > 0 || resume)) {
    await run.announce(askedHere(names, [...new Set(selectors.map(familyOf))]), found.values());
  }
  await run.dumpEach(found.values());
  await run.account(unseen, absent);
}
