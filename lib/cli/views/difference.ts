// Prints changed ranges. There may be millions, so it writes bytes straight to the output buffer.

import { toHex } from "../../format.ts";
import { type Difference, type DifferenceView, PREVIEW_BYTES } from "../../scan/diff.ts";
import { LINE_BYTES } from "../../scan/hex_line.ts";
import { cyan, green, type Paint, red } from "../terminal/color.ts";
import { jsonText } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import {
  edgesOf,
  type Fixed,
  fixed,
  put,
  putDecimal,
  putGlyphs,
  putHex,
  putHexByte,
  putOffset,
} from "../terminal/put.ts";

/** More than any line takes, leaving aside a remark. */
const LINE_ROOM = 128;
/** The columns of `hexdump -C` between the offset and the glyphs. */
const HEX_COLUMNS = 52;
const SPACES = new Float64Array(new Uint8Array(8).fill(0x20).buffer)[0]!;
const BAR = 0x7c;

const HEADING = { byte: fixed(" byte"), bytes: fixed(" bytes"), comma: fixed(", ") };
const CUT = { before: fixed(", first "), after: fixed(" shown") };
const JSON_PARTS = {
  first: fixed('{"offset":'),
  later: fixed(',{"offset":'),
  length: fixed(',"length":'),
  a: fixed(',"a":"'),
  b: fixed('","b":"'),
  cut: fixed('","truncated":true}'),
  whole: fixed('","truncated":false}'),
};

interface Edges {
  open: Fixed;
  close: Fixed;
}

function edges(paint: Paint, open: string, close: string): Edges {
  const [on, off] = edgesOf(paint);
  return { open: fixed(on + open), close: fixed(`${close}${off}\n`) };
}

function printSide({ open, close }: Edges, offset: number, bytes: Uint8Array, count: number): void {
  const out = stdout.view;
  for (let from = 0; from < count; from += LINE_BYTES) {
    const length = Math.min(count - from, LINE_BYTES);
    let at = putOffset(out, put(out, stdout.reserve(LINE_ROOM), open), offset + from);
    for (let i = 0; i < HEX_COLUMNS; i += 8) out.setFloat64(at + i, SPACES, true);
    for (let i = 0; i < length; i++) putHexByte(out, at + 2 + 3 * i + (i >> 3), bytes[from + i]!);
    at += HEX_COLUMNS;
    out.setUint8(at, BAR);
    stdout.commit(put(out, putGlyphs(out, at + 1, bytes, from, from + length), close));
  }
}

/** Makes a function that prints changed ranges in the manner of a unified diff. */
export function differencePrinter(remark = ""): (difference: DifferenceView) => void {
  const heading = edges(cyan, "@@ 0x", `${remark} @@`);
  const minus = edges(red, "-", "|");
  const plus = edges(green, "+", "|");
  return ({ offset, length, a, b, countA, countB }) => {
    const out = stdout.view;
    const shown = Math.max(countA, countB);
    let at = put(out, stdout.reserve(LINE_ROOM + heading.close.length), heading.open);
    at = putDecimal(out, put(out, putOffset(out, at, offset), HEADING.comma), length);
    at = put(out, at, length === 1 ? HEADING.byte : HEADING.bytes);
    if (length > shown) at = put(out, putDecimal(out, put(out, at, CUT.before), shown), CUT.after);
    stdout.commit(put(out, at, heading.close));
    printSide(minus, offset, a, countA);
    printSide(plus, offset, b, countB);
  };
}

export function printDifference({ offset, length, a, b }: Difference, remark = ""): void {
  const sides = {
    a: Uint8Array.from(a),
    b: Uint8Array.from(b),
    countA: a.length,
    countB: b.length,
  };
  differencePrinter(remark)({ offset, length, ...sides });
}

/** A changed range for JSON, with the two sides under these names. */
export function differenceJson(difference: Difference, first: string, second: string): object {
  const { offset, length, a, b } = difference;
  const hexA = toHex(Uint8Array.from(a));
  const hexB = toHex(Uint8Array.from(b));
  const truncated = length > Math.max(a.length, b.length);
  return { offset, length, [first]: hexA, [second]: hexB, truncated };
}

/** Prints `{...head, ranges}`, each as `differenceJson` has it, and says whether there was any. */
export function printDifferencesJson(head: object, all: Iterable<DifferenceView>): boolean {
  // Held back until there is a range, so that an early failure leaves no half of a document.
  const opening = jsonText({ ...head, ranges: [] }).slice(0, -2);
  const out = stdout.view;
  let any = false;
  for (const { offset, length, a, b, countA, countB } of all) {
    if (!any) stdout.text(opening);
    let at = stdout.reserve(LINE_ROOM + 4 * PREVIEW_BYTES);
    at = putDecimal(out, put(out, at, any ? JSON_PARTS.later : JSON_PARTS.first), offset);
    at = putDecimal(out, put(out, at, JSON_PARTS.length), length);
    at = putHex(out, put(out, at, JSON_PARTS.a), a, 0, countA);
    at = putHex(out, put(out, at, JSON_PARTS.b), b, 0, countB);
    stdout.commit(
      put(out, at, length > Math.max(countA, countB) ? JSON_PARTS.cut : JSON_PARTS.whole),
    );
    any = true;
  }
  stdout.line(any ? "]}" : `${opening}]}`);
  return any;
}
