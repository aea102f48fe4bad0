import { type NamedEntry, NamedRemover } from "../../cleanup/named_removal.ts";
import {
  type NamedSet,
  type NamedSetEntry,
  removeNamedSets,
} from "../../cleanup/named_set_removal.ts";
import { quote, usageError } from "../../error.ts";
import { formatKey } from "../../format.ts";
import { type Segment, titleOf } from "../../segment/segment.ts";
import { findLeftSets } from "../../semaphore/left_sets.ts";
import { isSetRef, parseSetKey, parseSetRef, refOfSet } from "../../semaphore/selector.ts";
import { File } from "../../sys/file.ts";
import { parseExistingKey } from "../../sysv/keys.ts";
import { MAX_ID, memoryOf } from "../../sysv/table.ts";
import { Tally } from "../exit.ts";
import { defineCommand, option, repeatable, toggle, type Values } from "../flags/command.ts";
import { BACKUP, BYTES, JSON_FLAG, READING } from "../flags/common.ts";
import { supervising } from "../shared/removing.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { describeLeftSets } from "../views/semaphores/left_sets.ts";

const MAX_INPUT_BYTES = 16 * 2 ** 20;

function parseId(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_ID) return Number(text);
  throw usageError(`Bad id ${quote(text)}: write a decimal id, or use -M or -S for a key`);
}

const flags = {
  "shmem-id": repeatable(option("ID", parseId, "remove the segment with this id", { short: "m" })),
  "shmem-key": repeatable(
    option("KEY", parseExistingKey, "remove the segment with this key", { short: "M" }),
  ),
  "semaphore-id": repeatable(
    option("ID", parseId, "remove the semaphore set with this id", { short: "s" }),
  ),
  "semaphore-key": repeatable(
    option("KEY", parseSetKey, "remove the semaphore set with this key", { short: "S" }),
  ),
  force: toggle("also remove memory that is held, and a set on which a process waits", {
    short: "f",
  }),
  "dry-run": toggle("say what would happen, and change nothing", { short: "n" }),
  ...BACKUP,
  quiet: toggle("print only failures", { short: "q" }),
  ...JSON_FLAG,
  ...BYTES,
  ...READING,
};

const IPCRM_FLAGS = ["shmem-id", "shmem-key", "semaphore-id", "semaphore-key"] as const;

function namesOnStdin(): string[] {
  const bytes = new File(0, "standard input").readAll(MAX_INPUT_BYTES);
  const lines = new TextDecoder().decode(bytes).split("\n").map((line) => line.trim()).filter(
    Boolean,
  );
  // A size or an nattch in a second column would pass for an id. "echo $ids" is no table.
  const columns = lines.length > 1 ? /\s/ : /\t|\s\s/;
  if (lines.length > 0 && lines.every((line) => columns.test(line))) {
    throw usageError('Cannot take a table on standard input: give only names, as "list -q" prints');
  }
  return lines.flatMap((line) => line.split(/\s+/));
}

/** The operands and the flags of ipcrm, as names of memory and as semaphore sets. */
function targetsOf(
  operands: string[],
  options: Values<typeof flags>,
): { names: string[]; sets: NamedSet[] } {
  const all = [
    ...operands.flatMap((name) => name === "-" ? namesOnStdin() : [name]),
    ...options["shmem-id"].map(String),
    ...options["shmem-key"].map(formatKey),
    ...options["semaphore-id"].map(refOfSet),
  ];
  const sets = [
    ...all.filter(isSetRef).map((name) => ({ name, selector: { id: parseSetRef(name) } })),
    ...options["semaphore-key"].map((key) => ({ name: formatKey(key), selector: { key } })),
  ];
  const ipcrmCount = IPCRM_FLAGS.flatMap((flag) => options[flag]).length;
  if (operands.length + ipcrmCount === 0) {
    throw usageError('Missing an argument: the form is "shmscope rm SEG..."');
  }
  // In ipcrm, -q takes the id of a message queue. Here that id would remove a segment.
  const bareId = operands.find((name) => /^\d+$/.test(name));
  if (options.quiet && bareId && ipcrmCount > 0) {
    throw usageError(
      `Ambiguous id ${bareId}: -q means --quiet here, not a message queue; for a segment, write -m ${bareId}`,
    );
  }
  // As in "rm -s $(list of ids)", where every id but the first would be taken for a segment's.
  if (bareId && options["semaphore-id"].length + options["semaphore-key"].length > 0) {
    throw usageError(
      `Ambiguous id ${bareId}: write -s ${bareId} for a set, or -m ${bareId} for a segment`,
    );
  }
  return { names: all.filter((name) => !isSetRef(name)), sets };
}

