// Finishes an attempt to match that runs on past the end of its chunk.

import type { ByteSource, Range } from "../../source/byte_source.ts";
import { type Outcome, Pcre2Error } from "../../sys/pcre2.ts";
import { nearData } from "../search.ts";
import { readInto, type Span, spans, WindowReader } from "../walk.ts";
import { CollapsedCopy } from "./collapsed_copy.ts";
import type { Finder } from "./finder.ts";
import type { Program } from "./program.ts";
import { MAX_LITERAL_BYTES } from "./required_literal.ts";

/** What every part of a search with -P works with. */
export interface Workspace {
  program: Program;
  finder: Finder;
  /** How much is read at once, and the place for it when it is not to go to the finder. */
  chunkSize: number;
  scratch: Uint8Array;
  blockSize: number;
  /** The most that an attempt may span, once long runs of one byte are collapsed. */
  longest: number;
}

/** Where the search goes on, and the match before that, if there is one. */
export interface AttemptResult {
  next: number;
  match?: Range;
}

/**
 * Up to `dataEnd` there is no need to ask for holes, which costs time in proportion to the data.
 */
function* spansOf(source: ByteSource, { start, end }: Range, dataEnd: number): Generator<Span> {
  if (dataEnd > start) yield { start, end: dataEnd, hole: false };
  const rest = { start: Math.max(start, dataEnd), end };
  yield* spans(source.extents(rest), rest);
}

/**
 * Where to go on, if no match from the start of `rest` can get to the literal. It holds one chunk
 * at a time.
 */
function skipFarWithoutLiteral(
  { finder: { prefilter }, chunkSize }: Workspace,
  source: ByteSource,
  rest: Range,
): number | undefined {
  const ahead = MAX_LITERAL_BYTES;
  const reader = new WindowReader(source, rest, { behind: 0, ahead, chunkSize }, prefilter.bytes);
  for (const span of spans(nearData(source, rest, ahead, ahead), rest)) {
    if (span.hole) continue;
    for (const { bytes, start, end } of reader.over(span)) {
      const place = Math.min(prefilter.nextLiteral(0, bytes.length), end - start);
      const earliest = prefilter.earliestStart(0, place);
      if (earliest > 0) return start + earliest;
      if (place < end - start) return undefined;
    }
  }
  return rest.end;
}

/** Settles the attempt at `at`, which runs on past a chunk, by showing it more and more. */
export function followAttempt(
  workspace: Workspace,
  source: ByteSource,
  range: Range,
  at: number,
  dataEnd: number,
): AttemptResult {
  const { program, finder, chunkSize, scratch, blockSize, longest } = workspace;
  const { prefilter } = finder;
  const base = Math.max(range.start, at - program.behind);
  const from = readInto(prefilter.bytes, source, { start: base, end: at }).length;
  const copy = new CollapsedCopy(prefilter.bytes, from, base, program, blockSize);
  const resultOf = (outcome: Outcome, limit: number): AttemptResult => {
    if (outcome === "none") return { next: copy.offsetOf(limit) };
    if (outcome === "partial") return { next: copy.offsetOf(finder.origin) };
    const match = { start: copy.offsetOf(finder.start), end: copy.offsetOf(finder.end) };
    return { match, next: copy.offsetOf(finder.next) };
  };
  const finish = (limit: number): AttemptResult => {
    finder.load(limit);
    return resultOf(finder.find(from, limit) ? "match" : "none", limit);
  };

  const rest = spansOf(source, { start: at, end: range.end }, dataEnd);
  let checked = from;
  let tried = 2 * blockSize;
  const chunk = scratch.subarray(0, Math.max(chunkSize, blockSize));
  for (const _ of copy.extend(source, rest, chunk)) {
    const stop = prefilter.nextStopByte(checked, copy.length);
    if (stop < copy.length) return finish(stop + 1);
    checked = copy.length;
    const size = copy.length - from;
    if (size < Math.min(2 * tried, longest)) continue;
    tried = size;
    finder.load(copy.length);
    const outcome = program.needsWholeLines ? "partial" : finder.findPartial(from);
    const stuck = outcome === "partial" && (program.needsWholeLines || finder.origin === from);
    if (!stuck) return resultOf(outcome, copy.length);
    if (size >= longest) {
      const next = program.literal &&
        skipFarWithoutLiteral(workspace, source, { start: at, end: range.end });
      if (next !== undefined) return { next };
      const what = program.needsWholeLines ? "the line" : "a possible match";
      throw new Pcre2Error(`${what} runs on for over ${longest / 2 ** 20} MiB`);
    }
  }
  return finish(copy.length);
}
