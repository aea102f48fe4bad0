import { acquire, type Acquisition, MAX_NOTE_LENGTH } from "../../dump/acquire.ts";
import { DumpDirectory } from "../../dump/directory.ts";
import { pathIn } from "../../dump/location.ts";
import { filesOf } from "../../dump/names.ts";
import { type ShmError, usageError } from "../../error.ts";
import { plural } from "../../format.ts";
import { eachNamespace, gapErrors, type Gaps } from "../../segment/census.ts";
import { parseLiveSelector, resolveSelector } from "../../segment/selector.ts";
import { type Segment, Survey } from "../../segment/survey.ts";
import { Tally } from "../exit.ts";
import { defineCommand, option, toggle, type Values, withDefault } from "../flags/command.ts";
import { ALL_NAMESPACES, JSON_FLAG, READING } from "../flags/common.ts";
import { parsePath } from "../flags/values.ts";
import { openTelling } from "../reading.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { note, stdout } from "../terminal/output.ts";
import { startProgress } from "../terminal/progress.ts";

function parseNote(text: string): string {
  if (text.length <= MAX_NOTE_LENGTH) return text;
  throw usageError(`Too long: the limit is ${MAX_NOTE_LENGTH} characters`);
}

const flags = {
  output: withDefault(
    ".",
    option("DIR", parsePath, "write here, creating it", { short: "o", complete: "directory" }),
  ),
  all: toggle("dump every segment", { short: "a" }),
  "no-hash": toggle("skip SHA-256, which has to hash holes too; verify then proves nothing"),
  compress: toggle("write zstd"),
  "check-stable": toggle("read again, and record the ranges that changed meanwhile"),
  case: option("TEXT", parseNote, "a case name for the manifest"),
  note: option("TEXT", parseNote, "a note for the manifest"),
  ...JSON_FLAG,
  ...ALL_NAMESPACES,
  ...READING,
};
type Options = Values<typeof flags>;
type Acquired = Awaited<ReturnType<typeof acquire>>;

/** Publishing rewrites SHA256SUMS, so small dumps wait for each other, but not for long. */
const BATCH = { dumps: 200, bytes: 64 * 2 ** 20 };

class DumpRun {
  readonly tally = new Tally();
  readonly #options: Options;
  readonly #dumps: object[] = [];
  readonly #errors: object[] = [];
  readonly #lines: string[] = [];
  #directory: DumpDirectory | undefined;
  #batch: Acquired[] = [];

  constructor(options: Options) {
    this.#options = options;
  }

  async dumpEach(survey: Survey, ids: number[]): Promise<void> {
    // All are described first, so that no manifest shows what dumping another segment did.
    const segments = ids.flatMap((id) =>
      this.tally.attempt(() => survey.describe(survey.row(id))) ?? []
    );
    for (const segment of segments) {
      const directory = this.#directory ??= new DumpDirectory(this.#options.output);
      const waiting = this.#batch.reduce((sum, { manifest }) => sum + manifest.segment.size, 0);
      if (this.#batch.length >= BATCH.dumps || waiting + segment.size > BATCH.bytes) {
        this.#publish();
      }
      await this.#stage(segment, survey, directory)
        .catch((error) => this.#record([segment], this.tally.fail(error)));
    }
    this.#publish();
  }

  /** Printed last, so that a closed pipe cannot cut the dumping short. */
  report(): void {
    if (this.#options.json) stdout.jsonList({ errors: this.#errors }, "dumps", this.#dumps);
    else for (const line of this.#lines) stdout.line(printable(line));
    if (this.#lines.length === 0 && this.tally.code === 0) note("No segments to dump");
  }

  async #stage(segment: Segment, survey: Survey, directory: DumpDirectory): Promise<void> {
    const options = this.#options;
    const { id, namespace } = segment;
    const stem = options["all-namespaces"] ? `shm-${namespace}-${id}` : `shm-${id}`;
    directory.assertFree(stem);
    using source = openTelling(id, options, survey.mappings);
    using progress = startProgress(`segment ${id}`);
    const job: Acquisition = {
      ...{ segment, source, directory, stem, onProgress: progress.update },
      hash: !options["no-hash"],
      compress: options.compress,
      checkStable: options["check-stable"],
      case: options.case,
      note: options.note,
    };
    this.#batch.push(await acquire(job));
  }

  #publish(): void {
    const batch = this.#batch.splice(0);
    if (batch.length === 0) return;
    using staged = new DisposableStack();
    for (const dump of batch) staged.use(dump);
    try {
      this.#directory!.publish(batch);
    } catch (error) {
      return this.#record(batch.map(({ manifest }) => manifest.segment), this.tally.fail(error));
    }
    for (const dump of batch) this.#describe(dump);
  }

  #describe({ stem, manifest: { segment, image, route, stability } }: Acquired): void {
    const { id, namespace, size } = segment;
    const [path, manifest] = [image.file, filesOf(stem).manifest]
      .map((name) => pathIn(this.#options.output, name));
    const [{ sha256 }, stable] = [image, stability?.stable ?? null];
    this.#dumps.push({ id, namespace, size, image: path, manifest, sha256, route, stable });
    const data = image.extents.ranges.reduce((sum, { length }) => sum + length, 0);
    const trace = route === "borrow" ? "left no trace" : "set atime, dtime and lpid";
    this.#lines.push(`${path}: ${humanSize(size)}, ${humanSize(data)} of data; ${trace}`);
    if (stability?.stable === false) {
      const ranges = plural(stability.changed.ranges.length, "range");
      note(`Segment ${id} changed during the dump, in ${ranges}: see ${manifest}`);
    }
  }

  #record(segments: Segment[], error: ShmError): void {
    for (const { id, namespace } of segments) {
      this.#errors.push({ id, namespace, error: error.message });
    }
  }
}

export default defineCommand({
  summary: "write images, manifests and SHA256SUMS",
  description:
    "Never overwrites. A dump is no atomic snapshot: a live segment may change under it.",
  operands: { usage: "SEG...", min: 0, max: Infinity, complete: ["segment"] },
  flags,
  exclusive: [["target", "all-namespaces"]],
  examples: [
    'shmscope dump 0 -o case --case IR-204 --note "before the restart"',
    "shmscope dump --all -o case --compress --check-stable",
  ],
  async run({ flags, operands }): Promise<number> {
    if (flags.all === operands.length > 0) {
      throw usageError("Either name the segments to dump, or give --all");
    }
    if (flags.output === "-") throw usageError('Cannot dump to standard output: use "cat"');
    if (flags["all-namespaces"] && !flags.all) throw usageError("--all-namespaces needs --all");
    const run = new DumpRun(flags);
    const named = operands.map(parseLiveSelector)
      .flatMap((selector) => run.tally.attempt(() => resolveSelector(selector).id) ?? []);
    const gaps: Gaps = { skipped: [], hiddenProcesses: 0 };
    for (const _namespace of flags["all-namespaces"] ? eachNamespace(gaps) : [null]) {
      const survey = new Survey();
      await run.dumpEach(survey, flags.all ? survey.rows.map(({ id }) => id) : [...new Set(named)]);
    }
    for (const error of gapErrors(gaps)) run.tally.fail(error);
    run.report();
    return run.tally.code;
  },
});
