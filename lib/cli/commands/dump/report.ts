import { filesOf, imageName } from "../../../dump/format/names.ts";
import { pathIn } from "../../../dump/read/location.ts";
import type { DumpRun, FailedSegment } from "../../../dump/write/run.ts";
import type { Summary } from "../../../dump/write/summary.ts";
import { ShmError } from "../../../error.ts";
import { plural } from "../../../format.ts";
import { labelOf, titleOf } from "../../../segment/segment.ts";
import { Tally } from "../../exit.ts";
import { printable } from "../../terminal/escape.ts";
import { humanSize } from "../../terminal/humanize.ts";
import { note, stdout } from "../../terminal/output.ts";
import { describeVanished } from "../../views/collection.ts";

/** What a run of `dump` has to say. Printed last, so that a closed pipe cannot cut the run short. */
export class DumpReport {
  readonly tally = new Tally();
  /** Undefined when the dumps themselves take standard output. */
  readonly #directory: string | undefined;
  readonly #acrossNamespaces: boolean;
  readonly #errors: object[] = [];
  #taken: { first: ShmError; count: number } | undefined;

  constructor(directory: string | undefined, acrossNamespaces: boolean) {
    this.#acrossNamespaces = acrossNamespaces;
    this.#directory = directory;
  }

  fail(error: ShmError, segments: FailedSegment[]): void {
    // A rerun meets a taken name for each finished segment, and one line says it all.
    if (error.code === "EEXIST") {
      this.#taken ??= { first: error, count: 0 };
      this.#taken.count++;
    } else {
      this.tally.fail(this.#naming(error, segments));
    }
    for (const { id, ref, namespace } of segments) {
      this.#errors.push({ id, ref, namespace, error: error.message });
    }
  }

  print({ dumped, skipped, vanished }: DumpRun, json: boolean): void {
    this.#noteTaken();
    for (const { id, ref, stem, changes } of dumped) {
      if (!changes) continue;
      const ranges = plural(changes, "range");
      const manifest = this.#path(filesOf(stem).manifest);
      note(`${titleOf({ id, ref })} changed during the dump, in ${ranges}: see ${manifest}`);
    }
    if (json) {
      const dumps = Iterator.from(dumped).map((dump) => this.#json(dump));
      stdout.jsonList({ errors: this.#errors, skipped, vanished }, "dumps", dumps);
    } else {
      for (const dump of dumped) {
        if (this.#directory === undefined) note(this.#line(dump));
        else stdout.line(printable(this.#line(dump)));
      }
    }
    for (const item of vanished) note(describeVanished(item, this.#acrossNamespaces));
    if (skipped > 0) note(`Skipped ${plural(skipped, "segment")}, dumped already`);
    else if (dumped.length === 0 && this.tally.code === 0) note("No segments to dump");
  }

  /** An error about the output, such as a full disk, does not itself say whose dump it cost. */
  #naming(error: ShmError, segments: FailedSegment[]): ShmError {
    if (segments.every((segment) => error.message.includes(labelOf(segment)))) return error;
    const labels = segments.map((segment) =>
      labelOf(segment) + (this.#acrossNamespaces ? ` of namespace ${segment.namespace}` : "")
    );
    return new ShmError(error.kind, `${error.message} (not dumped: ${labels.join(", ")})`, error);
  }

  #noteTaken(): void {
    if (!this.#taken) return;
    const { first, count } = this.#taken;
    const others = count > 1 ? ` (and the same for ${plural(count - 1, "more segment")})` : "";
    const message = `${first.message}, or skip finished dumps with --resume${others}`;
    this.tally.fail(new ShmError(first.kind, message));
  }

  #path(name: string): string {
    return this.#directory === undefined ? name : pathIn(this.#directory, name);
  }

  #json({ id, ref, namespace, size, stem, compressed, sha256, route, changes }: Summary): object {
    const [image, manifest] = [imageName(stem, compressed), filesOf(stem).manifest]
      .map((name) => this.#path(name));
    const stable = changes === null ? null : changes === 0;
    return { id, ref, namespace, size, image, manifest, sha256, route, stable };
  }

  #line({ stem, compressed, size, data, trace: changed }: Summary): string {
    const trace = changed.length === 0
      ? "left no trace"
      : `set ${changed.join(", ").replace(/, (?=\w+$)/, " and ")}`;
    const path = this.#path(imageName(stem, compressed));
    return `${path}: ${humanSize(size)}, ${humanSize(data)} of data; ${trace}`;
  }
}
