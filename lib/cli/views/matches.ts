// Prints matches. There may be millions, so it writes bytes straight to the output buffer.

import { CONTEXT_BYTES, type Matches } from "../../scan/search.ts";
import { bold, cyan, red } from "../terminal/color.ts";
import { jsonText } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import {
  edgesOf,
  fixed,
  put,
  putDecimal,
  putGlyphs,
  putHex,
  putOffset,
  putQuotedGlyphs,
} from "../terminal/put.ts";

const SHOWN_MATCH_BYTES = 64;
/** More than any line takes, leaving aside its name and its hex. */
const LINE_ROOM = 320;
const HEX_BLOCK = 4096;
const ELLIPSIS = fixed("…");

/** Prints the first `count` of a run of like matches. */
export type MatchPrinter = (matches: Matches, count: number) => void;

export function textPrinter(name: string): MatchPrinter {
  const [offsetOn, offsetOff] = edgesOf(cyan);
  const [on, off] = edgesOf((text) => bold(red(text)));
  const opening = fixed(`${name}  ${offsetOn}0x`);
  const gap = fixed(`${offsetOff}  `);
  const matchOn = fixed(on);
  const matchOff = fixed(off);
  const ending = fixed("\n");
  const out = stdout.view;
  return ({ offset, length, stride, bytes, index, held = length }, count) => {
    const end = index + held;
    const shown = Math.min(length, SHOWN_MATCH_BYTES);
    for (let i = 0; i < count; i++) {
      let at = put(out, stdout.reserve(LINE_ROOM + opening.length), opening);
      at = put(out, putOffset(out, at, offset + i * stride), gap);
      at = putGlyphs(out, at, bytes, Math.max(0, index - CONTEXT_BYTES), index);
      at = putGlyphs(out, put(out, at, matchOn), bytes, index, index + shown);
      at = put(out, shown < length ? put(out, at, ELLIPSIS) : at, matchOff);
      at = putGlyphs(out, at, bytes, end, Math.min(bytes.length, end + CONTEXT_BYTES));
      stdout.commit(put(out, at, ending));
    }
  };
}

/** `{...identity, offset, length, hex, context}`, and `truncated` if `hex` is not all the match. */
export function jsonPrinter(identity: object): MatchPrinter {
  const opening = fixed(jsonText({ ...identity, offset: 0 }).slice(0, -2));
  const lengthKey = fixed(',"length":');
  const hexKey = fixed(',"hex":"');
  const contextKey = fixed('","context":"');
  const ending = fixed('"}\n');
  const cutEnding = fixed('","truncated":true}\n');
  const out = stdout.view;
  return ({ offset, length, stride, bytes, index, held = length }, count) => {
    const end = index + held;
    const shown = Math.min(length, SHOWN_MATCH_BYTES);
    for (let i = 0; i < count; i++) {
      let at = put(out, stdout.reserve(LINE_ROOM + opening.length), opening);
      at = put(out, putDecimal(out, at, offset + i * stride), lengthKey);
      stdout.commit(put(out, putDecimal(out, at, length), hexKey));
      for (let from = index; from < end; from += HEX_BLOCK) {
        const to = Math.min(end, from + HEX_BLOCK);
        stdout.commit(putHex(out, stdout.reserve(2 * (to - from)), bytes, from, to));
      }
      at = put(out, stdout.reserve(LINE_ROOM), contextKey);
      at = putQuotedGlyphs(out, at, bytes, Math.max(0, index - CONTEXT_BYTES), index + shown);
      if (shown < length) at = put(out, at, ELLIPSIS);
      at = putQuotedGlyphs(out, at, bytes, end, Math.min(bytes.length, end + CONTEXT_BYTES));
      stdout.commit(put(out, at, held < length ? cutEnding : ending));
    }
  };
}
