// The man page: an introduction, the commands, and then the flags and tables that they share.

import { RELEASE_DATE, VERSION } from "../../version.ts";
import type { CatalogEntry } from "../flags/command.ts";
import { EVERYWHERE } from "../flags/common.ts";
import { DESCRIPTION, EXAMPLES, FILES, STATES } from "./man_text.ts";
import { aboutOf, flagRow, type Row, SECTIONS, TAGLINE, usageOf, visibleFlags } from "./text.ts";

/** A flag that reads the same in this many commands is described once, for all of them. */
const LEAST_SHARERS = 4;

function roff(text: string): string {
  return text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replace(/^[.']/, "\\&$&");
}

function heading(title: string): string {
  return `.SH ${title.toUpperCase()}`;
}

function definitions(rows: Row[]): string[] {
  return rows.flatMap(([term, text]) => [".TP", `\\fB${roff(term)}\\fR`, roff(text)]);
}

function shellLines(lines: string[]): string[] {
  return [".IP", ".EX", ...lines.map(roff), ".EE"];
}

/** Each flag that many commands share, by its name. */
function commonFlags(catalog: CatalogEntry[]): Map<string, Row> {
  const uses = catalog.flatMap(({ command }) => visibleFlags(command));
  const alike = Map.groupBy(uses, ([name, flag]) => flagRow(name, flag).join());
  const shared = [...alike.values()].filter(({ length }) => length >= LEAST_SHARERS);
  const flags = shared.map(([use]) => use!).sort(([a], [b]) => a < b ? -1 : 1);
  return new Map(flags.map(([name, flag]) => [name, flagRow(name, flag)]));
}

function commandSection({ name, command }: CatalogEntry, common: Map<string, Row>): string[] {
  const own: Row[] = [];
  const shared: string[] = [];
  for (const [long, flag] of visibleFlags(command)) {
    const row = flagRow(long, flag);
    if (row.join() !== common.get(long)?.join()) own.push(row);
    else if (!(long in EVERYWHERE)) shared.push(`--${long}`);
  }
  return [
    `.SS ${roff(usageOf(name, command))}`,
    roff(aboutOf(command)),
    ...definitions(own),
    ...shared.length > 0 ? [".PP", roff(`Common flags: ${shared.join(", ")}.`)] : [],
    ".PP",
    "For example:",
    ...shellLines(command.examples),
  ];
}

export function manPage(catalog: CatalogEntry[]): string {
  const common = commonFlags(catalog);
  const groups = [...Map.groupBy(catalog, ({ group }) => group)];
  const tables: [string, Row[]][] = [...SECTIONS, ["Files", FILES]];
  return [
    `.TH SHMSCOPE 1 ${RELEASE_DATE} "shmscope ${VERSION}" "User Commands"`,
    // A flag that is broken across lines cannot be searched for, or copied.
    ".nr HY 0",
    ".nh",
    ".ad l",
    heading("Name"),
    `shmscope \\- ${TAGLINE}`,
    heading("Synopsis"),
    "\\fBshmscope\\fR [\\fICOMMAND\\fR] [\\fIFLAGS\\fR] [\\fIARGUMENTS\\fR]",
    heading("Description"),
    DESCRIPTION.map(roff).join("\n.PP\n"),
    heading("Examples"),
    EXAMPLES.map(([goal, ...lines]) => [roff(goal), ...shellLines(lines)].join("\n"))
      .join("\n.PP\n"),
    heading("States"),
    ...definitions(Object.entries(STATES)),
    ...groups.flatMap(([group, entries]) => [
      heading(group),
      ...entries.flatMap((entry) => commandSection(entry, common)),
    ]),
    heading("Common flags"),
    "Each command's section says which of these it takes. All take the flags for colour and help.",
    ...definitions([...common.values()]),
    ...tables.flatMap(([title, rows]) => [heading(title), ...definitions(rows)]),
    heading("See also"),
    "\\fBipcs\\fR(1), \\fBlsipc\\fR(1), \\fBipcrm\\fR(1), \\fBlsof\\fR(8), \\fBshmget\\fR(2), " +
    "\\fBshmop\\fR(2), \\fBshmctl\\fR(2), \\fBshm_overview\\fR(7)\n",
  ].join("\n");
}
