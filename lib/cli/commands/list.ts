import { quote, type ShmError, usageError } from "../../error.ts";
import { describeNamespace } from "../../process/gaps.ts";
import { currentNamespace } from "../../process/mappings.ts";
import type { Listed } from "../../segment/census.ts";
import { FAMILIES, type Family, isSysvAlone } from "../../segment/segment.ts";
import { Survey } from "../../segment/survey.ts";
import { adviceFor, effectiveUid, hasCapability } from "../../sys/credentials.ts";
import { tryStatPath } from "../../sys/status.ts";
import { memoryOf } from "../../sysv/table.ts";
import { Tally } from "../exit.ts";
import { commaList, defineCommand, toggle, type Values } from "../flags/command.ts";
import { ALL_NAMESPACES, BYTES, JSON_FLAG, LOOKING } from "../flags/common.ts";
import { familiesOf, FAMILY, namesFamilies } from "../flags/family.ts";
import { filterOf, FILTERS } from "../flags/filters.ts";
import { choice } from "../flags/values.ts";
import { csvField, printable, shellWord } from "../terminal/escape.ts";
import { note, stdout } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";
import { hintElsewhere } from "../views/elsewhere.ts";
import { GROUP_FIELDS, GROUPINGS, groupSegments } from "../views/groups.ts";
import {
  type Field,
  type FieldName,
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

const flags = {
  ...FAMILY,
  family: { ...FAMILY.family, presets: { "-m": "sysv", "--shmems": "sysv" } },
  ...FILTERS,
  sort: choice("COLUMN", NAMES, "sort by a column; amounts come largest first", {
    instead: ["-S", "-k", "--order"],
  }),
  reverse: toggle("reverse the order", { short: "r" }),
  "group-by": choice("WHAT", GROUPINGS, "print totals instead of segments"),
  columns: commaList(
    choice("COLUMN", NAMES, "show these columns", {
      aliases: ["-o", "--output"],
      instead: ["--fields", "--format"],
    }),
  ),
  ...BYTES,
  "no-headings": toggle("leave out the heading line", {
    aliases: ["--noheadings"],
    instead: ["--no-header", "--no-headers"],
  }),
  quiet: toggle("print only the names that other commands take", { short: "q" }),
  json: { ...JSON_FLAG.json, aliases: ["-J"] },
  csv: toggle("print CSV, with sizes in bytes"),
  ...ALL_NAMESPACES,
  ...LOOKING,
};
export type Options = Values<typeof flags>;

const NEEDLESS = "leave it out, since shmscope never looks up hosts or ports";
const DETAILS = 'for all that is known of one segment, run "shmscope inspect ID"';
const HUMAN = "leave it out, since sizes have units unless you give --bytes";

/** The flags of ipcs, lsipc and lsof. */
const habits = {
  "-c": "use --program NAME as in lsof, or --columns id,mode,cuid,cgid,owner,group as in ipcs",
  "-t": "use --columns id,atime,dtime,ctime as in ipcs, or --columns holders for lsof's pids",
  "-p": "for the pids that ipcs shows, use --columns id,owner,cpid,lpid",
  "-u": 'for the summary that ipcs shows, run "shmscope limits"',
  "-l": 'for the limits, run "shmscope limits"',
  "-g": 'for the totals, run "shmscope limits"',
  "-s": 'for semaphore sets, run "shmscope semaphores"',
  "-i": DETAILS,
  "-v": DETAILS,
  "--id": DETAILS,
  "--key": 'run "shmscope inspect KEY", with a key such as 0x0052e2c1',
  "--verbose": DETAILS,
  "-n": NEEDLESS,
  "-P": NEEDLESS,
  "-H": HUMAN,
  "--human": HUMAN,
  "-w": 'to follow changes, run "shmscope top" or "shmscope watch"',
  "--watch": 'to follow changes, run "shmscope top" or "shmscope watch"',
};

/** A System V segment has no name, so --name implies the other families. */
function coverageOf(options: Options): Options {
  const byNameAlone = options.name.length > 0 && !namesFamilies(options);
  return byNameAlone ? { ...options, "all-families": true } : options;
}

function ordered<Row>(
  rows: Iterable<Row>,
  by: Field<Row> | undefined,
  reverse: boolean,
): Iterable<Row> {
  if (by) return sortBy([...rows], by, reverse);
  return reverse ? [...rows].reverse() : rows;
}

function printRows<Row>(
  fields: [string, Field<Row>][],
  rows: Iterable<Row>,
  options: Omit<Options, "owner">,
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

function columnsFor(options: Options): FieldName[] {
  if (options.columns.length > 0) return options.columns;
  const families = familiesOf(options);
  const where: FieldName[] = options["all-namespaces"] ? ["namespace", "container"] : [];
  if (options["all-namespaces"] && families.includes("posix")) where.push("target");
  return [...where, ...isSysvAlone(families) ? DEFAULT_COLUMNS : MIXED_COLUMNS];
}

/** What differs between a list of live segments and one of dumps. */
interface Listing<Row> {
  /** The start of the JSON. */
  head: object;
  fields: Record<string, Field<Row>>;
  columns: string[];
  /** For --quiet. */
  nameOf(row: Row): string;
  /** What to say if there are no rows. */
  nothing: string;
}

export function printListing<Row extends Listed>(
  rows: Iterable<Row>,
  options: Omit<Options, "owner">,
  { head, fields, columns, nameOf, nothing }: Listing<Row>,
): { empty: boolean; memory: number; allSeen: boolean } {
  const selected = ordered(rows, options.sort && fields[options.sort], options.reverse);
  const by = options["group-by"];
  const shown = { empty: true, memory: 0, allSeen: true };
  const segments = Iterator.from(selected).map((segment) => {
    shown.empty = false;
    shown.memory += memoryOf(segment);
    shown.allSeen &&= segment.holdersComplete;
    return segment;
  });
  if (options.json && by) {
    stdout.jsonList(head, "groups", groupSegments(segments, by));
  } else if (options.json) {
    stdout.jsonList(head, "segments", selected);
  } else if (options.quiet) {
    for (const row of selected) stdout.line(nameOf(row));
  } else {
    if (by) {
      const totals = [
        [by, { value: ({ name }) => name }],
        ...GROUP_FIELDS,
      ] satisfies typeof GROUP_FIELDS;
      printRows(totals, groupSegments(segments, by), options);
    } else {
      printRows(columns.map((name) => [name, fields[name]!]), segments, options);
    }
    if (shown.empty) note(nothing);
  }
  return shown;
}

function print(all: Iterable<Listed>, options: Options, head: object, nothing: string): void {
  const matches = filterOf(options);
  const { empty, memory, allSeen } = printListing(
    matches ? Iterator.from(all).filter(matches) : all,
    options,
    {
      head,
      fields: SEGMENT_FIELDS,
      columns: columnsFor(options),
      nameOf: ({ ref }) => ref,
      nothing,
    },
  );
  if (!allSeen && !options.json) {
    note(`Some holders are not visible from here: ${whyHoldersAreHidden()}`);
  }
  hintElsewhere(options, { empty, memory, matches });
}

/** list_dumps.ts takes a directory, so this operand is something else. */
function noDirectoryError(operand: string): ShmError {
  if (/^(\d+|0x[\da-f]+|\w+:.+)$/i.test(operand) || tryStatPath(operand)) {
    const wayOut = `for one segment or image, run "shmscope inspect ${shellWord(operand)}"`;
    return usageError(`Cannot list ${quote(operand)}, which is no directory of dumps: ${wayOut}`);
  }
  const wayOut = "to narrow the list of live segments, use --owner, --program or --name";
  return usageError(`There is no directory of dumps ${quote(operand)}: ${wayOut}`);
}

function describeNothing(families: readonly Family[], options: Options): string {
  const matching = filterOf(options) ? "matching " : "";
  if (isSysvAlone(families)) {
    return `No ${matching}System V segments in IPC namespace ${currentNamespace()}`;
  }
  const where = families.length === FAMILIES.length ? "any family" : families.join(", ");
  return `No ${matching}shared memory in ${options.dir ?? where}`;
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
  summary: "list segments, who holds them, and whether they are in use",
  description: `Lists System V segments; add -A for /dev/shm, memfd and anonymous memory too. It \
attaches and opens nothing. On a narrow terminal, the less useful columns are left out. Given a \
directory that "dump" wrote, it lists those dumps instead.`,
  operands: { usage: "[DIR]", min: 0, max: 1, complete: ["directory"] },
  flags,
  habits,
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
    "shmscope dump 0 -o case && shmscope list case",
  ],
  run(invocation): void | Promise<number> {
    const [operand] = invocation.operands;
    if (operand !== undefined) throw noDirectoryError(operand);
    const flags = coverageOf(invocation.flags);
    if (flags["all-namespaces"]) return listEverywhere(flags);
    const families = familiesOf(flags);
    const byProcess = flags.pid.length > 0 || flags.program.length > 0;
    const survey = new Survey({ families, holders: !flags.quiet || byProcess || !!flags.sort });
    print(survey.segments(), flags, {}, describeNothing(families, flags));
    for (const path of survey.closedDirectories.slice(0, 3)) {
      note(`Cannot list ${path}: ${adviceFor("DAC_READ_SEARCH")}`);
    }
  },
});
