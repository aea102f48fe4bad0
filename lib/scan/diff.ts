import { type ByteSource, type Range, readBytes } from "../source/byte_source.ts";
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
  const [bufferA, bufferB] = [new Uint8Array(bufferSize), new Uint8Array(bufferSize)];
  for (const span of spans(interleave(a.extents(range), b.extents(range)), range)) {
    if (span.hole) continue;
    for (const part of split(span, chunkSize)) {
      const [chunkA, chunkB] = [readInto(bufferA, a, part), readInto(bufferB, b, part)];
      if (equalBytes(chunkA, chunkB)) continue;
      for (const { start, end } of split({ start: 0, end: chunkA.length }, BLOCK_SIZE)) {
        const [blockA, blockB] = [chunkA.subarray(start, end), chunkB.subarray(start, end)];
        if (!equalBytes(blockA, blockB)) yield [part.start + start, blockA, blockB];
      }
    }
  }
}

/** The longest runs of differing bytes, then what the larger side has beyond the other's end. */
export function* differences(
  a: ByteSource,
  b: ByteSource,
  chunkSize: number = CHUNK_SIZE,
): Generator<Difference> {
  const shared = Math.min(a.size, b.size);
  let run: Difference | undefined;
  for (const [base, blockA, blockB] of unequalBlocks(a, b, { start: 0, end: shared }, chunkSize)) {
    for (let i = 0; i < blockA.length; i++) {
      if (blockA[i] === blockB[i]) continue;
      if (!run || run.offset + run.length !== base + i) {
        if (run) yield run;
        run = { offset: base + i, length: 0, a: [], b: [] };
      }
      if (run.length++ >= PREVIEW_BYTES) continue;
      run.a.push(blockA[i]!);
      run.b.push(blockB[i]!);
    }
  }
  if (run) yield run;
  if (a.size === b.size) return;
  const rest = (side: ByteSource): number[] => [
    ...readBytes(side, shared, Math.min(side.size - shared, PREVIEW_BYTES)),
  ];
  yield { offset: shared, length: Math.abs(a.size - b.size), a: rest(a), b: rest(b) };
}
