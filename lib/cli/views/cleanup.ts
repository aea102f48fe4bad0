import type { AuditRecord, Entry, EntryType } from "../../cleanup/entry.ts";
import type { Depth } from "../../cleanup/mod.ts";
import { type Policy, TOO_RECENT } from "../../cleanup/policy.ts";
import type { SetRecord } from "../../cleanup/set_sweep.ts";
import { quote } from "../../error.ts";
import { plural } from "../../format.ts";
import { red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { printTable, type TableColumn } from "../terminal/table.ts";
import { type FieldName, fieldsNamed, toColumn } from "./segment_columns.ts";
import { printSetRecords } from "./semaphores/cleanup.ts";

export interface CleanupReport {
  entries: Entry[];
  sets: SetRecord[];
  depth: Depth;
  policy: Policy;
}

export interface CleanupLayout {
  bytes: boolean;
  /** The columns that say which segment a row is. */
  identity: FieldName[];
}

/** What the records of memory and of semaphore sets have in common. */
type Decision = Pick<Entry, "verdict" | "basis" | "detail" | "undecided" | "outcome"> & {
  backup?: string | null;
};

function goes({ verdict, outcome }: Decision, depth: Depth): boolean {
  return depth === "remove" ? outcome === "removed" : verdict === "remove";
}

export function going({ entries, depth }: CleanupReport): Entry[] {
  return entries.filter((entry) => goes(entry, depth));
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
    unmatchedScratch: policy.scratch.filter(({ matched }) => !matched).map(({ text }) => text),
    others: entries.filter((entry) => !isMemory(entry)).map(recordOfOther),
    semaphores: report.sets,
  };
  stdout.jsonList(head, "segments", recordsOf(entries.filter(isMemory)));
}

function decisionColumns(depth: Depth): TableColumn<Decision>[] {
  return [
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
}

function printEntries(
  { entries, sets, depth }: CleanupReport,
  { bytes, identity }: CleanupLayout,
): void {
  const columns: TableColumn<AuditRecord>[] = [
    // Two names that are cut short can look the same.
    ...fieldsNamed([...identity, "owner", "size", "rss"]).map(([name, field]) => ({
      ...toColumn(name, field, bytes),
      flexible: false,
    })),
    { ...toColumn(...fieldsNamed(["age"])[0]!), rank: 7 },
    ...decisionColumns(depth),
  ];
  printTable(columns, recordsOf(entries));
  if (entries.length > 0 && sets.length > 0) stdout.line();
  printSetRecords(sets, decisionColumns(depth));
}

const NOUNS: Record<EntryType, string> = {
  segment: "segment",
  file: "file",
  symlink: "symbolic link",
  fifo: "FIFO",
  other: "special file",
  directory: "directory",
};

/** `2 segments, 1 file and 3 directories`. */
export function countOf(entries: Entry[], sets: SetRecord[] = []): string {
  const counts = Object.entries(NOUNS).flatMap(([type, noun]) => {
    const count = entries.reduce((sum, entry) => sum + Number(entry.type === type), 0);
    return count === 0 ? [] : plural(count, noun).replace(/ys$/, "ies");
  });
  if (sets.length > 0) counts.push(plural(sets.length, "semaphore set"));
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
function cautions(gone: (Entry | SetRecord)[]): string[] {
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
  if (gone.some((one) => "type" in one && one.type === "file")) {
    lines.push("A file's age misses most reads and writes, so an old file may still be in use.");
  }
  return lines;
}

function summary(report: CleanupReport): string[] {
  const gone = going(report);
  const acted = report.depth === "remove";
  const sets = report.sets.filter((set) => goes(set, report.depth));
  const all = [...gone, ...sets];
  if (all.length === 0) return [acted ? "Removed nothing." : "Nothing to remove."];
  const verb = acted ? "Removed" : "Would remove";
  const lines = gone.length > 0 ? [describeTotal(gone, verb)] : [];
  if (sets.length > 0) lines.push(`${verb} ${countOf([], sets)}.`);
  if (acted) return lines;
  const them = all.length === 1 ? "it" : "them";
  return [...lines, ...cautions(all), `Nothing has been removed. Add --yes to remove ${them}.`];
}

/** `10 minutes`, in the largest unit that is exact. */
function inWords(seconds: number): string {
  const units = [["day", 86400], ["hour", 3600], ["minute", 60]] as const;
  const [unit, length] = units.find(([, length]) => seconds % length === 0) ?? ["second", 1];
  return seconds === length ? unit : plural(seconds / length, unit);
}

function noteRecent({ entries, sets, policy }: CleanupReport): void {
  const isRecent = ({ detail }: Decision): boolean => detail.endsWith(`ago, ${TOO_RECENT}`);
  const recent = entries.filter(isRecent);
  const recentSets = sets.filter(isRecent);
  const count = recent.length + recentSets.length;
  if (count === 0) return;
  const stay = count === 1 ? "stays because it was" : "stay because they were";
  note(
    `${countOf(recent, recentSets)} ${stay} used in the last ${inWords(policy.olderThan)}. ` +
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
