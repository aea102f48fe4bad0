import { describeNamespace } from "../../process/gaps.ts";
import { currentNamespace } from "../../process/mappings.ts";
import type { Listed } from "../../segment/census.ts";
import { isSysvAlone } from "../../segment/segment.ts";
import { STATES } from "../../segment/state.ts";
import { Survey } from "../../segment/survey.ts";
import { adviceFor, effectiveUid, hasCapability } from "../../sys/credentials.ts";
import { matchesGlob } from "../../sys/glob.ts";
import { Tally } from "../exit.ts";
import { commaList, defineCommand, option, toggle, type Values } from "../flags/command.ts";
import { ALL_NAMESPACES, BYTES, JSON_FLAG, LOOKING } from "../flags/common.ts";
import { familiesOf, FAMILY, namesFamilies } from "../flags/family.ts";
import { choice, parsePid, parseSize, parseUser } from "../flags/values.ts";
import { csvField, printable } from "../terminal/escape.ts";
import { note, stdout } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";
import { hintAtOtherFamilies } from "../views/family_hint.ts";
import { GROUP_FIELDS, GROUPINGS, groupSegments } from "../views/groups.ts";
import {
  type Field,
  type FieldName,
  fieldsNamed,
  SEGMENT_FIELDS,
  sortBy,
  toColumn,
} from "../views/segment_columns.ts";

const NAMES = Object.keys(SEGMENT_FIELDS) as FieldName[];
const DEFAULT_COLUMNS = "id key owner mode size rss swap nattch state creator holders reason"
  .split(" ") as FieldName[];
const MIXED_COLUMNS = "family ref name owner mode size rss state holders reason".split(
  " ",
) as FieldName[];
/** The kernel keeps no more of a process's name. */
const COMMAND_LENGTH = 15;

const flags = {
  ...FAMILY,
  owner: commaList(option("USER", parseUser, "only this owner's", { complete: "user" })),
  pid: commaList(
    option("PID", parsePid, "only those it holds, created or last used", { complete: "pid" }),
  ),
  program: commaList(
    option("NAME", String, "only those that a process of this name holds, created or last used"),
  ),
  state: commaList(choice("STATE", STATES, "only those in this state")),
  "min-size": option("SIZE", parseSize, "only those at least this large"),
  sort: choice("COLUMN", NAMES, "sort by a column; amounts come largest first"),
  reverse: toggle("reverse the order", { short: "r" }),
  "group-by": choice("WHAT", GROUPINGS, "print totals instead of segments"),
  columns: commaList(choice("COLUMN", NAMES, "show these columns")),
  ...BYTES,
  "no-headings": toggle("leave out the heading line"),
  quiet: toggle("print only refs", { short: "q" }),
  ...JSON_FLAG,
  csv: toggle("print CSV, with sizes in bytes"),
  ...ALL_NAMESPACES,
  ...LOOKING,
};
type Options = Values<typeof flags>;

function isOfProgram(segment: Listed, wanted: string): boolean {
  const processes = [...segment.holders, segment.creator, segment.lastUser];
  const names = [
    ...processes.map((process) => process?.command),
    segment.id === null ? segment.program : null,
  ];
  return names.some((name) =>
    name && (name === wanted.slice(0, COMMAND_LENGTH) || matchesGlob(wanted, name))
  );
}

function* select(segments: Iterable<Listed>, options: Options): Generator<Listed> {
  const { owner, pid, program, state, "min-size": minSize = 0 } = options;
  const involves = ({ cpid, lpid, holders }: Listed): boolean =>
    [cpid, lpid, ...holders.map((holder) => holder.pid)].some((one) => pid.includes(one!));
  for (const segment of segments) {
    if (
      segment.size >= minSize && (owner.length === 0 || owner.includes(segment.uid)) &&
      (state.length === 0 || state.includes(segment.state)) &&
      (pid.length === 0 || involves(segment)) &&
      (program.length === 0 || program.some((name) => isOfProgram(segment, name)))
    ) yield segment;
  }
}

function ordered(segments: Iterable<Listed>, { sort, reverse }: Options): Iterable<Listed> {
  if (sort) return sortBy([...segments], SEGMENT_FIELDS[sort], reverse);
  return reverse ? [...segments].reverse() : segments;
}

