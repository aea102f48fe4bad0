// Runs a matcher over a source, in chunks that overlap by the length of a match.

import type { ByteSource, Range } from "../source/byte_source.ts";
import type { Found, Matcher } from "./matchers.ts";
import { spans, WindowReader } from "./walk.ts";

export const CONTEXT_BYTES = 16;

/** `count` like matches, `stride` apart. There is more than one only inside a hole. */
export interface Matches {
  offset: number;
  length: number;
  count: number;
  stride: number;
  /**
   * The bytes that were searched, which last until the next result, and the match's place there.
   */
  bytes: Uint8Array;
  index: number;
  /** How much of the match `bytes` has, if it is too long to hold. What follows it comes next. */
  held?: number;
}

/** Finds each match in a range once, in order. Throws SearchLimitError if it meets a limit. */
export type Searcher = (source: ByteSource, range: Range) => Iterable<Matches>;

/** Every offset where a match could see something but zeros: data, or an end of the range. */
export function* nearData(
  source: ByteSource,
  range: Range,
  behind: number,
  ahead: number,
): Generator<Range> {
  const widen = (start: number, end: number): Range => ({
    start: start - ahead,
    end: end + behind,
  });
  yield widen(range.start, range.start);
  for (const { start, end } of source.extents(range)) yield widen(start, end);
  yield widen(range.end, range.end);
}

/** Finds each match once, in order. A hole is never read: what matches there is worked out. */
export function* search(source: ByteSource, range: Range, matcher: Matcher): Generator<Matches> {
  const behind = Math.max(matcher.behind, CONTEXT_BYTES);
  const ahead = matcher.ahead + CONTEXT_BYTES;
  const reader = new WindowReader(source, range, { behind, ahead, chunkSize: matcher.chunkSize });
  const strideOf = (length: number): number => matcher.overlapping ? 1 : length;
  const zeros = new Uint8Array(behind + ahead);
  let inZeros: Found | undefined | null = null;
  let next = range.start;
  for (const span of spans(nearData(source, range, behind, ahead), range)) {
    next = Math.max(next, span.start);
    if (span.hole) {
      if (inZeros === null) inZeros = matcher.within(zeros)(behind);
      if (inZeros?.index !== behind || next >= span.end) continue;
      const stride = strideOf(inZeros.length);
      const count = Math.ceil((span.end - next) / stride);
      yield { offset: next, length: inZeros.length, count, stride, bytes: zeros, index: behind };
      next += count * stride;
      continue;
    }
    for (const { bytes, base, start, end } of reader.over(span)) {
      const find = matcher.within(bytes);
      for (next = Math.max(next, start); next < end;) {
        const found = find(next - base);
        if (!found || base + found.index >= end) break;
        const { index, length } = found;
        const stride = strideOf(length);
        yield { offset: base + index, length, count: 1, stride, bytes, index };
        next = base + index + stride;
      }
    }
  }
}
