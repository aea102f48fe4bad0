import type { Entry } from "../../cleanup/entry.ts";
import type { Depth } from "../../cleanup/run.ts";
import { quote } from "../../error.ts";
import { plural } from "../../format.ts";
import { totalsOf } from "../../segment/totals.ts";
import type { SemaphoreSet } from "../../sysv/semaphores.ts";
import { red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { stdout } from "../terminal/output.ts";
import { printTable, type TableColumn } from "../terminal/table.ts";
import { type FieldName, fieldsNamed, toColumn } from "./segment_columns.ts";

export interface CleanupReport {
  entries: Entry[];
  depth: Depth;
  /** Entries of the keep list that matched nothing. */
  unmatchedKeep: string[];
}

export interface CleanupLayout {
  bytes: boolean;
  /** The columns that say which segment a row is. */
  identity: FieldName[];
}

function going({ entries, depth }: CleanupReport): Entry[] {
  return entries.filter(({ verdict, outcome }) =>
    depth === "remove" ? outcome === "removed" : verdict === "remove"
  );
}

export function printCleanupJson(report: CleanupReport): void {
  const { entries, depth, unmatchedKeep } = report;
  const time = new Date().toISOString();
  const head = { time, dryRun: depth !== "remove", freed: totalsOf(going(report)), unmatchedKeep };
  stdout.jsonList(head, "segments", entries);
}

function printEntries({ entries, depth }: CleanupReport, { bytes, identity }: CleanupLayout): void {
  const columns: TableColumn<Entry>[] = [
    ...fieldsNamed([...identity, "owner", "size", "rss"]).map(([name, field]) =>
      toColumn(name, field, bytes)
    ),
    { ...toColumn(...fieldsNamed(["age"])[0]!), rank: 7 },
    { title: "BASIS", cell: ({ basis }) => basis ?? "-" },
    {
      title: depth === "remove" ? "OUTCOME" : "VERDICT",
      cell: ({ outcome, verdict }) => outcome ?? verdict,
      paint: ({ outcome, verdict }) =>
        /^(keep|kept|gone)$/.test(outcome ?? verdict) ? undefined : red,
    },
    {
      title: "REASON",
      cell: ({ detail, backup }) => backup ? `${detail}; saved as ${backup}` : detail,
      flexible: true,
    },
  ];
  printTable(columns, entries);
}

export function describeLeftSet(id: number, set: SemaphoreSet): string {
  return `Semaphore set ${set.id} has the key of segment ${id}, and is left: "ipcrm -s ${set.id}" removes it`;
}

function summary(report: CleanupReport): string[] {
  const [gone, acted] = [going(report), report.depth === "remove"];
  if (gone.length === 0) return [acted ? "Removed nothing." : "Nothing to remove."];
  const { segments, size, memory } = totalsOf(gone);
  const files = gone.filter(({ id }) => id === null).length;
  const ids = segments - files;
  const counts = [ids && plural(ids, "segment"), files && plural(files, "file")].filter(Boolean)
    .join(" and ");
  const total = `${acted ? "Removed" : "Would remove"} ${counts} (${humanSize(size)}), ` +
    `freeing ${ids ? `${plural(ids, "id")} and ` : ""}${humanSize(memory)} of memory.`;
  if (acted) {
    return [
      total,
      ...gone.flatMap(({ id, semaphoreSet }) =>
        semaphoreSet ? `${describeLeftSet(id!, semaphoreSet)}.` : []
      ),
    ];
  }
  const presumed = gone.filter(({ basis }) => basis === "presumed").length;
  const risk =
    `${presumed} of them presumed: a program that comes back for that data would find it lost. ` +
    "--proven-only leaves those.";
  return [
    total,
    ...ids === 0
      ? [
        "This plan has changed nothing. To act, add --yes, which first proves that nobody holds each file.",
      ]
      : report.depth === "read"
      ? ["This plan has read headers, and removed nothing. To act, add --yes."]
      : [
        "This plan has changed nothing, and has not read contents.",
        "To act, add --yes, which reads headers first and may spare more; --contents plans that way.",
      ],
    ...presumed > 0 ? [risk] : [],
  ];
}

export function printCleanup(report: CleanupReport, layout: CleanupLayout): void {
  printEntries(report, layout);
  const unmatched = report.unmatchedKeep.map((entry) =>
    `The keep entry ${quote(entry)} matches nothing.`
  );
  for (const line of [...summary(report), ...unmatched]) stdout.line(printable(line));
}