function printRows<Row>(
  fields: [string, Field<Row>][],
  rows: Iterable<Row>,
  options: Options,
): void {
  const headings = !options["no-headings"];
  if (options.csv) {
    if (headings) stdout.line(fields.map(([name]) => name).join(","));
    for (const row of rows) {
      stdout.line(fields.map(([, { value }]) => csvField(value(row))).join(","));
    }
  } else {
    // Columns that were asked for are never left out to fit.
    const asked = options.columns.length > 0 ? { rank: undefined } : {};
    const columns = fields.map(([name, field]) =>
      toColumn(name, { ...field, ...asked }, options.bytes)
    );
    printTable(columns, rows, headings);
  }
}

function print(all: Iterable<Listed>, options: Options, head: object, nothing: string): void {
  const selected = ordered(select(all, options), options);
  const by = options["group-by"];
  if (options.json && !by) return stdout.jsonList(head, "segments", selected);
  if (options.quiet) return Iterator.from(selected).forEach(({ ref }) => stdout.line(ref));
  let any = false;
  let allSeen = true;
  const segments = Iterator.from(selected).map((segment) => {
    any = true;
    allSeen &&= segment.holdersComplete;
    return segment;
  });
  if (by) {
    const groups = groupSegments(segments, by);
    if (options.json) return stdout.jsonList(head, "groups", groups);
    printRows([[by, { value: ({ name }) => name }], ...GROUP_FIELDS], groups, options);
  } else {
    const where: FieldName[] = options["all-namespaces"] ? ["namespace", "container"] : [];
    if (options["all-namespaces"] && familiesOf(options).includes("posix")) where.push("target");
    const usual = isSysvAlone(familiesOf(options)) ? DEFAULT_COLUMNS : MIXED_COLUMNS;
    const names = options.columns.length > 0 ? options.columns : [...where, ...usual];
    printRows(fieldsNamed(names), segments, options);
  }
  if (!any) note(nothing);
  if (!allSeen) note(`Some holders are not visible from here: ${whyHoldersAreHidden()}`);
}

function whyHoldersAreHidden(): string {
  if (hasCapability("SYS_PTRACE")) return "they are in another namespace, or barred to root";
  return effectiveUid() === 0 ? adviceFor("SYS_PTRACE") : "run as root to see them";
}

async function listEverywhere(options: Options): Promise<number> {
  const { takeCensus } = await import("../../segment/census.ts");
  const census = takeCensus(familiesOf(options));
  const labels = census.namespaces.map(({ label }) => label);
  const skipped = census.skipped.map((label) => ({ ...label, error: label.error.message }));
  const namespaces = [...labels.map((label) => ({ ...label, error: null })), ...skipped];
  print(census.segments, options, { namespaces }, "No segments to show in any IPC namespace");
  if (!options.json && !options.csv && !options["no-headings"]) {
    stdout.line();
    for (const label of labels) stdout.line(printable(describeNamespace(label)));
  }
  const tally = new Tally();
  tally.gaps(census);
  return tally.code;
}

export default defineCommand({
  summary: "list segments with their state and holders (the default)",
  description: "Never attaches. On a narrow terminal, the less useful columns are left out.",
  flags,
  exclusive: [
    ["quiet", "json", "csv"],
    ["quiet", "group-by", "columns"],
    ["json", "columns"],
    ["group-by", "sort"],
    // Bare ids from several namespaces, piped to rm, would name the wrong segments.
    ["quiet", "all-namespaces"],
    ["target", "all-namespaces"],
  ],
  examples: [
    "shmscope list --state orphan --sort size",
    "shmscope list -A --program postgres",
    "shmscope list --group-by owner",
    "shmscope list --columns id,key,age,reason",
  ],
  run({ flags }): void | Promise<number> {
    if (flags["all-namespaces"]) return listEverywhere(flags);
    const families = familiesOf(flags);
    const filtered = flags.pid.length > 0 || flags.program.length > 0;
    const survey = new Survey({ families, holders: !flags.quiet || filtered || !!flags.sort });
    const what = filtered || flags.owner.length > 0 || flags.state.length > 0 || flags["min-size"]
      ? "matching"
      : "shared memory";
    print(
      survey.segments(),
      flags,
      {},
      `No ${what} segments in IPC namespace ${currentNamespace()}`,
    );
    for (const path of survey.closedDirectories.slice(0, 3)) {
      note(`Cannot list ${path}: ${adviceFor("DAC_READ_SEARCH")}`);
    }
    if (!namesFamilies(flags)) hintAtOtherFamilies(flags, survey.sysv.table);
  },
});
