// A table with a cursor, which can be scrolled and sorted by any column.

import { bold, green, stripAnsiCode } from "../terminal/color.ts";
import { layOutTable, type TableColumn } from "../terminal/table.ts";
import { textWidth } from "../terminal/text_width.ts";
import { sortBy, toColumn } from "../views/segment_columns.ts";
import type { ScreenFields } from "./columns.ts";
import { positionAfter } from "./keys.ts";
import { highlight } from "./terminal.ts";

const SORT_KEYS = new Map([["M", "rss"], ["G", "growth"], ["N", "count"], ["C", "count"], [
  "T",
  "age",
]]);
const REVERSE_KEYS = ["r", "R", "I"];

function padTo(width: number, line: string): string {
  return line + " ".repeat(Math.max(0, width - textWidth(stripAnsiCode(line))));
}

export class SortedTable<Row> {
  readonly #fields: ScreenFields<Row>;
  readonly #identify: (row: Row) => string;
  /** In the caller's order, which breaks ties. */
  #unsorted: Row[] = [];
  #rows: Row[] = [];
  /** The columns that have something to show, and the one sorted by. */
  #names: string[] = [];
  #sort: string;
  #reverse = false;
  #cursor = 0;
  #scroll = 0;
  #page = 1;
  /** Until the user picks a row, the cursor stays at the top, so that a rising row stays in view. */
  #followsRow = false;

  constructor(fields: ScreenFields<Row>, sort: string, identify: (row: Row) => string) {
    this.#fields = fields;
    this.#sort = sort;
    this.#identify = identify;
  }

  get selected(): Row | undefined {
    return this.#rows[this.#cursor];
  }

  /** The selected row, which the cursor will now stay with. */
  pick(): Row | undefined {
    this.#followsRow = true;
    return this.selected;
  }

  goToTop(): void {
    this.#cursor = 0;
    this.#followsRow = false;
  }

  setRows(rows: Row[]): void {
    const kept = this.#followsRow ? this.selected : undefined;
    this.#unsorted = rows;
    this.#rows = sortBy(rows, this.#fields[this.#sort]!, this.#reverse);
    this.#names = Object.entries(this.#fields)
      .filter(([name, { isEmpty }]) => name === this.#sort || !isEmpty || !rows.every(isEmpty))
      .map(([name]) => name);
    const identity = kept && this.#identify(kept);
    const found = kept ? this.#rows.findIndex((row) => this.#identify(row) === identity) : -1;
    this.#cursor = found >= 0 ? found : Math.max(0, Math.min(this.#cursor, rows.length - 1));
  }

  /** False if the key does nothing here. */
  press(key: string): boolean {
    const position = positionAfter(key, this.#cursor, this.#page, this.#rows.length);
    const named = SORT_KEYS.get(key);
    if (named && named in this.#fields) this.#sortBy(named);
    else if (REVERSE_KEYS.includes(key)) this.#sortBy(this.#sort, !this.#reverse);
    else if (key === "s" || key === ">") this.#sortBy(this.#columnBeside(1));
    else if (key === "S" || key === "<") this.#sortBy(this.#columnBeside(-1));
    else if (position !== undefined) this.#moveTo(position);
    else return false;
    return true;
  }

  /** The heading, and as many rows as fit under it. */
  render(width: number, height: number): string[] {
    const room = Math.max(1, height - 1);
    this.#page = room;
    this.#scroll = Math.max(0, Math.min(this.#scroll, this.#cursor, this.#rows.length - room));
    this.#scroll = Math.max(this.#scroll, this.#cursor - room + 1);
    const visible = this.#rows.slice(this.#scroll, this.#scroll + room);
    const table = layOutTable(this.#names.map((name) => this.#column(name)), visible, width);
    const lines = Array.from(
      table.lines,
      (line, row) => this.#scroll + row === this.#cursor ? highlight(padTo(width, line)) : line,
    );
    return [bold(green(table.heading)), ...lines.length > 0 ? lines : ["Nothing to show"]];
  }

  renderWhole(width: number): string[] {
    const table = layOutTable(this.#names.map((name) => this.#column(name)), this.#rows, width);
    return [bold(green(table.heading)), ...table.lines];
  }

  #moveTo(position: number): void {
    this.#cursor = position;
    this.#followsRow = position > 0;
  }

  #column(name: string): TableColumn<Row> {
    const field = this.#fields[name]!;
    const column = toColumn(name, field);
    if (name !== this.#sort) return column;
    const arrow = Boolean(field.amount) === this.#reverse ? "▲" : "▼";
    return { ...column, title: `${column.title} ${arrow}`, rank: undefined };
  }

  /** Wraps around at either end. */
  #columnBeside(step: number): string {
    return this.#names.at((this.#names.indexOf(this.#sort) + step) % this.#names.length)!;
  }

  #sortBy(name: string, reverse = false): void {
    this.#sort = name;
    this.#reverse = reverse;
    this.goToTop();
    this.setRows(this.#unsorted);
  }
}
