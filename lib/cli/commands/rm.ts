import type { Result } from "../../cleanup/entry.ts";
import type { Remover } from "../../cleanup/remover.ts";
import { assertMayRemove, removeUnchanged } from "../../cleanup/sysv_removal.ts";
import { caught, ShmError, usageError } from "../../error.ts";
import type { SegmentRow } from "../../proc/sysvipc_shm.ts";
import { nameHolders } from "../../process/holders.ts";
import { parseLiveSelector, resolveSelector } from "../../segment/selector.ts";
import { type Segment, Survey } from "../../segment/survey.ts";
import { File } from "../../sys/file.ts";
import { pruneRecords } from "../../sysv/look_recorder.ts";
import type { SemaphoreSet } from "../../sysv/semaphores.ts";
import { memoryOf, noSuchSegment } from "../../sysv/table.ts";
import { Tally } from "../exit.ts";
import { defineCommand, toggle, type Values } from "../flags/command.ts";
import { BACKUP, JSON_FLAG, READING } from "../flags/common.ts";
import { supervising } from "../supervisor.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { describeLeftSet } from "../views/cleanup.ts";

const MAX_INPUT_BYTES = 16 * 2 ** 20;

const flags = {
  force: toggle("mark an attached segment, to go at its last detach", { short: "f" }),
  "dry-run": toggle("say what would happen, and change nothing"),
  ...BACKUP,
  ...JSON_FLAG,
  ...READING,
};
type Options = Values<typeof flags>;
type Entry = Partial<Segment> & Result & { name: string; semaphoreSet?: SemaphoreSet | null };

function namesOnStdin(): string[] {
  const bytes = new File(0, "standard input").readAll(MAX_INPUT_BYTES);
  const lines = new TextDecoder().decode(bytes).split("\n").map((line) => line.trim()).filter(
    Boolean,
  );
  // A size or an nattch in a second column would pass for an id. "echo $ids" is no table.
  const columns = lines.length > 1 ? /\s/ : /\t|\s\s/;
  if (lines.length > 0 && lines.every((line) => columns.test(line))) {
    throw usageError('Cannot take a table on standard input: give only ids, as "list -q" prints');
  }
  return lines.flatMap((line) => line.split(/\s+/));
}

/** Each name's id or error. A name that is malformed or ambiguous stops the whole command. */
function resolveAll(names: string[]): Map<number | ShmError, string> {
  const selectors = names.map(parseLiveSelector);
  return new Map(selectors.map((selector, index) => {
    const id = caught(() => resolveSelector(selector).id);
    if (id instanceof ShmError && id.kind === "usage") throw id;
    return [id, names[index]!];
  }));
}

async function removeOne(
  row: SegmentRow,
  segment: Segment,
  remover: Remover,
  options: Options,
): Promise<Result> {
  const holders = nameHolders(row.nattch, segment.holders);
  const refusal = (why: string): ShmError =>
    new ShmError("refused", `Cannot remove segment ${row.id}: ${why}`);
  assertMayRemove(row);
  if (row.nattch > 0 && !options.force) {
    const wayOut = row.marked ? "it is already marked for removal" : "--force marks it for removal";
    throw refusal(`it is held by ${holders}; ${wayOut}, to go at its last detach`);
  }
  if (options["dry-run"]) {
    return row.nattch > 0
      ? { outcome: "marked", detail: `marked for removal, still held by ${holders}`, backup: null }
      : { outcome: "removed", detail: "", backup: null };
  }
  const result = await removeUnchanged(row, {
    ...remover.reading,
    force: options.force,
    backUp: remover.backupMaker(segment),
  });
  if (result.outcome === "gone") throw noSuchSegment(row.id);
  if (result.outcome === "kept") throw refusal(result.detail);
  return result;
}

function describe({ id, rss, swap, outcome, detail, backup }: Entry, dryRun: boolean): string {
  const freeing = `removed, freeing ${humanSize(memoryOf({ rss, swap }))}`;
  const what = `${dryRun ? "would be " : ""}${outcome === "removed" ? freeing : detail}`;
  return `Segment ${id} ${what}${backup ? `; saved as ${backup}` : ""}`;
}

export default defineCommand({
  summary: "remove the named segments",
  description: `A SEG of - reads names from standard input. A malformed name stops the command \
before anything is removed; a segment that is missing or refused is reported, and the rest go on.`,
  operands: { usage: "SEG...", min: 1, max: Infinity, complete: ["segment"] },
  flags,
  examples: [
    "shmscope rm 1 --backup removed",
    "shmscope rm 1 --dry-run",
  ],
  async run({ flags, operands }): Promise<number> {
    const targets = resolveAll(operands.flatMap((name) => name === "-" ? namesOnStdin() : [name]));
    const survey = new Survey();
    const [tally, entries] = [new Tally(), [] as Entry[]];
    await supervising(flags, tally, async (remover) => {
      for (const [id, name] of targets) {
        let known = {};
        const result = await remover.attempt(() => {
          if (id instanceof ShmError) throw id;
          const row = survey.row(id);
          const segment = survey.describe(row);
          known = { ...segment, semaphoreSet: survey.evidence.semaphores.withKey(row.key) };
          return removeOne(row, segment, remover, flags);
        });
        entries.push({ name, ...known, ...result });
      }
    });
    const dryRun = flags["dry-run"];
    if (!dryRun) pruneRecords();
    if (flags.json) stdout.jsonList({ dryRun }, "segments", entries);
    else {
      const done = entries.filter(({ outcome }) => outcome !== "failed");
      for (const entry of done) stdout.line(printable(describe(entry, dryRun)));
      for (const { id, outcome, semaphoreSet } of dryRun ? [] : done) {
        if (semaphoreSet && outcome !== "kept") note(describeLeftSet(id!, semaphoreSet));
      }
    }
    return tally.code;
  },
});
