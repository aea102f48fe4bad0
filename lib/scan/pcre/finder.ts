import { type Outcome, PARTIAL_HARD } from "../../sys/pcre2.ts";
import { LONGEST_STRETCH } from "./landmark.ts";
import type { Program } from "./program.ts";
import { Sieve } from "./sieve.ts";

/** Landmarks nearer than this cost more in calls than they save. */
const CROWDED_BYTES = 48;
const MAX_SLACK = 16 * 1024;

/** Finds matches, as grep would line by line, among the bytes put in `sieve.bytes`. */
export class Finder {
  readonly sieve: Sieve;
  /** The last match, and where it or a partial one was tried from. */
  start = 0;
  end = 0;
  origin = 0;
  readonly #program: Program;
  #length = 0;
  /** The stretch without a fence that was last searched, which may hold many matches. */
  #first = 0;
  #fence = -1;
  #landmark = -1;
  /** How far past a landmark PCRE2 is left to search by itself. */
  #slack = 0;

  constructor(program: Program, size: number) {
    this.#program = program;
    this.sieve = new Sieve(size, program.alphabet, program.landmark);
  }

  /** Says how many bytes there now are. Until the next call, searches must move forwards. */
  load(length: number): void {
    this.#length = length;
    this.#landmark = -1;
    this.#fence = -1;
  }

  /** Where to go on after the last match. As in grep, an empty one costs a byte. */
  get next(): number {
    return Math.max(this.end, this.start + 1, this.origin + 1);
  }

  /** If no landmark is in sight, the first place from which a match could reach a later one. */
  skipBarren(from: number): number | undefined {
    const seen = this.#length - LONGEST_STRETCH;
    if (!this.#program.landmark || from >= seen) return undefined;
    this.#landmark = this.sieve.nextLandmark(from, this.#length);
    return this.#landmark < seen ? undefined : this.sieve.earliestStart(from, seen);
  }

  /** Finds the first match tried from `from` up to `limit`, where none can depend on later bytes. */
  find(from: number, limit: number): boolean {
    const { landmark, lineByLine, code } = this.#program;
    const sieve = this.sieve;
    const length = this.#length;
    while (from < limit) {
      if (from > this.#fence) {
        if (landmark) {
          const place = this.#landmark < from ? sieve.nextLandmark(from, length) : this.#landmark;
          if (place >= length) return false;
          const crowded = place - from < CROWDED_BYTES;
          this.#slack = crowded ? Math.min(2 * this.#slack + 1, MAX_SLACK) : 0;
          from = sieve.earliestStart(from, place);
          if (from >= limit) return false;
          this.#fence = sieve.nextFence(place + this.#slack, length);
        } else if (lineByLine) {
          this.#first = sieve.afterLastFence(0, from);
          this.#fence = sieve.nextFence(from, length);
        } else {
          this.#fence = length;
        }
      }
      // The fence itself is shown, for \b and $ to look at, unless it must pass for the end.
      const end = lineByLine ? this.#fence : Math.min(this.#fence + 1, length);
      if (code.match(sieve.bytes, this.#first, from, end) === "match") {
        this.#record();
        if (this.origin <= this.#fence) return this.origin < limit;
      }
      from = this.#fence + 1;
    }
    return false;
  }

  /** The same where there is no fence from `from` on, and more bytes follow those that are here. */
  findUnfinished(from: number): Outcome {
    const { code, lineByLine } = this.#program;
    if (lineByLine && this.#fence < 0) this.#first = this.sieve.afterLastFence(0, from);
    this.#fence = this.#length;
    const outcome = code.match(this.sieve.bytes, this.#first, from, this.#length, PARTIAL_HARD);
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
