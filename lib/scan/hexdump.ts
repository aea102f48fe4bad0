import { roundDown, roundUp } from "../format.ts";
import type { ByteSource, Range } from "../source/byte_source.ts";
import { classPalette, formatOffset, type HexFormat, hexLine, LINE_BYTES } from "./hex_line.ts";
import { HexRows } from "./hex_rows.ts";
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
const HEX_CHUNK_SIZE = 128 * 1024;
const MAX_PLAIN_LINE_BYTES = 88;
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

class HexFormatter {
  /** Where the caller puts each chunk. */
  readonly input: Uint8Array;
  readonly #options: HexdumpOptions;
  /** Its `lines` are the last line of the chunk before, then `input`. */
  readonly #rows: HexRows;
  #length = 0;
  #first = true;
  #squeezing = false;

  constructor(options: HexdumpOptions, chunkSize: number) {
    this.#options = options;
    const widest = options.color ? MAX_COLORED_LINE_BYTES : MAX_PLAIN_LINE_BYTES;
    const textSize = chunkSize / LINE_BYTES * widest;
    this.#rows = new HexRows(options.format, LINE_BYTES + chunkSize, textSize);
    this.input = this.#rows.lines.subarray(LINE_BYTES);
  }

  /** The text for the bytes of `part`, which are in `input`. */
  format(part: Range): Uint8Array {
    const end = LINE_BYTES + part.end - part.start;
    const whole = roundDown(end, LINE_BYTES);
    const base = part.start - LINE_BYTES;
    this.#length = 0;
    for (let at = LINE_BYTES; at < whole;) {
      const repeat = this.#options.squeeze
        ? this.#rows.findLine(this.#first ? at + LINE_BYTES : at, whole, true)
        : whole;
      this.#first = false;
      if (repeat > at) this.#writeLines(at, repeat, base);
      if (repeat === whole) break;
      if (!this.#squeezing) this.#writeText("*\n");
      this.#squeezing = true;
      at = this.#rows.findLine(repeat, whole, false);
    }
    if (whole < end) this.#writeSlowly(whole, end, base);
    this.#rows.lines.copyWithin(0, whole - LINE_BYTES, whole);
    return this.#rows.text.subarray(0, this.#length);
  }

  #writeLines(from: number, to: number, base: number): void {
    this.#squeezing = false;
    const crosses4GiB = roundDown(base + to - 1, 2 ** 32) > base + from;
    if (this.#options.color || crosses4GiB) return this.#writeSlowly(from, to, base);
    this.#length = this.#rows.write(this.#length, from, to, base + from);
  }

  #writeSlowly(from: number, to: number, base: number): void {
    const { color, format } = this.#options;
    for (const { start, end } of split({ start: from, end: to }, LINE_BYTES)) {
      const bytes = this.#rows.lines.subarray(start, end);
      this.#writeText(
        `${hexLine(bytes, base + start, format, color ? classPalette : undefined)}\n`,
      );
    }
  }

  #writeText(text: string): void {
    this.#length += encoder.encodeInto(text, this.#rows.text.subarray(this.#length)).written;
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
