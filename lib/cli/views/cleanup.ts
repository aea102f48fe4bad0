import type { AuditRecord, Entry } from "../../cleanup/entry.ts";
import type { Depth } from "../../cleanup/mod.ts";
import { TOO_RECENT } from "../../cleanup/policy.ts";
import { quote } from "../../error.ts";
import { plural } from "../../format.ts";
import type { SemaphoreSet } from "../../sysv/semaphores.ts";
import { red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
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

function recordsOf(entries: Entry[]): Iterable<AuditRecord> {
  return entries.values().map((entry) => entry.record());
}

function totalsOf(entries: Entry[]): { segments: number; size: number; memory: number } {
  return {
    segments: entries.length,
    size: entries.reduce((sum, { size }) => sum + size, 0),
    memory: entries.reduce((sum, { memory }) => sum + memory, 0),
  };
}

export function printCleanupJson(report: CleanupReport): void {
  const { entries, depth, unmatchedKeep } = report;
  const time = new Date().toISOString();
  const head = { time, dryRun: depth !== "remove", freed: totalsOf(going(report)), unmatchedKeep };
  stdout.jsonList(head, "segments", recordsOf(entries));
}

function printEntries({ entries, depth }: CleanupReport, { bytes, identity }: CleanupLayout): void {
  const columns: TableColumn<AuditRecord>[] = [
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
  printTable(columns, recordsOf(entries));
}

export function describeLeftSet(id: number, set: SemaphoreSet): string {
  return `Semaphore set ${set.id} has the key of segment ${id}, and is left: "ipcrm -s ${set.id}" removes it`;
}

function describeTotal(gone: Entry[], verb: string): string {
  const { size, memory } = totalsOf(gone);
  const files = gone.filter(({ id }) => id === null).length;
  const ids = gone.length - files;
  const counts: string[] = [];
  if (ids > 0) counts.push(plural(ids, "segment"));
  if (files > 0) counts.push(plural(files, "file"));
  const freedIds = ids > 0 ? `${plural(ids, "id")} and ` : "";
  return `${verb} ${counts.join(" and ")} (${humanSize(size)}), ` +
    `freeing ${freedIds}${humanSize(memory)} of memory.`;
}

function describeNextStep(gone: Entry[], depth: Depth): string[] {
  if (gone.every(({ id }) => id === null)) {
    return [
      "This plan has changed nothing. To act, add --yes, which first proves that nobody holds each file.",
    ];
  }
  if (depth === "read") {
    return ["This plan has read headers, and removed nothing. To act, add --yes."];
  }
  return [
    "This plan has changed nothing, and has not read contents.",
    "To act, add --yes, which reads headers first and may spare more; --contents plans that way.",
  ];
}

function summary(report: CleanupReport): string[] {
  const gone = going(report);
  const acted = report.depth === "remove";
  if (gone.length === 0) return [acted ? "Removed nothing." : "Nothing to remove."];
  const lines = [describeTotal(gone, acted ? "Removed" : "Would remove")];
  if (acted) {
    for (const { id, semaphoreSet } of gone) {
      if (semaphoreSet) lines.push(`${describeLeftSet(id!, semaphoreSet)}.`);
    }
    return lines;
  }
  lines.push(...describeNextStep(gone, report.depth));
  const presumed = gone.filter(({ basis }) => basis === "presumed").length;
  if (presumed > 0) {
    lines.push(
      `${presumed} of them presumed: a program that comes back for that data would find it lost. ` +
        "--proven-only leaves those.",
    );
  }
  if (gone.some(({ id }) => id === null)) {
    lines.push(
      "A file's age misses most reads, and writes through a mapping: an old file may still be in use.",
    );
  }
  return lines;
}

export function printCleanup(report: CleanupReport, layout: CleanupLayout): void {
  printEntries(report, layout);
  const unmatched = report.unmatchedKeep.map((entry) =>
    `The keep entry ${quote(entry)} matches nothing.`
  );
  for (const line of [...summary(report), ...unmatched]) stdout.line(printable(line));
  const recent = report.entries.filter(({ detail }) => detail.endsWith(`ago, ${TOO_RECENT}`));
  if (recent.length === 0) return;
  note(`Kept for now as too recent: ${recent.length}. A shorter --older-than may remove more`);
}
