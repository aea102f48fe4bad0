// The report of `run` for people. It stays short however much leaked. A line that is indented is
// printed with no "shmscope:" before it, so that a command can be pasted.

import { orNothing } from "../../../error.ts";
import { formatKey, plural } from "../../../format.ts";
import { nameHolders } from "../../../process/holders.ts";
import { type Leak, programOf } from "../../../run/leaks.ts";
import { type Queue, QUEUES_PATH, seesPosixQueues } from "../../../run/queues.ts";
import type { Sighting } from "../../../run/sightings.ts";
import { type AnySegment, isInUse, labelOf } from "../../../segment/segment.ts";
import { hasCapability } from "../../../sys/credentials.ts";
import { memoryOf } from "../../../sysv/table.ts";
import { printable } from "../../terminal/escape.ts";
import { humanSize } from "../../terminal/humanize.ts";
import { note, relayNotes } from "../../terminal/output.ts";
import { type LeakSummary, MOST_LISTED } from "./leak_summary.ts";
import type { RunOutcome } from "./outcome.ts";
import { peakLines } from "./report_peak.ts";

const MOST_NAMED = 10;
/** The JSON has the rest. */
const COMMAND_LINE_LENGTH = 200;

/** Leaves out those of which there are none. */
function counted(counts: Record<string, number>): string {
  return Object.entries(counts).filter(([, count]) => count > 0)
    .map(([noun, count]) => plural(count, noun)).join(" and ");
}

