import type { ByteSource, Range } from "../../source/byte_source.ts";
import { type Outcome, Pcre2Error } from "../../sys/pcre2.ts";
import { nearData } from "../search.ts";
import { readInto, type Span, spans, WindowReader } from "../walk.ts";
import type { Finder } from "./finder.ts";
import { LONGEST_STRETCH } from "./landmark.ts";
import type { Program } from "./program.ts";
import { Shortened } from "./shortened.ts";

/** What every part of a search with -P works with. */
export interface Workspace {
  program: Program;
  finder: Finder;
  /** How much is read at once, and the place for it when it is not to go to the finder. */
  chunkSize: number;
  scratch: Uint8Array;
  blockSize: number;
  /** The most that an attempt may span, once long runs of one byte are shortened. */
  longest: number;
}

/** Where the search goes on, and the match before that, if there is one. */
export interface Step {
  next: number;
  match?: Range;
}

/** Up to `dataEnd` there is no need to ask for holes, which costs time in proportion to the data. */
function* spansOf(source: ByteSource, { start, end }: Range, dataEnd: number): Generator<Span> {
  if (dataEnd > start) yield { start, end: dataEnd, hole: false };
  const rest = { start: Math.max(start, dataEnd), end };
  yield* spans(source.extents(rest), rest);
}

/** Where to go on, if no match from the start of `rest` can get to a landmark. This keeps nothing. */
function pastBarren(
  { finder: { sieve }, chunkSize }: Workspace,
  source: ByteSource,
  rest: Range,
): number | undefined {
  const ahead = LONGEST_STRETCH;
  const reader = new WindowReader(source, rest, { behind: 0, ahead, chunkSize }, sieve.bytes);
  for (const span of spans(nearData(source, rest, ahead, ahead), rest)) {
    if (span.hole) continue;
    for (const { bytes, start, end } of reader.over(span)) {
      const place = Math.min(sieve.nextLandmark(0, bytes.length), end - start);
      const earliest = sieve.earliestStart(0, place);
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
): Step {
  const { program, finder, chunkSize, scratch, blockSize, longest } = workspace;
  const { sieve } = finder;
  const base = Math.max(range.start, at - program.behind);
  const from = readInto(sieve.bytes, source, { start: base, end: at }).length;
  const copy = new Shortened(sieve.bytes, from, base, program, blockSize);
  const stepAfter = (outcome: Outcome, limit: number): Step => {
    if (outcome === "none") return { next: copy.offsetOf(limit) };
    if (outcome === "partial") return { next: copy.offsetOf(finder.origin) };
    const match = { start: copy.offsetOf(finder.start), end: copy.offsetOf(finder.end) };
    return { match, next: copy.offsetOf(finder.next) };
  };
  const finish = (limit: number): Step => {
    finder.load(limit);
    return stepAfter(finder.find(from, limit) ? "match" : "none", limit);
  };

  const rest = spansOf(source, { start: at, end: range.end }, dataEnd);
  let checked = from;
  let tried = 2 * blockSize;
  const chunk = scratch.subarray(0, Math.max(chunkSize, blockSize));
  for (const _ of copy.extend(source, rest, chunk)) {
    const fence = sieve.nextFence(checked, copy.length);
    if (fence < copy.length) return finish(fence + 1);
    checked = copy.length;
    const size = copy.length - from;
    if (size < Math.min(2 * tried, longest)) continue;
    tried = size;
    finder.load(copy.length);
    const outcome = program.needsWholeLines ? "partial" : finder.findUnfinished(from);
    const stuck = outcome === "partial" && (program.needsWholeLines || finder.origin === from);
    if (!stuck) return stepAfter(outcome, copy.length);
    if (size >= longest) {
      const next = program.landmark && pastBarren(workspace, source, { start: at, end: range.end });
      if (next !== undefined) return { next };
      const what = program.needsWholeLines ? "the line" : "a possible match";
      throw new Pcre2Error(`${what} runs on for over ${longest / 2 ** 20} MiB`);
    }
  }
  return finish(copy.length);
}
