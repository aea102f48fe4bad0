// Cuts a range of a source into data, holes and chunks.

import type { ByteSource, Range } from "../source/byte_source.ts";

/** Small enough to stay in the CPU's cache between the read and the scan. */
export const CHUNK_SIZE = 256 * 1024;

export interface Span extends Range {
  hole: boolean;
}

/** Covers `range` with data and holes. The extents come in order of start, and may overlap. */
export function* spans(extents: Iterable<Range>, range: Range): Generator<Span> {
  let at = range.start;
  for (const extent of extents) {
    const start = Math.max(extent.start, at);
    const end = Math.min(extent.end, range.end);
    if (start >= end) continue;
    if (start > at) yield { start: at, end: start, hole: true };
    yield { start, end, hole: false };
    at = end;
  }
  if (at < range.end) yield { start: at, end: range.end, hole: true };
}

export function* split({ start, end }: Range, size: number): Generator<Range> {
  for (let at = start; at < end; at += size) yield { start: at, end: Math.min(at + size, end) };
}

/** Reads a range into the front of `buffer`. */
export function readInto(buffer: Uint8Array, source: ByteSource, range: Range): Uint8Array {
  const bytes = buffer.subarray(0, range.end - range.start);
  source.read(bytes, range.start);
  return bytes;
}

/** Every byte of a range, in chunks that last until the next. Holes come as zeros, unread. */
export function* chunks(source: ByteSource, range: Range): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const zeros = new Uint8Array(CHUNK_SIZE);
  for (const span of spans(source.extents(range), range)) {
    for (const part of split(span, CHUNK_SIZE)) {
      yield span.hole ? zeros.subarray(0, part.end - part.start) : readInto(buffer, source, part);
    }
  }
}

/** A chunk from `start` to `end`, with its surroundings. `bytes[0]` is at offset `base`. */
export interface Window extends Range {
  bytes: Uint8Array;
  base: number;
}

/** Reads chunks with margins, for scanners whose finds cross from one chunk to the next. */
export class WindowReader {
  readonly #source: ByteSource;
  readonly #bounds: Range;
  readonly #shape: { behind: number; ahead: number; chunkSize: number };
  readonly #buffer: Uint8Array;

  constructor(
    source: ByteSource,
    bounds: Range,
    shape: { behind: number; ahead: number; chunkSize: number },
    buffer: Uint8Array = new Uint8Array(
      Math.min(shape.behind + shape.chunkSize + shape.ahead, bounds.end - bounds.start),
    ),
  ) {
    this.#source = source;
    this.#bounds = bounds;
    this.#shape = shape;
    this.#buffer = buffer;
  }

  *over(span: Range): Generator<Window> {
    const { behind, ahead, chunkSize } = this.#shape;
    for (const { start, end } of split(span, chunkSize)) {
      const base = Math.max(this.#bounds.start, start - behind);
      const stop = Math.min(this.#bounds.end, end + ahead);
      const bytes = readInto(this.#buffer, this.#source, { start: base, end: stop });
      yield { bytes, base, start, end };
    }
  }
}
