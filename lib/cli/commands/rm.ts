import { type NamedEntry, NamedRemover } from "../../cleanup/named_removal.ts";
import { usageError } from "../../error.ts";
import { titleOf } from "../../segment/segment.ts";
import { File } from "../../sys/file.ts";
import { memoryOf } from "../../sysv/table.ts";
import { Tally } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { BACKUP, BYTES, JSON_FLAG, READING } from "../flags/common.ts";
import { supervising } from "../shared/removing.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { describeLeftSet } from "../views/cleanup.ts";

const MAX_INPUT_BYTES = 16 * 2 ** 20;

const flags = {
  force: toggle("remove what is held; its memory goes when its last holder lets go", {
    short: "f",
  }),
  "dry-run": toggle("say what would happen, and change nothing"),
  ...BACKUP,
  quiet: toggle("print only failures", { short: "q" }),
  ...JSON_FLAG,
  ...BYTES,
  ...READING,
};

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

function describe(entry: NamedEntry, dryRun: boolean): string {
  const { id = null, ref = entry.name, rss, swap, outcome, detail, backup } = entry;
  const freeing = `removed, freeing ${humanSize(memoryOf({ rss, swap }))}`;
  const what = `${dryRun ? "would be " : ""}${outcome === "removed" ? freeing : detail}`;
  return `${titleOf({ id, ref })} ${what}${backup ? `; saved as ${backup}` : ""}`;
}

export default defineCommand({
  summary: "remove the named segments or files, if nobody holds them",
  description: `Unlike "clean", it does not check whether a program may still need them. Give - to \
read the names from standard input. A malformed name stops the command before anything is removed. \
A segment that is missing or refused is reported, and the others are still removed.`,
  operands: { usage: "SEG...", min: 1, max: Infinity, complete: ["segment"] },
  flags,
  exclusive: [["quiet", "json"]],
  examples: [
    "shmscope rm 1 --backup removed",
    "shmscope rm 1 --dry-run",
    "touch /dev/shm/job-7 && shmscope rm posix:job-7",
  ],
  async run({ flags, operands }): Promise<number> {
    const names = operands.flatMap((name) => name === "-" ? namesOnStdin() : [name]);
    const tally = new Tally();
    const dryRun = flags["dry-run"];
    const entries = await supervising(
      flags,
      tally,
      (remover) => new NamedRemover({ force: flags.force, dryRun }, remover).removeAll(names),
    );
    if (flags.json) {
      stdout.jsonList({ dryRun }, "segments", entries);
    } else if (!flags.quiet) {
      const done = entries.filter(({ outcome }) => outcome !== "failed");
      for (const entry of done) stdout.line(printable(describe(entry, dryRun)));
      for (const { id, outcome, semaphoreSet } of dryRun ? [] : done) {
        if (semaphoreSet && outcome !== "kept") note(describeLeftSet(id!, semaphoreSet));
      }
    }
    return tally.code;
  },
});
