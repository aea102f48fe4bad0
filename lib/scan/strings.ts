import type { ByteSource, Range } from "../source/byte_source.ts";
import type { Encoding } from "./text_encodings.ts";
import { plainRunFinder, type RunFinder, simdRunFinder } from "./text_runs.ts";
import { type Window, WindowReader } from "./walk.ts";

export interface StringsOptions {
  /** In characters. */
  minLength: number;
  encoding: Encoding;
  /** The base to print each string's offset in, if it is wanted. */
  radix?: number;
  chunkSize?: number;
}

export const MAX_MIN_LENGTH = 65536;
const STRINGS_CHUNK_SIZE = 128 * 1024;
const MAX_CHARACTER_BYTES = 4;
const MAX_OFFSET_BYTES = 20;
const NEWLINE = 10;

/** Prints runs as it meets them, so that a run of any length needs no more memory. */
class RunPrinter {
  readonly #options: StringsOptions;
  readonly #finder: RunFinder;
  readonly #out: Uint8Array;
  /** Where the run now being printed goes on, if it reached the end of its window. */
  #openAt: number | undefined;

  constructor(options: StringsOptions, finder: RunFinder, chunkSize: number) {
    this.#options = options;
    this.#finder = finder;
    const mostRuns = Math.ceil(chunkSize / (options.minLength + 1)) + 2;
    this.#out = new Uint8Array(chunkSize + mostRuns * (MAX_OFFSET_BYTES + 1));
  }

  scan({ bytes, base, start, end }: Window): Uint8Array {
    const { radix, encoding } = this.#options;
    const out = this.#out;
    const limit = end - base;
    const step = encoding === "utf16le" ? 2 : 1;
    let length = (this.#openAt ?? start) < start ? this.finish().length : 0;
    const openAt = this.#openAt;
    const runs = this.#finder.find(bytes, (openAt ?? start) - base, limit, openAt !== undefined);
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const outView = new DataView(out.buffer);
    for (let i = 0; i < runs.length; i += 2) {
      const from = runs[i]!;
      const to = runs[i + 1]!;
      if (radix !== undefined && (i > 0 || openAt === undefined)) {
        length = this.#label(length, (base + from).toString(radix));
      }
      if (step === 1) {
        // Eight bytes at a time: most runs are shorter, and the excess is written over.
        for (let at = 0; at < to - from; at += 8) {
          outView.setInt32(length + at, view.getInt32(from + at, true), true);
          outView.setInt32(length + at + 4, view.getInt32(from + at + 4, true), true);
        }
        length += to - from;
      } else {
        for (let at = from; at < to; at += step) out[length++] = bytes[at]!;
      }
      if (to < limit) out[length++] = NEWLINE;
    }
    const last = runs.at(-1);
    if (last !== undefined) this.#openAt = last < limit ? undefined : base + last;
    return out.subarray(0, length);
  }

  /** Ends the open run, if there is one. */
  finish(): Uint8Array {
    const length = Number(this.#openAt !== undefined);
    this.#openAt = undefined;
    this.#out[0] = NEWLINE;
    return this.#out.subarray(0, length);
  }

  #label(length: number, digits: string): number {
    const label = `${digits.padStart(7)} `;
    for (let i = 0; i < label.length; i++) this.#out[length + i] = label.charCodeAt(i);
    return length + label.length;
  }
}

/** What GNU `strings -a` prints, in blocks that last until the next. */
export function* strings(
  source: ByteSource,
  range: Range,
  options: StringsOptions,
): Generator<Uint8Array> {
  const { chunkSize = STRINGS_CHUNK_SIZE, minLength, encoding } = options;
  const ahead = minLength * MAX_CHARACTER_BYTES;
  // With room for the printer to read a little past the last run.
  const shape = { encoding, minLength, windowSize: chunkSize + ahead + 8 };
  const finder = encoding === "ascii" ? simdRunFinder(shape) : plainRunFinder(shape);
  const reader = new WindowReader(source, range, { behind: 0, ahead, chunkSize }, finder.buffer);
  const printer = new RunPrinter(options, finder, chunkSize);
  for (const extent of source.extents(range)) {
    for (const window of reader.over(extent)) yield printer.scan(window);
  }
  yield printer.finish();
}
