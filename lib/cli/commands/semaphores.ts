import { describeNamespace, noGaps } from "../../process/gaps.ts";
import { currentNamespace } from "../../process/mappings.ts";
import type { NamespaceLabel } from "../../process/namespaces.ts";
import { eachPlace } from "../../segment/census.ts";
import { SetSurvey } from "../../semaphore/survey.ts";
import { assertSetTable } from "../../sysv/semaphores.ts";
import { Tally } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { ALL_NAMESPACES, JSON_FLAG, TARGET } from "../flags/common.ts";
import { FILTERS } from "../flags/filters.ts";
import { csvField, printable } from "../terminal/escape.ts";
import { note, stdout } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";
import { toColumn } from "../views/segment_columns.ts";
import { type ListedSet, SET_FIELDS } from "../views/semaphores/columns.ts";

export default defineCommand({
  summary: "list System V semaphore sets, and whether they are in use",
  description: `It changes nothing. The kernel cannot tell that a set is unused, so an orphan is \
only a set that shows no sign of use. "inspect sem:ID" shows the values and the evidence, and \
"clean --semaphores" removes the orphans.`,
  flags: {
    owner: FILTERS.owner,
    state: FILTERS.state,
    quiet: toggle("print only the names that other commands take", { short: "q" }),
    ...JSON_FLAG,
    csv: toggle("print CSV"),
    ...ALL_NAMESPACES,
    ...TARGET,
  },
  exclusive: [
    ["quiet", "json", "csv"],
    // Names from several namespaces, piped to rm, would name the wrong sets.
    ["quiet", "all-namespaces"],
    ["target", "all-namespaces"],
  ],
  examples: ["shmscope semaphores", "shmscope semaphores --state orphan --owner root -q"],
  run({ flags }): number {
    assertSetTable();
    const { owner, state, "all-namespaces": everywhere } = flags;
    const gaps = noGaps();
    const namespaces: NamespaceLabel[] = [];
    let isEmpty = true;

    function* selectedSets(): Generator<ListedSet> {
      for (const place of eachPlace(everywhere, gaps)) {
        if (place) namespaces.push(place.label);
        for (const { described } of new SetSurvey().all()) {
          if (owner.length > 0 && !owner.includes(described.uid)) continue;
          if (state.length > 0 && !state.includes(described.state)) continue;
          isEmpty = false;
          yield place ? { ...described, container: place.label.container } : described;
        }
      }
    }

    const fields = Object.entries(SET_FIELDS)
      .filter(([name]) => everywhere || !["namespace", "container"].includes(name));
    if (flags.json && everywhere) {
      const sets = [...selectedSets()];
      const reached = namespaces.map((label) => ({ ...label, error: null }));
      const skipped = gaps.skipped.map((label) => ({ ...label, error: label.error.message }));
      stdout.jsonList({ namespaces: [...reached, ...skipped] }, "semaphores", sets);
    } else if (flags.json) {
      stdout.jsonList({}, "semaphores", selectedSets());
    } else if (flags.quiet) {
      for (const { ref } of selectedSets()) stdout.line(ref);
    } else if (flags.csv) {
      stdout.line(fields.map(([name]) => name).join(","));
      for (const set of selectedSets()) {
        stdout.line(fields.map(([, { value }]) => csvField(value(set))).join(","));
      }
    } else {
      printTable(fields.map(([name, field]) => toColumn(name, field)), selectedSets());
      if (everywhere) stdout.line();
      for (const label of namespaces) stdout.line(printable(describeNamespace(label)));
      const matching = owner.length + state.length > 0 ? "matching " : "";
      const where = everywhere ? "any IPC namespace" : `IPC namespace ${currentNamespace()}`;
      if (isEmpty) note(`No ${matching}semaphore sets in ${where}`);
    }
    const tally = new Tally();
    tally.gaps(gaps);
    return tally.code;
  },
});
