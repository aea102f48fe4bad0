// Scrolls labelled text, wrapped to the screen, so that none of it is out of reach at any size.

import { bold, cyan } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { textWidth, wrap } from "../terminal/text_width.ts";
import type { LabelledText } from "../views/inspection.ts";
import { positionAfter } from "./keys.ts";
import type { Size } from "./terminal.ts";

/** A string is a heading. */
export type PagerItem = string | LabelledText;

const INDENT = "  ";
/** With less room than this beside the labels, a text goes under its label. */
const MIN_TEXT_WIDTH = 20;

function layOut(item: PagerItem, labelWidth: number, width: number): string[] {
  if (typeof item === "string") return wrap(printable(item), width).map(bold);
  const { label, text, paint = String } = item;
  const besideLabel = width - INDENT.length - labelWidth;
  if (besideLabel < MIN_TEXT_WIDTH) {
    const lines = wrap(printable(text), width - INDENT.length).map((line) => INDENT + paint(line));
    return label ? [...wrap(label, width).map(cyan), ...lines] : lines;
  }
  return wrap(printable(text), besideLabel).map((line, index) =>
    INDENT + cyan((index === 0 ? label : "").padEnd(labelWidth)) + paint(line)
  );
}

export class Pager {
  #top = 0;
  #page = 1;
  #lineCount = 0;

  /** For the start of the status line. Empty when everything is on the screen. */
  get position(): string {
    if (this.#lineCount <= this.#page) return "";
    return `↑↓ ${this.#top + this.#page}/${this.#lineCount}  `;
  }

  /** False if the key is not one that scrolls. */
  press(key: string): boolean {
    const top = positionAfter(key, this.#top, this.#page, this.#lastTop() + 1);
    this.#top = top ?? this.#top;
    return top !== undefined;
  }

  render(items: PagerItem[], { columns, rows }: Size): string[] {
    let labelWidth = 0;
    for (const item of items) {
      if (typeof item !== "string") labelWidth = Math.max(labelWidth, textWidth(item.label) + 2);
    }
    const lines = items.flatMap((item) => layOut(item, labelWidth, columns));
    this.#page = Math.max(1, rows - 1);
    this.#lineCount = lines.length;
    this.#top = Math.min(this.#top, this.#lastTop());
    return lines.slice(this.#top, this.#top + this.#page);
  }

  #lastTop(): number {
    return Math.max(0, this.#lineCount - this.#page);
  }
}
