import type { Verdict } from "../../cleanup/entry.ts";
import { KeepList } from "../../cleanup/keep_list.ts";
import { EVERY_SET, Operands } from "../../cleanup/operands.ts";
import { type Policy, USUAL_AGE_MINUTES } from "../../cleanup/policy.ts";
import { cleanUp, type Depth, type Swept } from "../../cleanup/mod.ts";
import { ScratchPattern } from "../../cleanup/scratch.ts";
import { usageError } from "../../error.ts";
import type { Override } from "../../evidence.ts";
import { parseNameGlob } from "../../memfile/refs.ts";
import { noGaps } from "../../process/gaps.ts";
import { eachPlace } from "../../segment/census.ts";
import { type Family, isSysvAlone } from "../../segment/segment.ts";
import { isSetRef } from "../../semaphore/selector.ts";
import { parseExistingKey } from "../../sysv/keys.ts";
import { EXIT, Tally } from "../exit.ts";
import {
  commaList,
  defineCommand,
  option,
  repeatable,
  toggle,
  type Values,
  withDefault,
} from "../flags/command.ts";
import { ALL_NAMESPACES, BACKUP, BYTES, READING } from "../flags/common.ts";
import { familiesOf, FAMILY } from "../flags/family.ts";
import { parseDuration, parsePath, parseSize, parseUser } from "../flags/values.ts";
import { supervising } from "../shared/removing.ts";
import { note, stdout } from "../terminal/output.ts";
import { printCleanup, printCleanupJson } from "../views/cleanup.ts";
import { noteSurprises } from "../views/cleanup_notes.ts";
import { hintElsewhere } from "../views/elsewhere.ts";
import type { FieldName } from "../views/segment_columns.ts";
import { hintAtOrphanSets } from "../views/semaphores/cleanup.ts";
import { describeLeftSets } from "../views/semaphores/left_sets.ts";

const flags = {
  yes: toggle("remove what is found; without this, only print the plan", {
    short: "y",
    instead: ["-f", "--force", "--delete", "--remove"],
  }),
  "dry-run": toggle("only print the plan, which is the default", { short: "n" }),
  "older-than": withDefault(
    `${USUAL_AGE_MINUTES}m`,
    option("DURATION", parseDuration, "remove only what has not been touched for this long", {
      instead: ["--age", "--min-age"],
    }),
  ),
  owner: commaList(
    option("USER", parseUser, "remove only what this user owns", {
      complete: "user",
      aliases: ["-u", "--user"],
    }),
  ),
  key: repeatable(option("KEY", parseExistingKey, "remove only what has this key")),
  "min-size": option("SIZE", parseSize, "remove only what is at least this large"),
  ...FAMILY,
  semaphores: toggle("also cover System V semaphore sets, which -A does not", { instead: ["-s"] }),
  name: repeatable(
    option(
      "GLOB",
      String,
      "also remove such files if no process has them open; to narrow a run, give operands",
    ),
  ),
  scratch: repeatable(
    option(
      "GLOB",
      String,
      "declare such files disposable; {pid} stands for a process that must be gone",
    ),
  ),
  keep: commaList(
    option("WHAT", String, "never remove this id, sem:ID, key, owner or name:GLOB", {
      complete: ["segment", "semaphore"],
      instead: ["--exclude"],
    }),
  ),
  "keep-file": repeatable(
    option("FILE", parsePath, "never remove what this file lists", { complete: "file" }),
  ),
  "proven-only": toggle("remove only what is proven or declared to be unneeded"),
  contents: toggle("read headers, so that no row of the plan is undecided; this changes times"),
  "ignore-last-user": toggle("remove a segment even if its last user is alive"),
  "ignore-services": toggle("remove a semaphore set even if its owner runs an older service"),
  "include-persistent": toggle("also remove what a known program keeps on purpose"),
  "include-unknown": toggle("also remove what may belong to a process that cannot be seen"),
  ...BACKUP,
  quiet: toggle("print only failures", { short: "q" }),
  changes: toggle("leave what is kept out of the report, as a log should"),
  json: toggle("print an audit record in JSON"),
  ...BYTES,
  ...ALL_NAMESPACES,
  ...READING,
};
type Options = Values<typeof flags>;

const OVERRIDES = [
  "ignore-last-user",
  "ignore-services",
  "include-persistent",
  "include-unknown",
] as const;

function depthOf({ yes, contents }: Options): Depth {
  if (yes) return "remove";
  return contents ? "read" : "plan";
}

/** Operands need no --family, but one that is given must not rule them out. */
function familiesFor(options: Options, operands: Operands | undefined): readonly Family[] {
  const allowed = familiesOf(options, operands?.families);
  for (const flag of ["name", "scratch"] as const) {
    if (options[flag].length === 0 || operands || allowed.includes("posix")) continue;
    throw usageError(`--${flag} is for files in /dev/shm: add --family posix`);
  }
  const ruledOut = operands?.families.find((family) => !allowed.includes(family));
  if (ruledOut && options.family.length > 0) {
    throw usageError(`--family leaves out ${ruledOut}, which an operand names: drop --family`);
  }
  return operands?.families ?? allowed;
}

