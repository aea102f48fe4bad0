import { KeepList } from "../../cleanup/keep_list.ts";
import { decide, type Policy, type Verdict } from "../../cleanup/plan.ts";
import { takeTurn } from "../../cleanup/turn.ts";
import { plural } from "../../format.ts";
import type { SegmentRow } from "../../proc/sysvipc_shm.ts";
import { type Segment, Survey } from "../../segment/survey.ts";
import { totalsOf } from "../../segment/totals.ts";
import { EXIT } from "../exit.ts";
import {
  commaList,
  defineCommand,
  option,
  repeatable,
  toggle,
  type Values,
  withDefault,
} from "../flags/command.ts";
import { BACKUP, READING } from "../flags/common.ts";
import { parseDuration, parsePath, parseSize, parseUser } from "../flags/values.ts";
import { keyOption } from "../new_segment.ts";
import { Remover, type Result } from "../remover.ts";
import { red } from "../terminal/color.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { printTable, type TableColumn } from "../terminal/table.ts";
import { fieldsNamed, toColumn } from "../views/segment_columns.ts";

const flags = {
  yes: toggle("remove them; without this, only plan", { short: "y" }),
  "dry-run": toggle("only plan, which is the default", { hidden: true }),
  "older-than": withDefault(
    "10m",
    option("DURATION", parseDuration, "only if untouched this long"),
  ),
  owner: commaList(option("USER", parseUser, "only this owner's", { complete: "user" })),
  key: repeatable(keyOption("only the segment with this key")),
  "min-size": option("SIZE", parseSize, "only those at least this large"),
  keep: commaList(option("WHAT", String, "spare this id, key or owner", { complete: "segment" })),
  "keep-file": repeatable(
    option("FILE", parsePath, "spare the ids, keys and owners listed here", { complete: "file" }),
  ),
  "include-persistent": toggle("do not spare programs that keep segments on purpose"),
  "include-unknown": toggle("also remove unattached segments whose processes cannot be seen"),
  ...BACKUP,
  quiet: toggle("print only failures", { short: "q" }),
  json: toggle("print an audit record in JSON"),
  ...READING,
};
type Options = Values<typeof flags>;

type Entry = Segment & Verdict & { outcome: Result["outcome"] | null; backup: string | null };

function policyFrom(options: Options): Policy {
  const keep = new KeepList();
  for (const entry of options.keep) keep.add(entry);
  for (const path of options["keep-file"]) {
    if (keep.addFile(path) > 0) continue;
    note(`${path} is empty, so it keeps nothing; if that is meant, put a # comment in it`);
  }
  return {
    olderThan: options["older-than"],
    owners: options.owner,
    keys: options.key,
    minSize: options["min-size"] ?? 0,
    keep,
    includePersistent: options["include-persistent"],
    includeUnknown: options["include-unknown"],
  };
}

function plan(policy: Policy): Map<SegmentRow, Entry> {
  const survey = new Survey();
  const now = Date.now() / 1000;
  return new Map(survey.rows.map((row) => {
    const segment = survey.describe(row);
    return [row, { ...segment, ...decide(row, segment, policy, now), outcome: null, backup: null }];
  }));
}

async function carryOut(entries: Map<SegmentRow, Entry>, options: Options): Promise<number> {
  using remover = new Remover(options);
  const sparePersistent = !options["include-persistent"];
  for (const [row, entry] of entries) {
    const { verdict, detail, outcome: _outcome, backup: _backup, ...segment } = entry;
    if (verdict === "keep") {
      entry.outcome = "kept";
      continue;
    }
    const result = await remover.remove(row, segment, { sparePersistent });
    Object.assign(entry, result, { detail: result.detail || detail });
    if (result.outcome !== "marked") continue;
    note(`Segment ${row.id} was attached in the instant before its removal: ${result.detail}`);
    remover.tally.raise(EXIT.failed);
  }
  return remover.tally.code;
}

function printEntries(entries: Entry[], acted: boolean): void {
  const columns: TableColumn<Entry>[] = [
    ...fieldsNamed(["id", "key", "owner", "size", "rss"]).map(([name, field]) =>
      toColumn(name, field)
    ),
    { ...toColumn(...fieldsNamed(["age"])[0]!), rank: 7 },
    {
      title: acted ? "OUTCOME" : "VERDICT",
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
  if (entries.length > 0) printTable(columns, entries);
}

function report(entries: Entry[], options: Options): void {
  const { yes } = options;
  const freed = totalsOf(
    entries.filter(({ verdict, outcome }) => yes ? outcome === "removed" : verdict === "remove"),
  );
  if (options.json) {
    const head = { time: new Date().toISOString(), dryRun: !yes, freed };
    return stdout.jsonList(head, "segments", entries);
  }
  if (options.quiet) return;
  printEntries(entries, yes);
  if (freed.segments === 0) return stdout.line(yes ? "Removed nothing." : "Nothing to remove.");
  stdout.line(
    `${yes ? "Removed" : "Would remove"} ${plural(freed.segments, "segment")} ` +
      `(${humanSize(freed.size)}), freeing ${plural(freed.segments, "id")} and ` +
      `${humanSize(freed.memory)} of memory.`,
  );
  if (yes) return;
  const header = ", which first checks each header and spares PHP's";
  stdout.line("This plan has changed nothing, and has not read contents.");
  stdout.line(`To act, add --yes${options["include-persistent"] ? "" : header}.`);
}

export default defineCommand({
  summary: "plan the removal of orphans; act with --yes",
  description: `Removes only unattached segments whose creator and last user are provably gone. \
Some programs keep such segments on purpose and cannot be recognised: protect those with --keep.`,
  flags,
  exclusive: [["quiet", "json"], ["yes", "dry-run"]],
  examples: [
    "shmscope clean",
    "shmscope clean --older-than 1d --keep owner:root --keep 0x0052e2c1 --backup removed --yes",
  ],
  async run({ flags }): Promise<number> {
    const policy = policyFrom(flags);
    using _turn = flags.yes ? takeTurn() : null;
    const entries = plan(policy);
    const code = flags.yes ? await carryOut(entries, flags) : EXIT.ok;
    report([...entries.values()], flags);
    return code;
  },
});
