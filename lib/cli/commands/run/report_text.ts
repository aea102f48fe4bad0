// The report of `run` for people. It goes to standard error, and stays short however much leaked.

import { plural } from "../../../format.ts";
import type { Descendant } from "../../../run/descendants.ts";
import { creatorOf, type Leak, programOf } from "../../../run/leaks.ts";
import { type PeakSampler, SAMPLE_MS } from "../../../run/peak.ts";
import { nameHolders } from "../../../process/holders.ts";
import { type AnySegment, isInUse, labelOf } from "../../../segment/segment.ts";
import type { Termination } from "../../../sys/child.ts";
import { memoryOf } from "../../../sysv/table.ts";
import { printable } from "../../terminal/escape.ts";
import { humanSize } from "../../terminal/humanize.ts";
import { note, relayNotes } from "../../terminal/output.ts";

export interface RunOutcome {
  command: string[];
  termination: Termination;
  isolated: boolean;
  stillRunning: Descendant[];
  sampler: PeakSampler;
}

const MOST_LISTED = 20;
const MOST_PROCESSES = 10;

function largestFirst({ segment: a }: Leak, { segment: b }: Leak): number {
  return memoryOf(b) - memoryOf(a) || b.size - a.size;
}

/** Totals of the leaks, and the largest few. */
export class LeakSummary {
  segments = 0;
  files = 0;
  size = 0;
  memory = 0;
  #largest: Leak[] = [];
  readonly #inodes = new Set<string>();

  get count(): number {
    return this.segments + this.files;
  }

  get largest(): Leak[] {
    return this.#largest.toSorted(largestFirst).slice(0, MOST_LISTED);
  }

  add(leak: Leak): void {
    const { segment } = leak;
    this.#largest.push(leak);
    if (this.#largest.length > 10 * MOST_LISTED) this.#largest = this.largest;
    if (segment.family === "sysv") {
      this.segments++;
    } else {
      this.files++;
      // A file with two names takes its memory once.
      if (this.#inodes.has(segment.inode)) return;
      this.#inodes.add(segment.inode);
    }
    this.size += segment.size;
    this.memory += memoryOf(segment);
  }
}

/** With no "shmscope:" before it, so that a command can be pasted. */
function indented(line: string): void {
  relayNotes(`  ${printable(line)}\n`);
}

function describeLeak(leak: Leak, { isolated, sampler }: RunOutcome): string {
  const { segment } = leak;
  const keyed = segment.key !== null && Number(segment.key) !== 0;
  const label = keyed ? `${labelOf(segment)} (key ${segment.key})` : labelOf(segment);
  const facts = [humanSize(segment.size)];
  if (memoryOf(segment) < segment.size) facts.push(`${humanSize(memoryOf(segment))} in memory`);
  const program = programOf(leak, isolated);
  if (program) facts.push(`from ${program}`);
  const pid = creatorOf(segment);
  if (pid) {
    const name = segment.creator?.command ?? sampler.nameOf(pid);
    facts.push(name ? `created by ${name} (pid ${pid})` : `created by pid ${pid}`);
  }
  if (isInUse(segment)) facts.push(`held by ${nameHolders(segment.nattch, segment.holders)}`);
  return `${label}: ${facts.join(", ")}`;
}

/** Something that a living process holds or made may be another job's work in progress. */
function isUnclaimed(segment: AnySegment): boolean {
  const users = [segment.creator, segment.lastUser];
  return !isInUse(segment) && !users.some((user) => user?.status === "alive");
}

/** A ref holds nothing that a shell would interpret, and never starts with "-". */
function printRemoval({ largest }: LeakSummary): void {
  note("Other jobs' objects may be among these. Nothing was removed.");
  const refs = largest.map(({ segment }) => segment).filter(isUnclaimed).map(({ ref }) => ref);
  if (refs.length === 0) return;
  note("To remove those listed above that no running process holds or made:");
  indented(`shmscope rm ${refs.join(" ")}`);
}

function printLeaks(outcome: RunOutcome, summary: LeakSummary): void {
  const { segments, files, count, largest } = summary;
  const kinds = [];
  if (segments > 0) kinds.push(plural(segments, "segment"));
  if (files > 0) kinds.push(plural(files, "file"));
  const what = kinds.join(" and ");
  const lead = outcome.isolated ? `The command leaked ${what}` : `${what} appeared and remained`;
  note(`${lead}: ${humanSize(summary.size)}, with ${humanSize(summary.memory)} in memory`);
  for (const leak of largest) indented(describeLeak(leak, outcome));
  if (count > largest.length) {
    indented(`and ${count - largest.length} more, none larger; the JSON of --report has them all`);
  }
  if (!outcome.isolated) printRemoval(summary);
  else if (outcome.stillRunning.length === 0) note("This memory is freed as shmscope exits.");
}

function printStillRunning({ stillRunning, isolated }: RunOutcome): void {
  if (stillRunning.length === 0) return;
  const names = stillRunning.slice(0, MOST_PROCESSES)
    .map(({ command, pid }) => `${command} (pid ${pid})`);
  if (stillRunning.length > names.length) names.push(`${stillRunning.length - names.length} more`);
  note(`Still running, and left alone: ${names.join(", ")}`);
  if (isolated) note("The command's shared memory stays until the last of them ends.");
}

function printPeak({ sampler, isolated, termination }: RunOutcome): void {
  const { peak, sysvIntervalMs } = sampler;
  const amounts = `${humanSize(peak.posix)} in /dev/shm and ${humanSize(peak.sysv)} of System V`;
  const slower = sysvIntervalMs > SAMPLE_MS ? ` (System V up to ${sysvIntervalMs} ms apart)` : "";
  const what = isolated ? "Peak use" : "Peak growth, from all jobs";
  note(`${what}: ${amounts}, sampled every ${SAMPLE_MS} ms${slower}`);
  if (sampler.sawFull) {
    note(`/dev/shm was full at ${humanSize(sampler.shmSize)}: try a larger --shm-size`);
  } else if (peak.posix > 0) {
    note(`--shm-size ${sampler.sufficientMib}m would have held that peak, with a quarter to spare`);
    const failed = termination.code !== 0 || termination.signal !== undefined;
    if (failed) note("The command failed, so a whole run may need more than that.");
  }
}

export function printRunReport(outcome: RunOutcome, summary: LeakSummary): void {
  if (summary.count > 0) printLeaks(outcome, summary);
  else note("Nothing leaked");
  printStillRunning(outcome);
  printPeak(outcome);
}
