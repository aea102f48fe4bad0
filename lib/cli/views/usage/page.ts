import type { Paint } from "../../terminal/color.ts";
import { printable } from "../../terminal/escape.ts";
import { humanSize } from "../../terminal/humanize.ts";
import { textWidth, truncate } from "../../terminal/text_width.ts";

export interface Page {
  bytes: boolean;
  /** Infinity for a list that goes to a pipe. */
  width: number;
  print(line: string): void;
}

export function amount(bytes: number, page: Page): string {
  return page.bytes ? String(bytes) : humanSize(bytes);
}

export function widest(texts: Iterable<string>): number {
  let most = 0;
  for (const text of texts) most = Math.max(most, textWidth(text));
  return most;
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - textWidth(text)));
}

/** Cuts the middle out of a path, since its end says the most. */
export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const head = truncate(text, Math.ceil(width / 3));
  const characters = [...text].slice(-(width - textWidth(head)));
  while (textWidth(head + characters.join("")) > width) characters.shift();
  return head + characters.join("");
}

/** Prints untrusted text, broken between words. */
export function printParagraph(text: string, page: Page, paint?: Paint): void {
  const { width } = page;
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(shorten(word, width));
  }
  for (const line of lines) page.print(paint?.(line) ?? line);
}
