/** Goes by a byte-order mark, or else by the NUL that UTF-16 puts beside an ASCII character. */
export function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  const nul = bytes.indexOf(0);
  if (nul < 0) return "utf-8";
  return nul % 2 === 0 ? "utf-16be" : "utf-16le";
}

/** Decodes a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}
