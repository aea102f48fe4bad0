import { type Outcome, PARTIAL_HARD } from "../../sys/pcre2.ts";
import { Prefilter } from "./prefilter.ts";
import type { Program } from "./program.ts";
import { MAX_LITERAL_BYTES } from "./required_literal.ts";

/** Literals nearer than this cost more in calls than they save. */
const DENSE_BYTES = 48;
const MAX_SLACK = 16 * 1024;

/** Finds matches, as grep would line by line, among the bytes put in `prefilter.bytes`. */
export class Finder {
  readonly prefilter: Prefilter;
  /** The last match, and where it or a partial one was tried from. */
  start = 0;
  end = 0;
  origin = 0;
  readonly #program: Program;
  #length = 0;
  /** The text between two stop bytes that was last searched, which may hold many matches. */
  #first = 0;
  #stopAt = -1;
  #literalAt = -1;
  /** How far past a literal PCRE2 is left to search by itself. */
  #slack = 0;

  constructor(program: Program, size: number) {
    this.#program = program;
    this.prefilter = new Prefilter(size, program.alphabet, program.literal);
  }

  /** Says how many bytes there now are. Until the next call, searches must move forwards. */
  load(length: number): void {
    this.#length = length;
    this.#literalAt = -1;
    this.#stopAt = -1;
  }

  /** Where to go on after the last match. As in grep, an empty one costs a byte. */
  get next(): number {
    return Math.max(this.end, this.start + 1, this.origin + 1);
  }

  /**
   * If the loaded bytes lack the literal, the first place from which a match could reach a later
   * one.
   */
  skipWithoutLiteral(from: number): number | undefined {
    const seen = this.#length - MAX_LITERAL_BYTES;
    if (!this.#program.literal || from >= seen) return undefined;
    this.#literalAt = this.prefilter.nextLiteral(from, this.#length);
    return this.#literalAt < seen ? undefined : this.prefilter.earliestStart(from, seen);
  }

  /**
   * Finds the first match tried from `from` up to `limit`, where none can depend on later bytes.
   */
  find(from: number, limit: number): boolean {
    const { literal, lineByLine, code } = this.#program;
    const prefilter = this.prefilter;
    const length = this.#length;
    while (from < limit) {
      if (from > this.#stopAt) {
        if (literal) {
          const place = this.#literalAt < from
            ? prefilter.nextLiteral(from, length)
            : this.#literalAt;
          if (place >= length) return false;
          const dense = place - from < DENSE_BYTES;
          this.#slack = dense ? Math.min(2 * this.#slack + 1, MAX_SLACK) : 0;
          from = prefilter.earliestStart(from, place);
          if (from >= limit) return false;
          this.#stopAt = prefilter.nextStopByte(place + this.#slack, length);
        } else if (lineByLine) {
          this.#first = prefilter.afterLastStopByte(0, from);
          this.#stopAt = prefilter.nextStopByte(from, length);
        } else {
          this.#stopAt = length;
        }
      }
      // The stop byte itself is shown, for \b and $ to look at, unless it must pass for the end.
      const end = lineByLine ? this.#stopAt : Math.min(this.#stopAt + 1, length);
      if (code.match(prefilter.bytes, this.#first, from, end) === "match") {
        this.#record();
        if (this.origin <= this.#stopAt) return this.origin < limit;
      }
      from = this.#stopAt + 1;
    }
    return false;
  }

  /**
   * As `find`, where there is no stop byte from `from` on, and more bytes follow those that are
   * here.
   */
  findPartial(from: number): Outcome {
    const { code, lineByLine } = this.#program;
    if (lineByLine && this.#stopAt < 0) this.#first = this.prefilter.afterLastStopByte(0, from);
    this.#stopAt = this.#length;
    const outcome = code.match(this.prefilter.bytes, this.#first, from, this.#length, PARTIAL_HARD);
    if (outcome === "none") return outcome;
    this.#record();
    return this.origin < this.#length ? outcome : "none";
  }

  #record(): void {
    const { code } = this.#program;
    this.start = this.#first + code.start;
    this.end = this.#first + code.end;
    this.origin = this.#first + code.origin;
  }
}
