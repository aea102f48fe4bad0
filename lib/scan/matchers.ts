// What ./search.ts needs of a pattern, and the matcher for text and hex.

import { finderOf } from "../sys/memory.ts";
import { assertPatternLength, type Pattern } from "./pattern.ts";
import { CHUNK_SIZE } from "./walk.ts";

export interface Found {
  index: number;
  length: number;
}

export interface Matcher {
  /** How far a match can depend on bytes before its start, and from its start on. */
  behind: number;
  ahead: number;
  /** Whether the next match may start inside the last. */
  overlapping: boolean;
  chunkSize: number;
  /** Makes a function that finds the first match in `bytes` at or after an index. */
  within(bytes: Uint8Array): (from: number) => Found | undefined;
}

/** A limit stopped a search, so nothing is known of the bytes from `offset` on. */
export class SearchLimitError extends Error {
  constructor(why: string, readonly wayOut: string, readonly offset?: number) {
    super(why);
  }
}

const SHORT_PATTERN_BYTES = 16;
const NEAR_BYTES = 64;

function longestExactRun(mask: Uint8Array): Found {
  let best = { index: 0, length: 0 };
  for (let at = 0, length = 0; at < mask.length; at++) {
    length = mask[at] === 0xff ? length + 1 : 0;
    if (length > best.length) best = { index: at + 1 - length, length };
  }
  return best;
}

type Candidates = (haystack: Uint8Array, from: number) => number;

/** Lets memmem find the part of the pattern that has no wildcard. */
function byMemmem({ bytes }: Pattern, literal: Found): Candidates {
  const find = finderOf(bytes.slice(literal.index, literal.index + literal.length));
  return (haystack, from) => {
    const at = find(haystack, from + literal.index);
    return at < 0 ? at : at - literal.index;
  };
}

/** Horspool's method: the byte under the pattern's end says how far it may move. */
function byHorspool({ bytes, mask }: Pattern): Candidates {
  const last = bytes.length - 1;
  const skips = Int32Array.from(
    { length: 256 },
    (_, byte) => last - bytes.findLastIndex((wanted, i) => (byte & mask[i]!) === wanted),
  );
  return (haystack, from) => {
    for (let at = from + last, skip; at < haystack.length; at += skip) {
      skip = skips[haystack[at]!]!;
      if (skip === 0) return at - last;
    }
    return -1;
  };
}

export function patternMatcher(pattern: Pattern): Matcher {
  const { bytes, mask } = pattern;
  const { length } = bytes;
  assertPatternLength(length);
  const literal = longestExactRun(mask);
  const exact = literal.length === length;
  // A literal of zeros, as in UTF-16 text, would stop at every byte of an empty page.
  const useful = bytes.subarray(literal.index, literal.index + literal.length).some(Boolean);
  const nextCandidate = exact || useful ? byMemmem(pattern, literal) : byHorspool(pattern);
  const matchesAt = (haystack: Uint8Array, at: number): boolean => {
    for (let i = 0; i < length; i++) if ((haystack[at + i]! & mask[i]!) !== bytes[i]) return false;
    return true;
  };
  return {
    behind: 0,
    ahead: length,
    overlapping: true,
    chunkSize: CHUNK_SIZE,
    within: (haystack) => (from) => {
      // Where matches are dense, a call into libc for each would cost more than the comparing.
      const near = length <= SHORT_PATTERN_BYTES
        ? Math.min(from + NEAR_BYTES, haystack.length - length)
        : -1;
      for (let at = from; at <= near; at++) {
        if (matchesAt(haystack, at)) return { index: at, length };
      }
      for (let at = from;; at++) {
        at = nextCandidate(haystack, at);
        if (at < 0 || at + length > haystack.length) return undefined;
        if (exact || matchesAt(haystack, at)) return { index: at, length };
      }
    },
  };
}
