// Lays out a table. To fit a width, it drops the optional columns and then narrows the flexible ones.

import { bold, type Paint } from "./color.ts";
import { printable } from "./escape.ts";
import { stdout } from "./output.ts";
import { textWidth, truncate } from "./text_width.ts";

export interface TableColumn<Row> {
  title: string;
  cell(row: Row): string;
  right?: boolean;
  paint?(row: Row): Paint | undefined;
  /** May be cut short to fit. */
  flexible?: boolean;
  /** Optional columns are left out rather than cut this one shorter. */
  minWidth?: number;
  /** Columns with a rank may be left out to fit, the lowest first. */
  rank?: number;
}

/** A column's cells. Most repeat the one above, so each run of equal cells is kept once. */
class MeasuredColumn<Row> {
  readonly column: TableColumn<Row>;
  width: number;
  readonly #texts: string[] = [];
  /** Empty for a column that is never painted. */
  readonly #paints: (Paint | undefined)[] = [];
  readonly #runLengths: number[] = [];
  #lastUnescaped: string | undefined;

  constructor(column: TableColumn<Row>) {
    this.column = column;
    this.width = textWidth(column.title);
  }

  add(row: Row): void {
    const unescaped = this.column.cell(row);
    const paint = this.column.paint?.(row);
    const last = this.#texts.length - 1;
    if (unescaped === this.#lastUnescaped && paint === this.#paints[last]) {
      this.#runLengths[last]!++;
      return;
    }
    this.#lastUnescaped = unescaped;
    const text = printable(unescaped);
    this.width = Math.max(this.width, textWidth(text));
    this.#texts.push(text);
    this.#runLengths.push(1);
    if (this.column.paint) this.#paints.push(paint);
  }

  /** Cuts or pads a text to the column's width. */
  format(whole: string, paint?: Paint): string {
    const text = truncate(whole, this.width);
    const painted = paint?.(text) ?? text;
    const padding = " ".repeat(this.width - textWidth(text));
    return this.column.right ? padding + painted : painted + padding;
  }

  /** One for each row. */
  *formattedCells(): Generator<string> {
    for (let run = 0; run < this.#texts.length; run++) {
      const cell = this.format(this.#texts[run]!, this.#paints[run]);
      for (let left = this.#runLengths[run]!; left > 0; left--) yield cell;
    }
  }
}

const GAP = "  ";
const MIN_FLEXIBLE_WIDTH = 18;

function minWidthOf<Row>(column: TableColumn<Row>): number {
  return column.minWidth ?? MIN_FLEXIBLE_WIDTH;
}

function fit<Row>(all: MeasuredColumn<Row>[], available: number): MeasuredColumn<Row>[] {
  let shown = all;
  const total = (widthOf: (measured: MeasuredColumn<Row>) => number): number =>
    shown.reduce((sum, measured) => sum + widthOf(measured) + GAP.length, -GAP.length);
  const least = ({ column, width }: MeasuredColumn<Row>): number =>
    column.flexible ? Math.min(width, minWidthOf(column)) : width;
  const optional = all.filter(({ column }) => column.rank !== undefined);
  for (const dropped of optional.sort((a, b) => a.column.rank! - b.column.rank!)) {
    if (total(least) > available) shown = shown.filter((measured) => measured !== dropped);
  }
  const slack = ({ column, width }: MeasuredColumn<Row>): number => width - minWidthOf(column);
  const flexible = shown.filter(({ column }) => column.flexible);
  for (let over = total(({ width }) => width) - available; over > 0 && flexible.length; over--) {
    const widest = flexible.reduce((a, b) => slack(b) > slack(a) ? b : a);
    if (widest.width <= widest.column.title.length) break;
    widest.width--;
  }
  return shown;
}

function joinCells(cells: string[]): string {
  return cells.join(GAP).trimEnd();
}

function* linesOf<Row>(shown: MeasuredColumn<Row>[], count: number): Generator<string> {
  const columns = shown.map((measured) => measured.formattedCells());
  for (let row = 0; row < count; row++) yield joinCells(columns.map((cells) => cells.next().value));
}

/** The heading and a line for each row, fitted to `width`. Only cells are kept, each escaped here. */
export function layOutTable<Row>(
  columns: TableColumn<Row>[],
  rows: Iterable<Row>,
  width: number,
): { heading: string; count: number; lines: Iterable<string> } {
  const all = columns.map((column) => new MeasuredColumn(column));
  let count = 0;
  for (const row of rows) {
    for (const measured of all) measured.add(row);
    count++;
  }
  const shown = fit(all, width);
  const heading = joinCells(shown.map((measured) => measured.format(measured.column.title)));
  return { heading, count, lines: linesOf(shown, count) };
}

/** Prints nothing, not even a heading, if there are no rows. */
export function printTable<Row>(
  columns: TableColumn<Row>[],
  rows: Iterable<Row>,
  headings = true,
): void {
  const { heading, count, lines } = layOutTable(columns, rows, stdout.width());
  if (headings && count > 0) stdout.line(bold(heading));
  for (const line of lines) stdout.line(line);
}
