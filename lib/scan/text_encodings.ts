// Which characters `strings` counts as printable, in each encoding.

export const ENCODINGS = ["ascii", "utf8", "utf16le"] as const;
export type Encoding = typeof ENCODINGS[number];

/** 1 for the bytes that GNU strings prints: tab, and space to tilde. */
const PRINTABLE: Uint8Array = Uint8Array.from(
  { length: 256 },
  (_, byte) => Number(byte === 9 || (byte >= 0x20 && byte < 0x7f)),
);

/** Code points that steer a terminal or reorder text, and so are never printed as they are. */
export function isSteering(point: number): boolean {
  return point < 0x20 || (point >= 0x7f && point < 0xa0) || point === 0x61c ||
    point === 0x200e || point === 0x200f || (point >= 0x2028 && point <= 0x202e) ||
    (point >= 0x2066 && point <= 0x2069);
}

/** The least code point that needs each length; anything less is an overlong form. */
const LEAST_POINT = [0, 0, 0x80, 0x800, 0x10000];

/** How many bytes a UTF-8 sequence with this first byte has, or 0 if none starts so. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

function utf8Width(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return PRINTABLE[lead]!;
  const width = sequenceLength(lead);
  if (width === 0 || at + width > bytes.length) return 0;
  let point = lead & 0xff >> width + 1;
  for (let i = 1; i < width; i++) {
    if ((bytes[at + i]! & 0xc0) !== 0x80) return 0;
    point = point << 6 | bytes[at + i]! & 0x3f;
  }
  const valid = point >= LEAST_POINT[width]! && point <= 0x10ffff && point >> 11 !== 0x1b;
  return valid && !isSteering(point) ? width : 0;
}

/** ASCII in 16-bit units, as `strings -el`. Nearly any two bytes are some wider character. */
function utf16Width(bytes: Uint8Array, at: number): number {
  return at + 1 < bytes.length && bytes[at + 1] === 0 ? 2 * PRINTABLE[bytes[at]!]! : 0;
}

/** The length of the printable character at an index, or 0 if there is none. */
export const CHARACTER_WIDTH: Record<Encoding, (bytes: Uint8Array, at: number) => number> = {
  ascii: (bytes, at) => PRINTABLE[bytes[at] ?? 0]!,
  utf8: utf8Width,
  utf16le: utf16Width,
};
