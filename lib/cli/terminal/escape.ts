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

const encoder = new TextEncoder();
const scratch = new Uint8Array(64 * 1024);
/** Below this length, a call to the encoder costs more than it saves. */
const LONG_TEXT = 512;

/** Encoding is ten times as fast as a regular expression, and only ASCII takes a byte a character. */
function isLongPlainAscii(text: string): boolean {
  if (text.length < LONG_TEXT || text.includes("\x7f")) return false;
  for (let at = 0; at < text.length;) {
    const { read, written } = encoder.encodeInto(text.slice(at), scratch);
    if (read !== written) return false;
    at += read;
  }
  return true;
}

/** JSON that is also safe on a terminal: JSON.stringify leaves C1 and bidi controls as they are. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value);
  const text = isLongPlainAscii(json) ? json : escapeControls(json, /[\x7f-\u2069]/g, asUnicode);
  return text.replace(ROUNDED_SIZE, '"size":$2$1');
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

/** One word of a shell. `$'...'` keeps a control character out of the terminal. */
export function shellWord(text: string): string {
  if (/^[\w@%+=:,./~-]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  return `$'${printable(text.replace(/['\\]/g, "\\$&"))}'`;
}
