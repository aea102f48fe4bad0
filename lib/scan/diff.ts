import type { ByteSource, Range } from "../source/byte_source.ts";
import { equalBytes } from "../sys/memory.ts";
import { CHUNK_SIZE, readInto, spans, split } from "./walk.ts";

export const PREVIEW_BYTES = 64;
const BLOCK_SIZE = 4096;

/** A run of differing bytes, with the start of it on each side; none where that side has ended. */
export interface Difference {
  offset: number;
  length: number;
  a: number[];
  b: number[];
}

/** A Difference in buffers that are reused for speed, so it is valid only until the next one. */
export interface DifferenceView {
  offset: number;
  length: number;
  a: Uint8Array;
  b: Uint8Array;
  /** How much of `a` and of `b` is filled. */
  countA: number;
  countB: number;
}

/** Two ordered lists of extents as one. */
function* interleave(left: Iterable<Range>, right: Iterable<Range>): Generator<Range> {
  const others = right[Symbol.iterator]();
  let other = others.next();
  for (const extent of left) {
    for (; !other.done && other.value.start < extent.start; other = others.next()) {
      yield other.value;
    }
    yield extent;
  }
  for (; !other.done; other = others.next()) yield other.value;
}

/** The blocks that are not equal on both sides, with their offsets. */
function* unequalBlocks(
  a: ByteSource,
  b: ByteSource,
  range: Range,
  chunkSize: number,
): Generator<[number, Uint8Array, Uint8Array]> {
  const bufferSize = Math.min(chunkSize, range.end);
  const bufferA = new Uint8Array(bufferSize);
  const bufferB = new Uint8Array(bufferSize);
  for (const span of spans(interleave(a.extents(range), b.extents(range)), range)) {
    if (span.hole) continue;
    for (const part of split(span, chunkSize)) {
      const chunkA = readInto(bufferA, a, part);
      const chunkB = readInto(bufferB, b, part);
      if (equalBytes(chunkA, chunkB)) continue;
      for (const { start, end } of split({ start: 0, end: chunkA.length }, BLOCK_SIZE)) {
        const blockA = chunkA.subarray(start, end);
        const blockB = chunkB.subarray(start, end);
        if (!equalBytes(blockA, blockB)) yield [part.start + start, blockA, blockB];
      }
    }
  }
}

function nextUnequal(a: Uint8Array, b: Uint8Array, from: number): number {
  let i = from;
  while (i < a.length && a[i] === b[i]) i++;
  return i;
}

/** Adds the differing bytes at `from` to a run, and gives the index after them. */
function extend(run: DifferenceView, a: Uint8Array, b: Uint8Array, from: number): number {
  let i = from;
  let count = run.countA;
  for (; i < a.length && a[i] !== b[i]; i++) {
    if (count === PREVIEW_BYTES) continue;
    run.a[count] = a[i]!;
    run.b[count++] = b[i]!;
  }
  run.length += i - from;
  run.countB = count;
  run.countA = run.countB;
  return i;
}

/** The longest runs of differing bytes, then what the larger side has beyond the other's end. */
export function* differenceViews(
  a: ByteSource,
  b: ByteSource,
  chunkSize: number = CHUNK_SIZE,
): Generator<DifferenceView> {
  const shared = Math.min(a.size, b.size);
  const previewA = new Uint8Array(PREVIEW_BYTES);
  const previewB = new Uint8Array(PREVIEW_BYTES);
  const run = { offset: 0, length: 0, a: previewA, b: previewB, countA: 0, countB: 0 };
  for (const [base, blockA, blockB] of unequalBlocks(a, b, { start: 0, end: shared }, chunkSize)) {
    let i = nextUnequal(blockA, blockB, 0);
    while (i < blockA.length) {
      if (run.offset + run.length !== base + i) {
        if (run.length > 0) yield run;
        run.offset = base + i;
        run.countA = 0;
        run.length = 0;
      }
      const runEnd = extend(run, blockA, blockB, i);
      i = nextUnequal(blockA, blockB, runEnd);
    }
  }
  if (run.length > 0) yield run;
  if (a.size === b.size) return;
  const rest = { start: shared, end: shared + PREVIEW_BYTES };
  const count = (side: ByteSource, preview: Uint8Array): number =>
    readInto(preview, side, { ...rest, end: Math.min(side.size, rest.end) }).length;
  const counts = { countA: count(a, previewA), countB: count(b, previewB) };
  yield { ...run, offset: shared, length: Math.abs(a.size - b.size), ...counts };
}

/** The same as `differenceViews`, copied so that they can be kept. */
export function* differences(
  a: ByteSource,
  b: ByteSource,
  chunkSize?: number,
): Generator<Difference> {
  for (const run of differenceViews(a, b, chunkSize)) {
    const bytesA = run.a.subarray(0, run.countA);
    const bytesB = run.b.subarray(0, run.countB);
    yield { offset: run.offset, length: run.length, a: [...bytesA], b: [...bytesB] };
  }
}
