// For output so dense that making strings would be most of the work. Each function writes at an
// index of `out` and gives the index after. The caller makes room, with a few bytes to spare.

import { glyphOf } from "../../scan/byte_class.ts";
import { formatOffset } from "../../scan/hex_line.ts";
import type { Paint } from "./color.ts";

const encoder = new TextEncoder();
const HEX_PAIRS = Uint16Array.from({ length: 256 }, (_, byte) => {
  const digits = byte.toString(16).padStart(2, "0");
  return digits.charCodeAt(0) << 8 | digits.charCodeAt(1);
});
const GLYPHS = Uint8Array.from({ length: 256 }, (_, byte) => glyphOf(byte).charCodeAt(0));
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const ZERO = 0x30;

/** Text that is written many times, kept as words. */
export interface Fixed {
  words: Int32Array;
  length: number;
}

export function fixed(text: string): Fixed {
  const bytes = encoder.encode(text);
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  return { words, length: bytes.length };
}

/** What a colour puts before and after its text. */
export function edgesOf(paint: Paint): [string, string] {
  return paint("\0").split("\0") as [string, string];
}

export function put(out: DataView, at: number, { words, length }: Fixed): number {
  for (let i = 0; i < words.length; i++) out.setInt32(at + 4 * i, words[i]!, true);
  return at + length;
}

function putAscii(out: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) out.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

export function putDecimal(out: DataView, at: number, value: number): number {
  if (value >= 2 ** 31) return putAscii(out, at, String(value));
  let end = at + 1;
  for (let bound = 10; value >= bound; bound *= 10) end++;
  let rest = value | 0;
  for (let i = end - 1; i >= at; i--) {
    out.setUint8(i, ZERO + rest % 10);
    rest = rest / 10 | 0;
  }
  return end;
}

/** As `formatOffset` writes it. */
export function putOffset(out: DataView, at: number, offset: number): number {
  if (offset >= 2 ** 32) return putAscii(out, at, formatOffset(offset));
  out.setInt32(at, HEX_PAIRS[offset >>> 24]! << 16 | HEX_PAIRS[offset >>> 16 & 255]!);
  out.setInt32(at + 4, HEX_PAIRS[offset >>> 8 & 255]! << 16 | HEX_PAIRS[offset & 255]!);
  return at + 8;
}

export function putHexByte(out: DataView, at: number, byte: number): number {
  out.setUint16(at, HEX_PAIRS[byte]!);
  return at + 2;
}

export function putHex(
  out: DataView,
  at: number,
  bytes: Uint8Array,
  from: number,
  to: number,
): number {
  for (let i = from; i < to; i++) at = putHexByte(out, at, bytes[i]!);
  return at;
}

export function putGlyphs(
  out: DataView,
  at: number,
  bytes: Uint8Array,
  from: number,
  to: number,
): number {
  for (let i = from; i < to; i++) out.setUint8(at++, GLYPHS[bytes[i]!]!);
  return at;
}

/** The same inside a JSON string, where a glyph may take two bytes. */
export function putQuotedGlyphs(
  out: DataView,
  at: number,
  bytes: Uint8Array,
  from: number,
  to: number,
): number {
  for (let i = from; i < to; i++) {
    const glyph = GLYPHS[bytes[i]!]!;
    if (glyph === QUOTE || glyph === BACKSLASH) out.setUint8(at++, BACKSLASH);
    out.setUint8(at++, glyph);
  }
  return at;
}
