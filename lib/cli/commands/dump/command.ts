import { DumpStream } from "../../../dump/stream/stream.ts";
import { MAX_NOTE_LENGTH } from "../../../dump/write/acquire.ts";
import { DumpDirectory } from "../../../dump/write/directory.ts";
import { type DumpPlan, DumpRun } from "../../../dump/write/run.ts";
import { ShmError, tolerate, usageError } from "../../../error.ts";
import { labelOf } from "../../../segment/segment.ts";
import { assertNamedOrAll } from "../../shared/all_segments.ts";
import { defineCommand, option, toggle, type Values, withDefault } from "../../flags/command.ts";
import { ALL_NAMESPACES, BYTES, JSON_FLAG, READING } from "../../flags/common.ts";
import { FAMILY } from "../../flags/family.ts";
import { parsePath } from "../../flags/values.ts";
import { readOptions } from "../../shared/reading.ts";
import { note, stdout } from "../../terminal/output.ts";
import { startProgress } from "../../terminal/progress.ts";
import { dumpAll, dumpNamed } from "./choice.ts";
import { DumpReport } from "./report.ts";

const STREAM = "-";
const USE_CAT = 'For the bytes alone, use "shmscope cat SEG > FILE"';

function parseNote(text: string): string {
  if (text.length <= MAX_NOTE_LENGTH) return text;
  throw usageError(`Too long: the limit is ${MAX_NOTE_LENGTH} characters`);
}

const flags = {
  output: withDefault(
    ".",
    option("DIR", parsePath, "write here, creating it; - streams a tar to standard output", {
      short: "o",
      complete: "directory",
    }),
  ),
  all: toggle("dump every segment", { short: "a" }),
  ...FAMILY,
  resume: toggle("complete an earlier run, and skip the dumps that it finished"),
  "no-hash": toggle(
    "skip the checksum, which is slow for a large sparse segment; verify then fails",
  ),
  compress: toggle("compress the images with zstd", { instead: ["-z", "--gzip", "--zstd"] }),
  "check-stable": toggle("read again, and record the ranges that changed meanwhile"),
  "no-space-check": toggle("attach even if the image might not fit"),
  case: option("TEXT", parseNote, "a case name for the manifest"),
  note: option("TEXT", parseNote, "a note for the manifest"),
  ...JSON_FLAG,
  ...BYTES,
  ...ALL_NAMESPACES,
  ...READING,
};
type Options = Values<typeof flags>;

function assertCoherent(flags: Options, operands: string[]): void {
  assertNamedOrAll("dump", flags, operands);
  if (flags.output !== STREAM) return;
  if (flags.json) throw usageError("Cannot print JSON with -o -: the tar takes standard output");
  if (flags.resume) throw usageError("Cannot resume a stream: give -o a directory");
  if (stdout.isTerminal()) {
    throw usageError("Cannot write a tar to a terminal: pipe it, or give -o a directory");
  }
}

function openDirectory(path: string): DumpDirectory {
  const directory = tolerate(["ENOTDIR"], () => new DumpDirectory(path));
  if (directory) return directory;
  const message = `Cannot write in ${path}: -o takes a directory, not a file. ${USE_CAT}`;
  throw new ShmError("not-found", message);
}

function planOf(flags: Options, report: DumpReport): DumpPlan {
  const { output, compress, note } = flags;
  return {
    compress,
    note,
    case: flags.case,
    hash: !flags["no-hash"],
    checkStable: flags["check-stable"],
    checkRoom: !flags["no-space-check"],
    acrossNamespaces: flags["all-namespaces"],
    resumeIn: flags.resume ? output : undefined,
    openOutput: () => output === STREAM ? new DumpStream(stdout.file) : openDirectory(output),
    reading: readOptions(flags),
    startProgress: (segment) => startProgress(labelOf(segment)),
    onFailure: (error, segments) => report.fail(error, segments),
  };
}

/** Whether the user seems to expect one file of raw bytes, as `cat` gives. */
function expectsBytes({ output, json }: Options, operands: string[]): boolean {
  if (operands.length !== 1 || json) return false;
  if (output !== ".") return /\.(bin|raw|img|dat|mem|dump|dmp)$/i.test(output);
  // A script may well read the status line from a pipe. A person is unlikely to.
  return stdout.file.stat().type === "file" || (!stdout.isTerminal() && Deno.stderr.isTerminal());
}

export default defineCommand({
  summary: "save segments to files, with their details and checksums",
  description: `It never overwrites a dump, and checks for room before it attaches anything. A \
dump is not a snapshot: a program can write to the segment while it is being read.`,
  operands: { usage: "SEG...", min: 0, max: Infinity, complete: ["segment"] },
  flags,
  exclusive: [["target", "all-namespaces"]],
  examples: [
    'shmscope dump 0 -o case --case IR-204 --note "before the restart"',
    "shmscope dump --all -o case --compress --check-stable --resume",
    "shmscope dump 0 -o - | tar -x",
  ],
  async run({ flags, operands }): Promise<number> {
    assertCoherent(flags, operands);
    const report = new DumpReport(
      flags.output === STREAM ? undefined : flags.output,
      flags["all-namespaces"],
    );
    const { tally } = report;
    using run = new DumpRun(planOf(flags, report));
    if (flags.all) await dumpAll(run, flags, tally);
    else await dumpNamed(run, operands, flags.resume, tally);
    run.finish();
    report.print(run, flags.json);
    if (run.dumped.length > 0 && expectsBytes(flags, operands)) {
      const place = flags.output === "."
        ? "the current directory"
        : `the directory ${flags.output}`;
      note(`The dump's files are in ${place}. ${USE_CAT}`);
    }
    return tally.code;
  },
});
