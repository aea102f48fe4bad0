import { roundDown, roundUp } from "../format.ts";
import type { ByteSource, Range } from "../source/byte_source.ts";
import { classPalette, formatOffset, type HexFormat, hexLine, LINE_BYTES } from "./hex_line.ts";
import { MAX_ROW_BYTES, writeRows } from "./hex_rows.ts";
import { readInto, spans, split } from "./walk.ts";

export interface HexdumpOptions {
  format: HexFormat;
  /** Show repeated lines as one `*`. */
  squeeze: boolean;
  color: boolean;
  /** A multiple of 16. */
  chunkSize?: number;
}

/** The text is five times the size of the chunk, and both should fit the CPU's cache. */
const HEX_CHUNK_SIZE = 64 * 1024;
const MAX_COLORED_LINE_BYTES = 320;
const encoder = new TextEncoder();

function* wholeLines(extents: Iterable<Range>, origin: number): Generator<Range> {
  for (const { start, end } of extents) {
    yield {
      start: origin + roundDown(start - origin, LINE_BYTES),
      end: origin + roundUp(end - origin, LINE_BYTES),
    };
  }
}

/** The first line from `from` that does, or does not, repeat the line before it; else `to`. */
function findLine(words: Int32Array, from: number, to: number, repeated: boolean): number {
  for (let i = from >> 2; i < to >> 2; i += 4) {
    const same = words[i] === words[i - 4] && words[i + 1] === words[i - 3] &&
      words[i + 2] === words[i - 2] && words[i + 3] === words[i - 1];
    if (same === repeated) return i << 2;
  }
  return to;
}

class HexFormatter {
  /** Where the caller puts each chunk. */
  readonly input: Uint8Array;
  readonly #options: HexdumpOptions;
  /** The last line of the chunk before, then `input`. */
  readonly #lines: Uint8Array;
  readonly #words: Int32Array;
  readonly #linesView: DataView;
  readonly #out: Uint8Array;
  readonly #outView: DataView;
  #length = 0;
  #first = true;
  #squeezing = false;

  constructor(options: HexdumpOptions, chunkSize: number) {
    this.#options = options;
    this.#lines = new Uint8Array(LINE_BYTES + chunkSize);
    this.#words = new Int32Array(this.#lines.buffer);
    this.#linesView = new DataView(this.#lines.buffer);
    this.input = this.#lines.subarray(LINE_BYTES);
    const widest = options.color ? MAX_COLORED_LINE_BYTES : MAX_ROW_BYTES;
    this.#out = new Uint8Array(chunkSize / LINE_BYTES * widest);
    this.#outView = new DataView(this.#out.buffer);
  }

  /** The text for the bytes of `part`, which are in `input`. */
  format(part: Range): Uint8Array {
    const end = LINE_BYTES + part.end - part.start;
    const whole = roundDown(end, LINE_BYTES);
    const base = part.start - LINE_BYTES;
    this.#length = 0;
    for (let at = LINE_BYTES; at < whole;) {
      const repeat = this.#options.squeeze
        ? findLine(this.#words, this.#first ? at + LINE_BYTES : at, whole, true)
        : whole;
      this.#first = false;
      if (repeat > at) this.#writeLines(at, repeat, base);
      if (repeat === whole) break;
      if (!this.#squeezing) this.#writeText("*\n");
      this.#squeezing = true;
      at = findLine(this.#words, repeat, whole, false);
    }
    if (whole < end) this.#writeSlowly(whole, end, base);
    this.#lines.copyWithin(0, whole - LINE_BYTES, whole);
    return this.#out.subarray(0, this.#length);
  }

  #writeLines(from: number, to: number, base: number): void {
    this.#squeezing = false;
    const { color, format } = this.#options;
    const crosses4GiB = roundDown(base + to - 1, 2 ** 32) > base + from;
    if (color || crosses4GiB) return this.#writeSlowly(from, to, base);
    const [out, input] = [this.#outView, this.#linesView];
    this.#length = writeRows(out, this.#length, input, from, to, base + from, format);
  }

  #writeSlowly(from: number, to: number, base: number): void {
    const { color, format } = this.#options;
    for (const { start, end } of split({ start: from, end: to }, LINE_BYTES)) {
      const bytes = this.#lines.subarray(start, end);
      this.#writeText(
        `${hexLine(bytes, base + start, format, color ? classPalette : undefined)}\n`,
      );
    }
  }

  #writeText(text: string): void {
    this.#length += encoder.encodeInto(text, this.#out.subarray(this.#length)).written;
  }
}

/** The parts of a hole that show when squeezing: two lines for the `*`, and a short last line. */
function* visibleParts(hole: Range): Generator<Range> {
  const whole = hole.start + roundDown(hole.end - hole.start, LINE_BYTES);
  yield* split(
    { start: hole.start, end: Math.min(whole, hole.start + 2 * LINE_BYTES) },
    LINE_BYTES,
  );
  if (whole < hole.end) yield { start: whole, end: hole.end };
}

/** What `hexdump -C` or `xxd` prints, in blocks that last until the next. */
export function* hexdump(
  source: ByteSource,
  range: Range,
  options: HexdumpOptions,
): Generator<Uint8Array> {
  const { chunkSize = HEX_CHUNK_SIZE } = options;
  const formatter = new HexFormatter(options, chunkSize);
  for (const span of spans(wholeLines(source.extents(range), range.start), range)) {
    for (const part of span.hole && options.squeeze ? visibleParts(span) : split(span, chunkSize)) {
      if (span.hole) formatter.input.fill(0, 0, part.end - part.start);
      else readInto(formatter.input, source, part);
      yield formatter.format(part);
    }
  }
  if (options.format === "canonical" && range.end > 0) {
    yield encoder.encode(`${formatOffset(range.end)}\n`);
  }
}
