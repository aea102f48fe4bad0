/** Decodes a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const mark = bytes[0]! << 8 | bytes[1]!;
  const nul = bytes.indexOf(0);
  const bigEndian = mark === 0xfeff || (mark !== 0xfffe && nul % 2 === 0);
  const wide = mark === 0xfeff || mark === 0xfffe || nul >= 0;
  return new TextDecoder(wide ? (bigEndian ? "utf-16be" : "utf-16le") : "utf-8").decode(bytes);
}
