import type { Budget } from "../limits.ts";
import { fatal } from "../refusal.ts";
import type { Token } from "../token.ts";

/** As in gcc, an unclosed quote runs to the end of its line: `#if 0` may hold prose. */
const TOKEN = new RegExp(
  [
    /((?:[^\S\n]|[\u200b-\u200f\u2060])+|\/\/[^\n]*)/,
    /((?:u8|[uUL])?"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}"?)/,
    /([uUL]?'[^'\\\n]*(?:\\.[^'\\\n]*){0,9999}'?)/,
    /([\p{L}_$][\p{L}\p{M}\d_$]{0,999})/u,
    /(\.?\d(?:[eEpP][+-]|'\w|[\w.]){0,999})/,
    /\/\*|\.\.\.|##|<<|>>|[<>=!]=|&&|\|\||->|::|\+\+|--|[^]/,
  ].map(({ source }) => source).join("|"),
  "uy",
);
const PAHOLE_COMMENT =
  /^(size: \d+, cachelines:|(0x[\da-f]+|\d+)(: *(0x[\da-f]+|\d+))? +(0x[\da-f]+|\d+)$)/;

/** Joins continued lines, and gives the offsets at which it did. */
function joinLines(source: string): { text: string; splices: number[] } {
  const splices: number[] = [];
  let removed = 0;
  const text = source.replace(/\r\r?\n|\r/g, "\n")
    .replace(/\\[ \t]*\n/g, (splice: string, at: number) => {
      splices.push(at - removed);
      removed += splice.length;
      return "";
    });
  return { text, splices };
}

function kindOf([, , string, character, word, number]: RegExpExecArray): Token["kind"] {
  if (word) return "word";
  if (number) return "number";
  if (string) return "string";
  if (character) return "character";
  return "mark";
}

/** The tokens of each logical line that has any. */
export function tokenLines(source: string, file: string, budget: Budget, line = 1): Token[][] {
  const { text, splices } = joinLines(source);
  const lines: Token[][] = [];
  let current: Token[] = [];
  let spaced = true;
  let splice = 0;
  let last: Token | undefined;
  budget.spend({ file, line }, 1, source.length);
  for (let at = 0; at < text.length;) {
    for (; splices[splice]! <= at; splice++) line++;
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text)!;
    const [found, blank] = match;
    at += found.length;
    if (found === "\n") {
      // A copy has no room to grow, which halves the memory of short lines.
      if (current.length > 0) lines.push(current.slice());
      current = [];
      line++;
    } else if (found === "/*") {
      const end = text.indexOf("*/", at);
      if (end < 0) throw fatal({ file, line }, "this comment never ends; close it with */");
      const comment = text.slice(at, end).trim();
      if (last && comment.length < 99 && PAHOLE_COMMENT.test(comment)) {
        last.paholeComment = `${last.paholeComment?.slice(0, 99) ?? ""}${comment};`;
      }
      for (; at < end + 2; at++) if (text[at] === "\n") line++;
    } else if (!blank) {
      last = { kind: kindOf(match), text: found, file, line, spaced };
      current.push(last);
      budget.spend(last, 1);
      spaced = false;
      continue;
    }
    spaced = true;
  }
  return current.length > 0 ? [...lines, current] : lines;
}
