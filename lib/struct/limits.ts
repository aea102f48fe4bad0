// Bounds on the time and memory that a header can cost.

import { fatal, type SourceLocation } from "./refusal.ts";

export const MAX_HEADER_BYTES = 16 * 2 ** 20;
/** For each of: includes, conditions, macro arguments, brackets, and types within types. */
export const MAX_NESTING = 200;
export const MAX_TYPE_BYTES = 2 ** 48;

const MAX_TOKENS = 1_000_000;
const MAX_CHARACTERS = 2 * MAX_HEADER_BYTES;

/** What reading one header, its includes and its macros may use up. */
export class Budget {
  #tokens = MAX_TOKENS;
  #characters = MAX_CHARACTERS;

  spend(at: SourceLocation, tokens: number, characters = 0): void {
    this.#tokens -= tokens;
    this.#characters -= characters;
    if (this.#tokens >= 0 && this.#characters >= 0) return;
    const limit = this.#tokens < 0 ? `${MAX_TOKENS} tokens` : `${MAX_CHARACTERS} characters`;
    throw fatal(at, `the header expands to over ${limit}; cut it down to what the struct needs`);
  }
}
