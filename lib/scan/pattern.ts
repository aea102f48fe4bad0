import { quote, usageError } from "../error.ts";

export const MAX_PATTERN_BYTES = 4096;

/** A byte matches at an index if `(byte & mask[index]) === bytes[index]`. */
export interface Pattern {
  bytes: Uint8Array;
  mask: Uint8Array;
}

const CASE_BIT = 0x20;

export function assertPatternLength(length: number): void {
  if (length === 0) throw usageError("Bad pattern: it is empty");
  if (length > MAX_PATTERN_BYTES) {
    throw usageError(`Bad pattern: it is over the limit of ${MAX_PATTERN_BYTES} bytes`);
  }
}

/** Case is ignored for ASCII letters only. */
export function textPattern(text: string, { utf16 = false, ignoreCase = false } = {}): Pattern {
  const units = utf16
    ? Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i))
    : new TextEncoder().encode(text);
  const bytes = new Uint8Array(units.buffer, 0, units.byteLength);
  assertPatternLength(bytes.length);
  const mask = new Uint8Array(bytes.length).fill(0xff);
  for (const [index, unit] of units.entries()) {
    if (!ignoreCase || !/[a-z]/i.test(String.fromCharCode(unit))) continue;
    mask[index * units.BYTES_PER_ELEMENT] = ~CASE_BIT;
    units[index] = unit & ~CASE_BIT;
  }
  return { bytes, mask };
}

/** Pairs of hex digits, however they are spaced or prefixed. `?` stands for any digit. */
export function parseHex(text: string): Pattern {
  const groups = text.split(/[\s,:]+|\\x/).map((group) => group.replace(/^0x(?=.)/i, ""));
  const digits = groups.join("");
  if (digits === "" || /[^0-9a-f?]/i.test(digits) || groups.some((group) => group.length % 2)) {
    throw usageError(`Bad hex ${quote(text)}: write pairs of digits, such as "de ad be ef"`);
  }
  const decode = (hex: string): Uint8Array =>
    Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
  return {
    bytes: decode(digits.replaceAll("?", "0")),
    mask: decode(digits.replace(/[^?]/g, "f").replaceAll("?", "0")),
  };
}
