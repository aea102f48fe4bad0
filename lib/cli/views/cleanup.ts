import type { AuditRecord, Entry, EntryType } from "../../cleanup/entry.ts";
import type { Depth } from "../../cleanup/mod.ts";
import { type Policy, TOO_RECENT } from "../../cleanup/policy.ts";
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
  policy: Policy;
}

export interface CleanupLayout {
  bytes: boolean;
  /** The columns that say which segment a row is. */
  identity: FieldName[];
}

export function going({ entries, depth }: CleanupReport): Entry[] {
  return entries.filter(({ verdict, outcome }) =>
    depth === "remove" ? outcome === "removed" : verdict === "remove"
  );
}

function isMemory({ type }: Entry): boolean {
  return type === "segment" || type === "file";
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

/** A directory, link or FIFO has none of a segment's fields. */
function recordOfOther(entry: Entry): object {
  const { ref, name, uid, owner, namespace, container, verdict, basis, detail, outcome } = entry
    .record();
  const identity = { type: entry.type, ref, name, uid, owner, namespace, container };
  return { ...identity, verdict, basis, detail, outcome };
}

export function printCleanupJson(report: CleanupReport): void {
  const { entries, depth, policy } = report;
  const head = {
    time: new Date().toISOString(),
    dryRun: depth !== "remove",
    freed: totalsOf(going(report).filter(isMemory)),
    unmatchedKeep: policy.keep.unmatched,
    unmatchedOperands: policy.operands?.unmatched ?? [],
    others: entries.filter((entry) => !isMemory(entry)).map(recordOfOther),
  };
  stdout.jsonList(head, "segments", recordsOf(entries.filter(isMemory)));
}

function printEntries({ entries, depth }: CleanupReport, { bytes, identity }: CleanupLayout): void {
  const columns: TableColumn<AuditRecord>[] = [
    // Two names that are cut short can look the same.
    ...fieldsNamed([...identity, "owner", "size", "rss"]).map(([name, field]) => ({
      ...toColumn(name, field, bytes),
      flexible: false,
    })),
    { ...toColumn(...fieldsNamed(["age"])[0]!), rank: 7 },
    { title: "BASIS", cell: ({ basis }) => basis ?? "-" },
    {
      title: depth === "remove" ? "OUTCOME" : "VERDICT",
      cell: ({ outcome, verdict, undecided }) => outcome ?? (undecided ? "remove?" : verdict),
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

const NOUNS: Record<EntryType, string> = {
  segment: "segment",
  file: "file",
  symlink: "symbolic link",
  other: "special file",
  directory: "directory",
};

/** `2 segments, 1 file and 3 directories`. */
export function countOf(entries: Entry[]): string {
  const counts = Object.entries(NOUNS).flatMap(([type, noun]) => {
    const count = entries.reduce((sum, entry) => sum + Number(entry.type === type), 0);
    return count === 0 ? [] : plural(count, noun).replace(/ys$/, "ies");
  });
  return counts.join(", ").replace(/, (?!.*,)/, " and ");
}

function describeTotal(gone: Entry[], verb: string): string {
  const { size, memory } = totalsOf(gone.filter(isMemory));
  const ids = gone.filter(({ id }) => id !== null).length;
  const freedIds = ids > 0 ? `${plural(ids, "id")} and ` : "";
  return `${verb} ${countOf(gone)} (${humanSize(size)}), ` +
    `freeing ${freedIds}${humanSize(memory)} of memory.`;
}

/** What the reader of a plan should know before adding --yes. */
function cautions(gone: Entry[]): string[] {
  const lines: string[] = [];
  if (gone.some(({ undecided }) => undecided)) {
    lines.push(
      '"remove?" is undecided: --yes first reads the header, and keeps what a known program needs.',
    );
  }
  if (gone.some(({ basis }) => basis === "presumed")) {
    lines.push(
      '"presumed" is a guess: a program may still come back for it. --proven-only keeps those.',
    );
  }
  if (gone.some(({ type }) => type === "file")) {
    lines.push("A file's age misses most reads and writes, so an old file may still be in use.");
  }
  return lines;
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
  const them = gone.length === 1 ? "it" : "them";
  return [...lines, ...cautions(gone), `Nothing has been removed. Add --yes to remove ${them}.`];
}

/** `10 minutes`, in the largest unit that is exact. */
function inWords(seconds: number): string {
  const units = [["day", 86400], ["hour", 3600], ["minute", 60]] as const;
  const [unit, length] = units.find(([, length]) => seconds % length === 0) ?? ["second", 1];
  return seconds === length ? unit : plural(seconds / length, unit);
}

function noteRecent({ entries, policy }: CleanupReport): void {
  const recent = entries.filter(({ detail }) => detail.endsWith(`ago, ${TOO_RECENT}`));
  if (recent.length === 0) return;
  const stay = recent.length === 1 ? "stays because it was" : "stay because they were";
  note(
    `${countOf(recent)} ${stay} used in the last ${inWords(policy.olderThan)}. ` +
      "Change that with --older-than",
  );
}

export function printCleanup(report: CleanupReport, layout: CleanupLayout): void {
  printEntries(report, layout);
  const unmatched = report.policy.keep.unmatched.map((entry) =>
    `The keep entry ${quote(entry)} matches nothing.`
  );
  for (const line of [...summary(report), ...unmatched]) stdout.line(printable(line));
  noteRecent(report);
}