function describeSet({ id, name, outcome, detail }: NamedSetEntry, dryRun: boolean): string {
  const what = outcome === "removed" ? "removed" : `kept: ${detail}`;
  return `Semaphore set ${id ?? name} ${dryRun ? "would be " : ""}${what}`;
}

function isRemovedSegment(entry: NamedEntry): entry is NamedEntry & Omit<Segment, "name"> {
  return entry.family === "sysv" && (entry.outcome === "removed" || entry.outcome === "marked");
}

function describe(entry: NamedEntry, dryRun: boolean): string {
  const { id = null, ref = entry.name, rss, swap, outcome, detail, backup } = entry;
  const freeing = `removed, freeing ${humanSize(memoryOf({ rss, swap }))}`;
  const what = `${dryRun ? "would be " : ""}${outcome === "removed" ? freeing : detail}`;
  return `${titleOf({ id, ref })} ${what}${backup ? `; saved as ${backup}` : ""}`;
}

const EVERYTHING = 'to see all that is safe to remove, run "shmscope clean"';

export default defineCommand({
  summary: "remove the named segments, files or semaphore sets, if no process holds them",
  description: `Unlike "clean", it does not check whether a program may still need them. Give - to \
read the names from standard input. A malformed name stops the command before anything is removed. \
A segment that is missing or refused is reported, and the others are still removed. Write \
sem:ID for a semaphore set. It is refused only if a process waits on it, and --backup does not \
save it.`,
  operands: { usage: "SEG...", min: 0, max: Infinity, complete: ["segment", "semaphore"] },
  flags,
  habits: {
    "-a": EVERYTHING,
    "--all": EVERYTHING,
    "-Q": 'use "ipcrm", since shmscope does not cover message queues',
    "-r": "name each file, since rm removes no directory",
    "-v": "leave it out, since each removal is reported",
    "-y": "leave it out, since rm does not ask",
    "--yes": "leave it out, since rm does not ask",
  },
  exclusive: [["quiet", "json"]],
  examples: [
    "shmscope rm 1 --backup removed",
    "shmscope rm -M 0x0052e2c1 --force --dry-run",
    "touch /dev/shm/job-7 && shmscope rm posix:job-7",
  ],
  async run({ flags, operands }): Promise<number> {
    const { names, sets } = targetsOf(operands, flags);
    const tally = new Tally();
    const dryRun = flags["dry-run"];
    const removal = { force: flags.force, dryRun };
    const { entries, semaphores } = await supervising(flags, tally, async (remover) => ({
      entries: await new NamedRemover(removal, remover).removeAll(names),
      semaphores: await removeNamedSets(sets, removal, remover),
    }));
    if (flags.json) {
      stdout.jsonList({ dryRun, semaphores }, "segments", entries);
    } else if (!flags.quiet) {
      const done = entries.filter(({ outcome }) => outcome !== "failed");
      for (const entry of done) stdout.line(printable(describe(entry, dryRun)));
      for (const set of semaphores) {
        if (set.outcome !== "failed") stdout.line(printable(describeSet(set, dryRun)));
      }
      const left = dryRun ? [] : findLeftSets(entries.filter(isRemovedSegment));
      for (const line of describeLeftSets(left)) note(line);
    }
    return tally.code;
  },
});
