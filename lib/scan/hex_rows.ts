import { glyphOf } from "./byte_class.ts";
import { formatOffset, type HexFormat, LINE_BYTES } from "./hex_line.ts";

/** The longest plain line: a 14-digit offset in the canonical format, and slack for wide stores. */
export const MAX_ROW_BYTES = 88;

const SPACES = 0x20200000;
const code = (text: string, index: number): number => text.charCodeAt(index);
/** Two hex digits, in the order that a little-endian store writes them. */
const DIGITS = Uint16Array.from({ length: 256 }, (_, byte) => {
  const hex = byte.toString(16).padStart(2, "0");
  return code(hex, 0) | code(hex, 1) << 8;
});
const GLYPHS = Uint8Array.from({ length: 256 }, (_, byte) => code(glyphOf(byte), 0));

function fourDigits(first: number, second: number): number {
  return DIGITS[first & 0xff]! | DIGITS[second & 0xff]! << 16;
}

function fourGlyphs(word: number): number {
  return GLYPHS[word & 0xff]! | GLYPHS[word >> 8 & 0xff]! << 8 | GLYPHS[word >> 16 & 0xff]! << 16 |
    GLYPHS[word >>> 24]! << 24;
}

/**
 * Formats the whole lines of `input` from `from` to `to`, without colour or strings, and returns
 * the new length of `out`. `offset` is the address of `from`; the lines share its top 32 bits.
 */
export function writeRows(
  out: DataView,
  length: number,
  input: DataView,
  from: number,
  to: number,
  offset: number,
  format: HexFormat,
): number {
  const high = formatOffset(offset).slice(0, -8);
  const writeBody = format === "canonical" ? writeCanonicalBody : writeXxdBody;
  let at = length;
  for (let line = from, low = offset | 0; line < to; line += LINE_BYTES, low = low + 16 | 0) {
    for (let i = 0; i < high.length; i++) out.setUint8(at++, code(high, i));
    out.setInt32(at, fourDigits(low >> 24, low >> 16), true);
    out.setInt32(at + 4, fourDigits(low >> 8, low), true);
    at = writeBody(out, at + 8, input, line);
  }
  return at;
}

/** `  00 01 02 03 04 05 06 07  08 09 0a 0b 0c 0d 0e 0f  |................|` */
function writeCanonicalBody(out: DataView, at: number, input: DataView, line: number): number {
  out.setUint16(at, 0x2020, true);
  for (let i = 0; i < 4; i++) {
    const word = input.getInt32(line + 4 * i, true);
    const column = at + 2 + 12 * i + (i >> 1);
    // Each store writes two spaces after its digits, and the next overwrites the spare one.
    out.setInt32(column, DIGITS[word & 0xff]! | SPACES, true);
    out.setInt32(column + 3, DIGITS[word >> 8 & 0xff]! | SPACES, true);
    out.setInt32(column + 6, DIGITS[word >> 16 & 0xff]! | SPACES, true);
    out.setInt32(column + 9, DIGITS[word >>> 24]! | SPACES, true);
    out.setInt32(at + 53 + 4 * i, fourGlyphs(word), true);
  }
  out.setUint8(at + 52, 0x7c);
  out.setUint16(at + 69, 0x0a7c, true);
  return at + 71;
}

/** `: 0001 0203 0405 0607 0809 0a0b 0c0d 0e0f  ................` */
function writeXxdBody(out: DataView, at: number, input: DataView, line: number): number {
  out.setUint8(at, 0x3a);
  for (let i = 0; i < 4; i++) {
    const word = input.getInt32(line + 4 * i, true);
    const column = at + 1 + 10 * i;
    out.setUint8(column, 0x20);
    out.setInt32(column + 1, fourDigits(word, word >> 8), true);
    out.setUint8(column + 5, 0x20);
    out.setInt32(column + 6, fourDigits(word >> 16, word >> 24), true);
    out.setInt32(at + 43 + 4 * i, fourGlyphs(word), true);
  }
  out.setUint16(at + 41, 0x2020, true);
  out.setUint8(at + 59, 0x0a);
  return at + 60;
}
