import { quote, usageError } from "../error.ts";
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

export const MAX_REGEX_MATCH = 4096;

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
function byAnchor({ bytes }: Pattern, anchor: Found): Candidates {
  const find = finderOf(bytes.slice(anchor.index, anchor.index + anchor.length));
  return (haystack, from) => {
    const at = find(haystack, from + anchor.index);
    return at < 0 ? at : at - anchor.index;
  };
}

/** Horspool's method: the byte under the pattern's end says how far it may move. */
function bySkipping({ bytes, mask }: Pattern): Candidates {
  const last = bytes.length - 1;
  const skips = Int32Array.from(
    { length: 256 },
    (_, byte) => last - bytes.findLastIndex((wanted, i) => (byte & mask[i]!) === wanted),
  );
  return (haystack, from) => {
    for (let at = from + last, skip; at < haystack.length; at += skip) {
      if ((skip = skips[haystack[at]!]!) === 0) return at - last;
    }
    return -1;
  };
}

export function patternMatcher(pattern: Pattern): Matcher {
  const { bytes, mask } = pattern;
  const { length } = bytes;
  assertPatternLength(length);
  const anchor = longestExactRun(mask);
  const exact = anchor.length === length;
  // An anchor of zeros, as in UTF-16 text, would stop at every byte of an empty page.
  const useful = bytes.subarray(anchor.index, anchor.index + anchor.length).some(Boolean);
  const nextCandidate = exact || useful ? byAnchor(pattern, anchor) : bySkipping(pattern);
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
      for (let at = from;; at++) {
        at = nextCandidate(haystack, at);
        if (at < 0 || at + length > haystack.length) return undefined;
        if (exact || matchesAt(haystack, at)) return { index: at, length };
      }
    },
  };
}

/** The expression sees one character for each byte, so its own text must become bytes too. */
function spellInUtf8(source: string): string {
  const token = /\\[ -~]|\[(?:\\.|[^\]\\])*\]|\\?([\u{80}-\u{10ffff}])/gsu;
  return source.replace(token, (text, wide?: string) => {
    if (wide) return `(?:${encodeURIComponent(wide.toWellFormed()).replaceAll("%", "\\x")})`;
    if (!/[\u0080-\uffff]/.test(text)) return text;
    throw usageError(`Bad regex ${quote(source)}: a [class] matches one byte; write (é|è) instead`);
  });
}

function compile(source: string, ignoreCase: boolean): RegExp {
  assertPatternLength(source.length);
  try {
    const regex = new RegExp(spellInUtf8(source), ignoreCase ? "gsi" : "gs");
    if (!regex.test("")) return regex;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw usageError(`Bad regex ${quote(source)}: ${error.message.split(": ").at(-1)}`);
  }
  throw usageError(`Bad regex ${quote(source)}: it matches the empty string; use + rather than *`);
}

export function regexMatcher(source: string, ignoreCase = false): Matcher {
  const regex = compile(source, ignoreCase);
  // Widened to 16 bits, because TextDecoder's "latin1" is really windows-1252.
  const decoder = new TextDecoder("utf-16le");
  let units = new Uint16Array(0);
  return {
    behind: MAX_REGEX_MATCH,
    // One more, so that $ and \b are not fooled at the end of a match of the greatest length.
    ahead: MAX_REGEX_MATCH + 1,
    overlapping: false,
    // Short, because a greedy match runs on to the end of the chunk before it is cut.
    chunkSize: 48 * 1024,
    within(bytes): (from: number) => Found | undefined {
      if (units.length < bytes.length) units = new Uint16Array(bytes.length);
      units.set(bytes);
      const text = decoder.decode(units.subarray(0, bytes.length));
      return (from) => {
        regex.lastIndex = from;
        for (let match; (match = regex.exec(text)); regex.lastIndex++) {
          const length = Math.min(match[0].length, MAX_REGEX_MATCH);
          if (length > 0) return { index: match.index, length };
        }
        return undefined;
      };
    },
  };
}
