// Goes through the source chunk by chunk. mod.ts explains why that gives the answers of grep.

import type { ByteSource, Range } from "../../source/byte_source.ts";
import { Pcre2Error } from "../../sys/pcre2.ts";
import { SearchLimitError } from "../matchers.ts";
import { CONTEXT_BYTES, type Matches, nearData, type Searcher } from "../search.ts";
import { CHUNK_SIZE, readInto, spans } from "../walk.ts";
import { CollapsedCopy } from "./collapsed_copy.ts";
import { Finder } from "./finder.ts";
import { followAttempt, type Workspace } from "./long_attempt.ts";
import { compileProgram } from "./program.ts";
import { MAX_LITERAL_BYTES } from "./required_literal.ts";
import { REREAD_BYTES, rereadMatch } from "./reread.ts";

const LONGEST_ATTEMPT = 32 * 2 ** 20;
const LONGEST_MARGIN = 128 * 1024;

interface Plan extends Workspace {
  /** How much is read before and after a chunk. */
  behind: number;
  ahead: number;
  /** What an attempt deep in a hole comes to, as indexes from its start. */
  inZeros: "none" | "far" | { start: number; end: number; next: number };
}

function attemptInZeros({ program, finder }: Workspace, ahead: number): Plan["inZeros"] {
  if (program.needsWholeLines) return "far";
  const from = program.behind;
  finder.prefilter.bytes.fill(0, 0, from + ahead);
  finder.load(from + ahead);
  try {
    const outcome = finder.findPartial(from);
    if (outcome === "none" || finder.origin > from) return "none";
    if (outcome === "partial") return "far";
  } catch (error) {
    // There may be no hole; if there is, the same limit is met there and reported.
    if (error instanceof Pcre2Error) return "far";
    throw error;
  }
  return { start: finder.start - from, end: finder.end - from, next: finder.next - from };
}

/** One search of one range. */
class Scan {
  readonly #plan: Plan;
  readonly #source: ByteSource;
  readonly #range: Range;
  /** Every attempt before this is settled. */
  #at: number;

  constructor(plan: Plan, source: ByteSource, range: Range) {
    this.#plan = plan;
    this.#source = source;
    this.#range = range;
    this.#at = range.start;
  }

  *matches(): Generator<Matches> {
    const { behind, ahead, finder, chunkSize, inZeros } = this.#plan;
    const source = this.#source;
    const range = this.#range;
    try {
      for (const span of spans(nearData(source, range, behind, ahead), range)) {
        while (this.#at < span.end) {
          if (span.hole) {
            yield* inZeros === "far" ? this.#follow(this.#at) : this.#crossHole(span.end);
            continue;
          }
          const base = Math.max(range.start, this.#at - behind);
          const stop = Math.min(range.end, Math.min(span.end, this.#at + chunkSize) + ahead);
          const bytes = readInto(finder.prefilter.bytes, source, { start: base, end: stop });
          const from = this.#at - base;
          finder.load(bytes.length);
          const resumeAt = finder.skipWithoutLiteral(from);
          if (resumeAt !== undefined) {
            if (resumeAt > from) this.#at = base + resumeAt;
            else yield* this.#follow(span.end);
            continue;
          }
          const limit = stop === range.end ? bytes.length : this.#safeLimit(from, bytes.length);
          if (limit === from) {
            yield* this.#searchPartial(bytes, base, span.end);
            continue;
          }
          while (finder.find(this.#at - base, limit)) {
            this.#at = base + finder.next;
            if (finder.end > finder.start) yield this.#found(bytes, base);
          }
          this.#at = Math.max(this.#at, base + limit);
        }
      }
    } catch (error) {
      if (!(error instanceof Pcre2Error)) throw error;
      const wayOut = "bound the pattern's repeats, as in .{0,200}, and do not nest them";
      throw new SearchLimitError(error.message, wayOut, this.#at);
    }
  }

  /** The index before which no attempt can depend on bytes beyond the `length` that are loaded. */
  #safeLimit(from: number, length: number): number {
    const { program, finder, ahead } = this.#plan;
    if (program.reach <= ahead) return length - program.reach;
    return finder.prefilter.afterLastStopByte(from, length);
  }

  *#crossHole(end: number): Generator<Matches> {
    const { inZeros } = this.#plan;
    const at = this.#at;
    if (typeof inZeros === "string") {
      this.#at = end;
      return;
    }
    const length = inZeros.end - inZeros.start;
    const stride = inZeros.next;
    const count = Math.ceil((end - at) / stride);
    this.#at += count * stride;
    if (length <= 0) return;
    const bytes = new Uint8Array(length + 2 * CONTEXT_BYTES);
    yield { offset: at + inZeros.start, length, count, stride, bytes, index: CONTEXT_BYTES };
  }

  /** With no stop byte in the chunk, PCRE2 itself must say which attempts need more bytes. */
  *#searchPartial(bytes: Uint8Array, base: number, dataEnd: number): Generator<Matches> {
    const { finder, program } = this.#plan;
    const began = this.#at;
    while (!program.needsWholeLines && this.#at < base + bytes.length) {
      const outcome = finder.findPartial(this.#at - base);
      if (outcome !== "match") {
        this.#at = base + (outcome === "none" ? bytes.length : finder.origin);
        break;
      }
      this.#at = base + finder.next;
      if (finder.end > finder.start) yield this.#found(bytes, base);
    }
    if (this.#at === began) yield* this.#follow(dataEnd);
  }

  *#follow(dataEnd: number): Generator<Matches> {
    const { next, match } = followAttempt(this.#plan, this.#source, this.#range, this.#at, dataEnd);
    this.#at = next;
    if (match && match.end > match.start) yield this.#reread(match);
  }

  #found(bytes: Uint8Array, base: number): Matches {
    const { start, end } = this.#plan.finder;
    if (end + CONTEXT_BYTES > bytes.length) {
      return this.#reread({ start: base + start, end: base + end });
    }
    const length = end - start;
    return { offset: base + start, length, count: 1, stride: length, bytes, index: start };
  }

  #reread(match: Range): Matches {
    return rereadMatch(this.#source, this.#range, match, this.#plan.scratch);
  }
}

/** Finds what `LC_ALL=C grep -aboP` finds, in bounded memory however long the lines are. */
export function pcreSearcher(
  pattern: string,
  ignoreCase = false,
  { chunkSize = CHUNK_SIZE, longest = LONGEST_ATTEMPT } = {},
): Searcher {
  const program = compileProgram(pattern, ignoreCase);
  const blockSize = CollapsedCopy.blockSize(program, chunkSize / 128);
  const behind = Math.max(program.behind, CONTEXT_BYTES);
  const ahead = (program.reach <= LONGEST_MARGIN ? program.reach : blockSize) + CONTEXT_BYTES;
  const finder = new Finder(
    program,
    behind + Math.max(chunkSize + ahead + MAX_LITERAL_BYTES, longest + blockSize),
  );
  const scratch = new Uint8Array(Math.max(blockSize, REREAD_BYTES));
  const workspace = { program, finder, chunkSize, scratch, blockSize, longest };
  const plan = { ...workspace, behind, ahead, inZeros: attemptInZeros(workspace, ahead) };
  return (source, range) => new Scan(plan, source, range).matches();
}
