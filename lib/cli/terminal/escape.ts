// Escapes untrusted text for each output format, so that it cannot control a terminal or a parser.

import { isSteering } from "../../scan/text_encodings.ts";

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeControls(
  text: string,
  candidates: RegExp,
  escape: (point: number) => string,
): string {
  return text.replace(candidates, (character) => {
    const point = character.charCodeAt(0);
    return isSteering(point) ? SHORT_ESCAPES[character] ?? escape(point) : character;
  });
}

const asUnicode = (point: number): string => `\\u${point.toString(16).padStart(4, "0")}`;
const asHex = (point: number): string =>
  point < 0x100 ? `\\x${point.toString(16).padStart(2, "0")}` : asUnicode(point);

/** Untrusted text, made safe for one line of a terminal. */
export function printable(text: string): string {
  return escapeControls(text, /[^ -~]/g, asHex);
}

/** A size past 2^53, which a number rounds. JSON can hold its exact digits, so they replace it. */
const ROUNDED_SIZE = /"size":\d+(,"exactSize":"(\d+)")/g;

/** JSON that is also safe on a terminal: JSON.stringify leaves C1 and bidi controls as they are. */
export function jsonText(value: unknown): string {
  const text = escapeControls(JSON.stringify(value), /[\x7f-\u2069]/g, asUnicode);
  return text.includes('"exactSize"') ? text.replace(ROUNDED_SIZE, '"size":$2$1') : text;
}

export function csvField(value: string | number | bigint | boolean | null): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet would run a cell that starts like a formula.
  const text = printable(value).replace(/^(?= *[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function metricLabel(text: string): string {
  return printable(text).replace(/[\\"]/g, "\\$&");
}
