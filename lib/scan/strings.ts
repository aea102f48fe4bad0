import type { ByteSource, Range } from "../source/byte_source.ts";
import { CHARACTER_WIDTH, type Encoding, PRINTABLE } from "./text_encodings.ts";
import { CHUNK_SIZE, type Window, WindowReader } from "./walk.ts";

export interface StringsOptions {
  /** In characters. */
  minLength: number;
  encoding: Encoding;
  /** The base to print each string's offset in, if it is wanted. */
  radix?: number;
  chunkSize?: number;
}

export const MAX_MIN_LENGTH = 65536;
const MAX_CHARACTER_BYTES = 4;
const MAX_OFFSET_BYTES = 20;
const NEWLINE = 10;

/** Counts without a branch on each byte: in binary data those are what cost the time. */
function findAsciiRun(bytes: Uint8Array, from: number, limit: number, least: number): number {
  const end = Math.min(bytes.length, limit + least - 1);
  for (let at = from, run = 0; at < end; at++) {
    run = run + 1 & -PRINTABLE[bytes[at]!]!;
    if (run === least) return at + 1 - least;
  }
  return limit;
}

/** Prints runs as it meets them, so that a run of any length needs no more memory. */
class RunPrinter {
  readonly #options: StringsOptions;
  readonly #widthAt: (bytes: Uint8Array, at: number) => number;
  readonly #out: Uint8Array;
  #length = 0;
  #inRun = false;
  /** The first offset not yet dealt with. */
  #position = 0;

  constructor(options: StringsOptions, chunkSize: number) {
    this.#options = options;
    this.#widthAt = CHARACTER_WIDTH[options.encoding];
    const mostRuns = Math.ceil(chunkSize / (options.minLength + 1)) + 2;
    this.#out = new Uint8Array(chunkSize + mostRuns * (MAX_OFFSET_BYTES + 1));
  }

  scan({ bytes, base, start, end }: Window): Uint8Array {
    this.#length = 0;
    if (start > this.#position) this.#endRun();
    const limit = end - base;
    let at = Math.max(start, this.#position) - base;
    while (at < limit) {
      if (!this.#inRun) {
        at = this.#findRun(bytes, at, limit);
        if (at >= limit) break;
        this.#beginRun(base + at);
      }
      at = this.#copyRun(bytes, at, limit);
      if (at < limit) this.#endRun();
    }
    this.#position = base + at;
    return this.#out.subarray(0, this.#length);
  }

  finish(): Uint8Array {
    this.#length = 0;
    this.#endRun();
    return this.#out.subarray(0, this.#length);
  }

  /** The start of the first long enough run that starts before `limit`; else `limit`. */
  #findRun(bytes: Uint8Array, from: number, limit: number): number {
    const { minLength, encoding } = this.#options;
    if (encoding === "ascii") return findAsciiRun(bytes, from, limit, minLength);
    for (let start = from; start < limit;) {
      let at = start;
      for (let count = 0, width; (width = this.#widthAt(bytes, at)) > 0; at += width) {
        if (++count === minLength) return start;
      }
      start = at + 1;
    }
    return limit;
  }

  #copyRun(bytes: Uint8Array, from: number, limit: number): number {
    const { encoding } = this.#options;
    const out = this.#out;
    let [at, length] = [from, this.#length];
    if (encoding === "ascii") {
      while (at < limit && PRINTABLE[bytes[at]!]) out[length++] = bytes[at++]!;
    } else {
      for (let width; at < limit && (width = this.#widthAt(bytes, at)) > 0; at += width) {
        const kept = encoding === "utf16le" ? 1 : width;
        for (let i = 0; i < kept; i++) out[length++] = bytes[at + i]!;
      }
    }
    this.#length = length;
    return at;
  }

  #beginRun(offset: number): void {
    this.#inRun = true;
    if (this.#options.radix === undefined) return;
    const label = `${offset.toString(this.#options.radix).padStart(7)} `;
    for (let i = 0; i < label.length; i++) this.#out[this.#length++] = label.charCodeAt(i);
  }

  #endRun(): void {
    if (this.#inRun) this.#out[this.#length++] = NEWLINE;
    this.#inRun = false;
  }
}

/** What GNU `strings -a` prints, in blocks that last until the next. */
export function* strings(
  source: ByteSource,
  range: Range,
  options: StringsOptions,
): Generator<Uint8Array> {
  const { chunkSize = CHUNK_SIZE } = options;
  const ahead = options.minLength * MAX_CHARACTER_BYTES;
  const reader = new WindowReader(source, range, { behind: 0, ahead, chunkSize });
  const printer = new RunPrinter(options, chunkSize);
  for (const extent of source.extents(range)) {
    for (const window of reader.over(extent)) yield printer.scan(window);
  }
  yield printer.finish();
}
