// Measures text in terminal columns, where a character may take none, one or two.

import { eastAsianWidth } from "get-east-asian-width";

const ASCII = /^[ -~]*$/;
let combining: RegExp | undefined;

function characterWidth(character: string): number {
  // Built when first needed, since compiling Unicode classes shows in start-up.
  combining ??= new RegExp("[\\p{Mn}\\p{Me}\\p{Cf}]", "u");
  return combining.test(character) ? 0 : eastAsianWidth(character.codePointAt(0)!);
}

export function textWidth(text: string): number {
  if (ASCII.test(text)) return text.length;
  return [...text].reduce((width, character) => width + characterWidth(character), 0);
}

/** Cuts text to a width, marking the cut. */
export function truncate(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  let kept = "";
  let left = width - 1;
  for (const character of text) {
    left -= characterWidth(character);
    if (left < 0) break;
    kept += character;
  }
  return width > 0 ? `${kept}…` : "";
}

/** Breaks text into lines of at most `width`, at spaces where it can. */
export function wrap(text: string, width: number): string[] {
  if (textWidth(text) <= width) return [text];
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const character of text) {
    const needed = textWidth(character);
    if (used + needed > width && line !== "") {
      const space = character === " " ? line.length : line.lastIndexOf(" ");
      // A line keeps its indent, and a word that is too long for any line is broken.
      const atSpace = space > 0 && line.slice(0, space).trim() !== "";
      lines.push(atSpace ? line.slice(0, space) : line);
      line = atSpace ? line.slice(space + 1) : "";
      used = textWidth(line);
      if (character === " ") continue;
    }
    line += character;
    used += needed;
  }
  return [...lines, line];
}
