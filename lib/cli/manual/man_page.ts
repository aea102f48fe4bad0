import { RELEASE_DATE, VERSION } from "../../version.ts";
import type { CatalogEntry } from "../flags/command.ts";
import { aboutOf, flagRows, SECTIONS, TAGLINE, usageOf } from "./text.ts";

function roff(text: string): string {
  return text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replace(/^[.']/, "\\&$&");
}

function definitions(rows: [string, string][]): string[] {
  return rows.flatMap(([term, text]) => [".TP", `\\fB${roff(term)}\\fR`, roff(text)]);
}

export function manPage(catalog: CatalogEntry[]): string {
  return [
    `.TH SHMSCOPE 1 ${RELEASE_DATE} "shmscope ${VERSION}" "User Commands"`,
    ".SH NAME",
    `shmscope \\- ${TAGLINE}`,
    ".SH SYNOPSIS",
    "\\fBshmscope\\fR [\\fICOMMAND\\fR] [\\fIFLAGS\\fR] [\\fIARGUMENTS\\fR]",
    ".SH DESCRIPTION",
    "Covers System V segments, /dev/shm, memfd and shared anonymous memory.",
    "Looking never harms a segment, and cleanup removes none that shows a sign of use.",
    "Data goes to standard output, and messages to standard error.",
    "Colour is used on a terminal, unless NO_COLOR is set.",
    ...[...Map.groupBy(catalog, ({ group }) => group)].flatMap(([group, entries]) => [
      `.SH ${group.toUpperCase()}`,
      ...entries.flatMap(({ name, command }) => [
        `.SS ${roff(usageOf(name, command))}`,
        roff(aboutOf(command)),
        ...definitions(flagRows(command)),
        ".PP",
        ".EX",
        ...command.examples.map(roff),
        ".EE",
      ]),
    ]),
    ...SECTIONS.flatMap(([title, rows]) => [`.SH ${title.toUpperCase()}`, ...definitions(rows)]),
    ".SH SEE ALSO",
    "\\fBipcs\\fR(1), \\fBlsipc\\fR(1), \\fBipcrm\\fR(1), \\fBshmop\\fR(2), \\fBshmctl\\fR(2)\n",
  ].join("\n");
}