/** A sem: operand needs no --semaphores. */
function coversSets(options: Options, operands: string[]): boolean {
  const covers = options.semaphores || operands.some(isSetRef);
  if (!options["ignore-services"]) return covers;
  if (!covers) throw usageError("--ignore-services is for semaphore sets: add --semaphores");
  const namesSome = operands.length > 0 && !operands.includes(EVERY_SET);
  if (namesSome || options.owner.length + options.key.length > 0) return true;
  throw usageError(
    "--ignore-services could break any running server: say whose sets with --owner, --key or sem:ID",
  );
}

function policyFrom(options: Options, operands: Operands | undefined): Policy {
  const keep = new KeepList();
  for (const entry of options.keep) keep.add(entry);
  for (const path of options["keep-file"]) {
    if (keep.addFile(path) > 0) continue;
    note(`${path} is empty, so it keeps nothing; if that is meant, put a # comment in it`);
  }
  return {
    operands,
    olderThan: options["older-than"],
    owners: options.owner,
    keys: options.key,
    minSize: options["min-size"] ?? 0,
    keep,
    // These may start with the path of --dir, which is known only now.
    names: options.name.map(parseNameGlob),
    provenOnly: options["proven-only"],
    scratch: options.scratch.map((text) => new ScratchPattern(text)),
    overrides: OVERRIDES.filter((flag) => options[flag]).map((flag): Override => `--${flag}`),
  };
}

/** What was to be removed and then stayed is news too. */
function isChange({ verdict }: Verdict): boolean {
  return verdict !== "keep";
}

export default defineCommand({
  summary: "find leaked shared memory, and with --yes remove it",
  description: `Finds System V segments that nothing has attached and that show no sign of use. \
With --family posix it also finds the files in /dev/shm that a known program has leaked, or that \
you declare with --scratch. Operands narrow the run to what they name, and a posix: operand may be \
a pattern. The data of an unknown program is only presumed unneeded, so give unattended runs \
--proven-only. "inspect" shows why an object stays.`,
  operands: { usage: "[SEG...]", min: 0, max: Infinity, complete: ["segment", "semaphore"] },
  flags,
  habits: {
    "--orphans": "leave it out, since clean removes only orphans",
    "-v": "leave it out, since every object gets a row with its reason",
  },
  exclusive: [["quiet", "json"], ["yes", "dry-run"], ["target", "all-namespaces"]],
  examples: [
    "shmscope clean",
    "shmscope clean --family sysv,posix --proven-only --yes",
    "shmscope clean --family sysv,posix --scratch 'job-{pid}-*' --proven-only --yes",
    "shmscope clean 'posix:job-*' --scratch 'job-*' --older-than 2h --yes",
    "shmscope clean --semaphores --owner root --yes",
    "shmscope clean --older-than 1d --keep owner:root --keep 0x0052e2c1 --backup removed --yes",
  ],
  async run({ flags, operands: texts }): Promise<number> {
    const everywhere = flags["all-namespaces"];
    const operands = texts.length > 0 ? new Operands(texts, everywhere) : undefined;
    const families = familiesFor(flags, operands);
    const semaphores = coversSets(flags, texts);
    const policy = policyFrom(flags, operands);
    const tally = new Tally();
    const gaps = noGaps();
    const depth = depthOf(flags);
    const swept: Swept[] = [];
    await supervising(flags, tally, async (remover) => {
      for (const place of eachPlace(everywhere, gaps)) {
        swept.push(await cleanUp({ policy, families, semaphores, depth }, place, remover));
      }
    });
    const entries = swept.flatMap(({ entries }) => entries);
    const sets = swept.flatMap(({ sets }) => sets);
    const leftSets = describeLeftSets(swept.flatMap(({ leftSets }) => leftSets), everywhere);
    for (const { id, detail } of entries.filter(({ outcome }) => outcome === "marked")) {
      note(`Segment ${id} was attached in the instant before its removal: ${detail}`);
      tally.raise(EXIT.failed);
    }
    tally.gaps(gaps);
    const shown = flags.changes ? entries.filter(isChange) : entries;
    const report = {
      entries: shown,
      sets: flags.changes ? sets.filter(isChange) : sets,
      depth,
      policy,
    };
    if (flags.json) {
      printCleanupJson(report);
      for (const line of leftSets) note(line);
    } else if (!flags.quiet) {
      const named: FieldName[] = isSysvAlone(families) ? ["id", "key"] : ["ref"];
      printCleanup(report, {
        bytes: flags.bytes,
        identity: everywhere ? ["namespace", ...named] : named,
      });
      for (const line of leftSets) stdout.line(`${line}.`);
      if (!semaphores && !operands && !flags.changes && leftSets.length === 0) hintAtOrphanSets();
    }
    if (!flags.quiet) noteSurprises(report, flags.json || flags.changes);
    if (!operands && !flags.changes) {
      hintElsewhere(flags, {
        empty: !entries.some(isChange) && !sets.some(isChange),
        memory: entries.reduce((sum, { memory }) => sum + memory, 0),
      });
    }
    return tally.code;
  },
});
