import { keeps } from "../../../segment/judgement.ts";
import type { InspectedSet } from "../../../semaphore/inspect.ts";
import { bold, STATE_COLORS } from "../../terminal/color.ts";
import { stdout } from "../../terminal/output.ts";
import { printTable } from "../../terminal/table.ts";
import { evidenceLines } from "../evidence.ts";
import { printRows, row, rows } from "../inspection.ts";
import { showFate } from "../segment_columns.ts";
import { commandHere } from "./left_sets.ts";

function whatWouldRemove({ ref, evidence, access, segments }: InspectedSet): string[] {
  const keeping = evidence.filter(keeps);
  if (keeping.some(({ overrides }) => overrides.length === 0)) {
    return ['"clean" keeps it: removing a set that is in use breaks its program at once'];
  }
  if (!access.control) return ["only its owner, its creator or root may remove it"];
  const flags = [...new Set(keeping.map(({ overrides }) => overrides.at(-1)))];
  // A set goes only with its segments.
  const command = commandHere(["clean", ref, ...segments, ...flags].join(" "));
  const condition = keeping.length > 0 ? "if you know that it is unneeded, " : "";
  return [`${condition}${command} plans to remove it once it is old enough`];
}

export function printSetInspection(set: InspectedSet): void {
  const { key, state, semaphores } = set;
  stdout.line(bold(`Semaphore set ${set.id}`));
  printRows([
    row("key", `${key} (${Number(key) | 0})`),
    row("state", `${state}: ${set.reason}`, STATE_COLORS[state]),
    row("count", String(set.count)),
    row("owner", `${set.owner}:${set.group} (${set.uid}:${set.gid})`),
    row("creator", `${set.cuid}:${set.cgid}`),
    row("mode", set.mode),
    row("otime", set.otime ?? "never"),
    row("ctime", set.ctime ?? "never"),
    row("namespace", String(set.namespace)),
    row("segments", set.segments.join(", ") || "none belong with it"),
    ...rows("evidence", evidenceLines(set.evidence)),
    ...rows("cleanup", whatWouldRemove(set)),
  ]);
  if (!semaphores) return;
  stdout.line();
  printTable([
    { title: "SEMAPHORE", cell: ({ index }) => String(index), right: true },
    { title: "VALUE", cell: ({ value }) => String(value), right: true },
    { title: "WAITING", cell: ({ waiting }) => String(waiting), right: true },
    { title: "LAST USER", cell: ({ lastUser }) => lastUser ? showFate(lastUser) : "-" },
  ], semaphores);
}
