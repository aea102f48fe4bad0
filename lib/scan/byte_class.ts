export type ByteClass = "zero" | "printable" | "whitespace" | "control" | "high";

/** The one classification behind colours, glyphs and the share of text. */
export function classOf(byte: number): ByteClass {
  if (byte === 0) return "zero";
  if (byte >= 0x80) return "high";
  if (byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)) return "whitespace";
  return byte > 0x20 && byte < 0x7f ? "printable" : "control";
}

/** The SGR parameter for each class, in hexyl's colours. */
export const CLASS_COLORS: Record<ByteClass, number> = {
  zero: 90,
  printable: 36,
  whitespace: 32,
  control: 32,
  high: 33,
};

/** The character that stands for a byte in a text column. */
export function glyphOf(byte: number): string {
  return byte === 0x20 || classOf(byte) === "printable" ? String.fromCharCode(byte) : ".";
}
