import { usageError } from "../../error.ts";
import { roundDown } from "../../format.ts";
import { classPalette, formatOffset, hexLine, LINE_BYTES } from "../../scan/hex_line.ts";
import { type Matcher, patternMatcher } from "../../scan/matchers.ts";
import { parseHex, type Pattern, textPattern } from "../../scan/pattern.ts";
import { search } from "../../scan/search.ts";
import { spans, split } from "../../scan/walk.ts";
import { labelOf, titleOf } from "../../segment/segment.ts";
import { type Range, readBytes } from "../../source/byte_source.ts";
import type { LiveSource, ReadOptions } from "../../source/live_source.ts";
import { parseOffset } from "../flags/values.ts";
import { rangeIn } from "../shared/reading.ts";
import { bold, getColorEnabled } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { truncate } from "../terminal/text_width.ts";
import { positionAfter } from "./keys.ts";
import { inPlaceOf, type Sampled } from "./sample.ts";
import type { StatusLine } from "./status_line.ts";
import type { Size } from "./terminal.ts";

/** The title and the status line. */
const FIXED_LINES = 2;
const SEARCH_SLICE = 32 * 2 ** 20;
const GO_TO = "Go to offset (4096, 0x1000, 4K, or -16 from the end)";
const SGR = { plain: 0, changed: "1;7", found: "1;4" };

/** A scrolling hex view of one segment, which it reads only while it is open. */
export class Viewer implements Disposable {
  readonly keys = "g go to  / find text  x find hex  n next  d next data  ? help  q back";
  readonly #segment: Sampled;
  readonly #status: StatusLine;
  readonly #source: LiveSource;
  #top = 0;
  /** What was on the screen at the last refresh, and at the one before. */
  #shown: { start: number; bytes: Uint8Array } | undefined;
  #earlier: { start: number; bytes: Uint8Array } | undefined;
  #matcher: Matcher | undefined;
  #found: Range | undefined;
  /** A search under way, which `work` takes a slice at a time so that keys are still heard. */
  #slices: Iterator<Range> | undefined;
  #searchStart = 0;

  constructor(segment: Sampled, status: StatusLine, options: ReadOptions) {
    this.#segment = segment;
    this.#status = status;
    const warn = (text: string): void => {
      status.message = text;
    };
    this.#source = inPlaceOf(segment, () => segment.live.open({ ...options, warn }));
  }

  get busy(): boolean {
    return this.#slices !== undefined;
  }

  /** Throws once the segment is gone, so that the viewer does not keep its memory. */
  refresh(): void {
    const segment = this.#segment;
    if (inPlaceOf(segment, () => segment.live.isAbandoned(this.#source))) {
      throw usageError(`${titleOf(segment)} has been removed`);
    }
    this.#earlier = this.#shown;
  }

  /** False if the key does nothing here. */
  press(key: string, { rows }: Size): boolean {
    const wasSearching = this.busy;
    this.#slices = undefined;
    const page = Math.max(1, rows - FIXED_LINES);
    const last = Math.max(0, Math.ceil(this.#source.size / LINE_BYTES) - page);
    const line = positionAfter(key, this.#top / LINE_BYTES, page, last + 1);
    if (key === "g") {
      this.#status.ask(GO_TO, (text) => this.#goTo(parseOffset(text.trim())));
    } else if (line !== undefined) {
      this.#top = line * LINE_BYTES;
    } else if (key === "/") {
      this.#askFor("Find text", (text) => textPattern(text, { ignoreCase: true }));
    } else if (key === "x") {
      this.#askFor("Find hex", parseHex);
    } else if (key === "n" && this.#matcher) {
      this.#findFrom((this.#found?.start ?? -1) + 1);
    } else if (key === "d") {
      this.#goToData(this.#top);
    } else {
      return wasSearching;
    }
    return true;
  }

  work(): void {
    const slice = this.#slices?.next().value as Range | undefined;
    const [match] = slice ? this.#search(slice) : [];
    if (slice && !match) {
      this.#status.message = `Searching at 0x${formatOffset(slice.end)}; any key stops`;
      return;
    }
    this.#slices = undefined;
    this.#found = match;
    const wrapped = match && match.start < this.#searchStart ? ", after wrapping around" : "";
    this.#status.message = match
      ? `Found at 0x${formatOffset(match.start)}${wrapped}`
      : "Not found";
    if (match) this.#goTo(match.start);
  }

  render({ columns, rows }: Size): string[] {
    const { key, name, family, size } = this.#segment;
    const room = Math.max(1, rows - FIXED_LINES);
    const start = this.#top;
    const length = Math.min(room * LINE_BYTES, size - start);
    const bytes = inPlaceOf(this.#segment, () => readBytes(this.#source, start, length));
    this.#shown = { start, bytes };
    const lines = Array.from(split({ start: 0, end: length }, LINE_BYTES), (line) => {
      const offset = start + line.start;
      const palette = (byte: number, index: number): string | number =>
        this.#styleOf(byte, offset + index);
      return hexLine(bytes.subarray(line.start, line.end), offset, "canonical", palette);
    });
    const trace = this.#traceLeft();
    const title = [titleOf(this.#segment), family === "memfd" ? name : key, humanSize(size), trace]
      .filter(Boolean).join("  ");
    return [
      bold(truncate(printable(title), columns)),
      ...lines,
      ...Array(room - lines.length).fill(""),
    ];
  }

  [Symbol.dispose](): void {
    this.#source[Symbol.dispose]();
  }

  #traceLeft(): string {
    if (this.#source.route.startsWith("attach")) return "attached to read";
    return this.#source.changed.length > 0 ? "reading sets its atime" : "read without a trace";
  }

  #styleOf(byte: number, offset: number): string | number {
    const old = this.#earlier?.bytes[offset - this.#earlier.start];
    if (old !== undefined && old !== byte) return SGR.changed;
    if (this.#found && offset >= this.#found.start && offset < this.#found.end) return SGR.found;
    return getColorEnabled() ? classPalette(byte, 0) : SGR.plain;
  }

  #goTo(offset: number): void {
    const { size } = this.#segment;
    const { start } = rangeIn({ label: labelOf(this.#segment), size }, { offset });
    this.#top = roundDown(Math.max(0, Math.min(start, size - 1)), LINE_BYTES);
  }

  /** Skips the rest of the data on the screen, and the hole after it. */
  #goToData(from: number): void {
    const range = { start: from, end: this.#source.size };
    const hole = spans(this.#source.extents(range), range).find((span) => span.hole);
    if (hole && hole.end < range.end) this.#goTo(hole.end);
    else this.#status.message = "No more data after a hole";
  }

  #askFor(label: string, parse: (text: string) => Pattern): void {
    this.#status.ask(label, (text) => {
      this.#matcher = patternMatcher(parse(text));
      this.#findFrom(this.#top);
    });
  }

  #findFrom(start: number): void {
    this.#searchStart = start;
    this.#slices = [{ start, end: this.#source.size }, { start: 0, end: start }].values()
      .flatMap((range) => spans(this.#source.extents(range), range))
      .flatMap((span) => span.hole ? [span] : split(span, SEARCH_SLICE));
  }

  #search({ start, end }: Range): Range[] {
    const matcher = this.#matcher!;
    const range = { start, end: Math.min(this.#source.size, end + matcher.ahead - 1) };
    const [match] = search(this.#source, range, matcher);
    return match ? [{ start: match.offset, end: match.offset + match.length }] : [];
  }
}