function firstFew(names: string[]): string {
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

/** A segment's ref is a bare number. */
function labelsOf(refs: string[]): string {
  return firstFew(refs.map((ref) => ref.includes(":") ? ref : `segment ${ref}`));
}

function withKey(label: string, key: string | null): string {
  return Number(key) === 0 ? label : `${label} (key ${key})`;
}

/** An object's line, and below it the command line of the process that `verb` is true of. */
function* objectLines(
  label: string,
  facts: string[],
  verb: string,
  sighting: Sighting | undefined,
): Generator<string> {
  const { afterMs, pid, name, commandLine } = sighting ?? {};
  const who = pid ? [`${verb} by ${name ? `${name} (pid ${pid})` : `pid ${pid}`}`] : [];
  const when = afterMs === undefined ? [] : [`first seen after ${(afterMs / 1000).toFixed(2)} s`];
  yield `  ${label}: ${[...facts, ...who, ...when].join(", ")}`;
  if (!commandLine) return;
  const cut = commandLine.length > COMMAND_LINE_LENGTH ? "..." : "";
  yield `    command line: ${commandLine.slice(0, COMMAND_LINE_LENGTH)}${cut}`;
}

function describeLeak(leak: Leak, isolated: boolean): Iterable<string> {
  const { segment, sighting } = leak;
  const facts = [humanSize(segment.size)];
  if (memoryOf(segment) < segment.size) facts.push(`${humanSize(memoryOf(segment))} in memory`);
  const program = programOf(leak, isolated);
  if (program) facts.push(`from ${program}`);
  if (isInUse(segment)) facts.push(`held by ${nameHolders(segment.nattch, segment.holders)}`);
  const verb = segment.family === "sysv" ? "created" : "opened";
  return objectLines(withKey(labelOf(segment), segment.key), facts, verb, sighting);
}

/** What a living process made, may hold unseen, or is known to come back for can be in use. */
function isUnclaimed(segment: AnySegment): boolean {
  if (segment.family !== "sysv" && segment.state === "idle") return segment.program === null;
  const users = [segment.creator, segment.lastUser];
  return segment.state === "orphan" && !users.some((user) => user?.status === "alive");
}

function mayRemove({ live, segment }: Leak): boolean {
  return orNothing(() => live.details(segment, { mayOpen: false }))?.access.control ?? false;
}

/** A ref holds nothing that a shell would interpret, and never starts with "-". */
function* removalLines({ largest }: LeakSummary): Generator<string> {
  const refs = largest.filter((leak) => isUnclaimed(leak.segment) && mayRemove(leak))
    .map(({ segment }) => segment.ref);
  if (refs.length === 0) return;
  yield "To remove those that are yours to remove, and that no process is known to need:";
  yield `  shmscope rm ${refs.join(" ")}`;
}

/** "trace" sees System V calls alone, and needs the machine's own root. */
function* missedCreatorLines(
  { command, sets, sampler }: RunOutcome,
  { largest }: LeakSummary,
): Generator<string> {
  const missed = largest.filter(({ sighting }) => !sighting?.commandLine);
  const missedSet = sets.some(({ identity }) => !sampler.lookout.sets.get(identity)?.commandLine);
  const isTraced = /(^|\/)shmscope$/.test(command[0]!) && command[1] === "trace";
  if (!isTraced && (missedSet || missed.some(({ segment }) => segment.family === "sysv"))) {
    const where = hasCapability("SYS_ADMIN") ? "" : ", run this as root, outside any container";
    yield `Sampling missed the creator of a System V object. To see who makes each segment and set${where}:`;
    yield "  shmscope run -- shmscope trace -- CMD";
  }
  if (missed.some(({ segment }) => segment.family !== "sysv")) {
    yield "Sampling missed the creator of a file. To find it, run each test or step on its own.";
  }
}

function* leakLines({ isolated }: RunOutcome, summary: LeakSummary): Generator<string> {
  const { count, largest } = summary;
  if (count === 0) return;
  const what = counted({ segment: summary.segments, file: summary.files });
  const lead = isolated ? `The command leaked ${what}` : `${what} appeared and remained`;
  yield `${lead}: ${humanSize(summary.size)}, with ${humanSize(summary.memory)} in memory`;
  for (const leak of largest) yield* describeLeak(leak, isolated);
  if (count > largest.length) {
    yield `  and ${count - largest.length} more, none larger; the JSON of --report has them all`;
  }
}

function describeQueue({ id, key, name, messages }: Queue): string {
  const label = withKey(`message queue ${id ?? name}`, key);
  return messages === null ? label : `${label}: ${plural(messages, "message")}`;
}

function* setAndQueueLines({ sets, queues, isolated, sampler }: RunOutcome): Generator<string> {
  const what = counted({ "semaphore set": sets.length, "message queue": queues.length });
  if (what === "") return;
  yield isolated ? `The command left ${what}:` : `${what} appeared and remained:`;
  for (const { identity, set } of sets.slice(0, MOST_LISTED)) {
    const label = withKey(`semaphore set ${set.id}`, formatKey(set.key));
    const facts = [plural(set.count, "semaphore")];
    yield* objectLines(label, facts, "used", sampler.lookout.sets.get(identity));
  }
  for (const queue of queues.slice(0, MOST_LISTED)) yield `  ${describeQueue(queue)}`;
  if (Math.max(sets.length, queues.length) > MOST_LISTED) {
    yield "  and more; the JSON of --report has them all";
  }
}

function allClear({ filesChecked, stillRunning, reused }: RunOutcome): string {
  if (!filesChecked) return "No System V object leaked";
  if (stillRunning.length > 0) return "Nothing has leaked so far";
  return reused.length > 0 ? "Nothing new remained" : "Nothing leaked";
}

function* afterExitLines(outcome: RunOutcome): Generator<string> {
  const { removedAfterExit, reused, stillRunning, isolated } = outcome;
  if (removedAfterExit.length > 0) {
    const who = isolated ? "A descendant" : "A descendant or another job";
    yield `${who} removed these after the command ended: ${labelsOf(removedAfterExit)}`;
  }
  if (reused.length > 0) {
    yield "These existed already, and the command or another job used them. An earlier run may " +
      `have leaked them: ${labelsOf(reused)}`;
  }
  if (stillRunning.length === 0) return;
  const names = stillRunning.map(({ command, pid }) => `${command} (pid ${pid})`);
  yield `Still running, and left alone: ${firstFew(names)}`;
  if (isolated) yield "The command's shared memory stays until the last of them ends.";
}

function hasLeftovers({ sets, queues }: RunOutcome, summary: LeakSummary): boolean {
  return summary.count + sets.length + queues.length > 0;
}

/** For --quiet, where silence would be an all-clear. */
export function breaksSilence(outcome: RunOutcome, summary: LeakSummary): boolean {
  return hasLeftovers(outcome, summary) || !outcome.filesChecked;
}

export function* reportLines(outcome: RunOutcome, summary: LeakSummary): Generator<string> {
  if (!outcome.filesChecked) {
    yield "The command changed what is mounted on /dev/shm, so files are not checked";
  }
  if (hasLeftovers(outcome, summary)) {
    yield* leakLines(outcome, summary);
    yield* setAndQueueLines(outcome);
    if (!outcome.isolated) {
      yield "Other jobs' objects may be among these. Nothing was removed.";
      yield* removalLines(summary);
    } else if (outcome.stillRunning.length > 0) {
      yield "If a process below would have cleaned up later, give it longer with --wait.";
    } else {
      yield "All of this is freed as shmscope exits.";
    }
    yield* missedCreatorLines(outcome, summary);
  } else {
    yield allClear(outcome);
    if (!seesPosixQueues()) {
      yield `POSIX message queues were not checked, because ${QUEUES_PATH} is not mounted.`;
    }
  }
  yield* afterExitLines(outcome);
  yield* peakLines(outcome);
}

export function printLine(line: string): void {
  if (line.startsWith(" ")) relayNotes(`${printable(line)}\n`);
  else note(line);
}
