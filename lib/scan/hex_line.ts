import { CLASS_COLORS, classOf, glyphOf } from "./byte_class.ts";

export const LINE_BYTES = 16;
export const HEX_FORMATS = ["canonical", "xxd"] as const;
export type HexFormat = typeof HEX_FORMATS[number];

/** Gives the SGR parameters for the byte at an index of the line. */
export type Palette = (byte: number, index: number) => string | number;

export const classPalette: Palette = (byte) => CLASS_COLORS[classOf(byte)];

export function formatOffset(offset: number): string {
  return offset.toString(16).padStart(8, "0");
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const GLYPHS = Array.from({ length: 256 }, (_, byte) => glyphOf(byte));

/** Any line of a hex view, short or coloured. `hex_rows.ts` is the fast way for the common case. */
export function hexLine(
  bytes: Uint8Array,
  offset: number,
  format: HexFormat,
  palette?: Palette,
): string {
  const canonical = format === "canonical";
  let hex = "";
  let text = "";
  let current: string | number | undefined;
  for (let i = 0; i < LINE_BYTES; i++) {
    if (canonical || i % 2 === 0) hex += canonical && i % 8 === 0 ? "  " : " ";
    const byte = bytes[i];
    if (byte === undefined) {
      hex += "  ";
      continue;
    }
    const color = palette?.(byte, i);
    const change = color === current ? "" : `\x1b[0;${color}m`;
    current = color;
    hex += change + HEX[byte]!;
    text += change + GLYPHS[byte]!;
  }
  const reset = palette ? "\x1b[0m" : "";
  return canonical
    ? `${formatOffset(offset)}${hex}${reset}  |${text}${reset}|`
    : `${formatOffset(offset)}:${hex}${reset}  ${text}${reset}`;
}
