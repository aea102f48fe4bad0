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
  /** Columns with a rank may be left out to fit, the lowest first. */
  rank?: number;
}

interface MeasuredColumn<Row> {
  column: TableColumn<Row>;
  cells: string[];
  /** Empty for a column that is never painted. */
  paints: (Paint | undefined)[];
  width: number;
}

const GAP = "  ";
const MIN_FLEXIBLE_WIDTH = 18;

function fit<Row>(all: MeasuredColumn<Row>[], available: number): MeasuredColumn<Row>[] {
  let shown = all;
  const total = (widthOf: (measured: MeasuredColumn<Row>) => number): number =>
    shown.reduce((sum, measured) => sum + widthOf(measured) + GAP.length, -GAP.length);
  const least = ({ column, width }: MeasuredColumn<Row>): number =>
    column.flexible ? Math.min(width, MIN_FLEXIBLE_WIDTH) : width;
  const optional = all.filter(({ column }) => column.rank !== undefined);
  for (const dropped of optional.sort((a, b) => a.column.rank! - b.column.rank!)) {
    if (total(least) > available) shown = shown.filter((measured) => measured !== dropped);
  }
  const flexible = shown.filter(({ column }) => column.flexible);
  for (let over = total(({ width }) => width) - available; over > 0 && flexible.length; over--) {
    const widest = flexible.reduce((a, b) => b.width > a.width ? b : a);
    if (widest.width <= widest.column.title.length) break;
    widest.width--;
  }
  return shown;
}

/** The heading and a line for each row, fitted to `width`. Only cells are kept, each escaped here. */
export function layOutTable<Row>(
  columns: TableColumn<Row>[],
  rows: Iterable<Row>,
  width: number,
): { heading: string; count: number; lines: Iterable<string> } {
  const all = columns.map((column): MeasuredColumn<Row> => ({
    column,
    cells: [],
    paints: [],
    width: textWidth(column.title),
  }));
  for (const row of rows) {
    for (const measured of all) {
      const cell = printable(measured.column.cell(row));
      const above = measured.cells.at(-1);
      // Most cells repeat the one above, and then one string serves for both.
      measured.cells.push(cell === above ? above : cell);
      if (cell !== above) measured.width = Math.max(measured.width, textWidth(cell));
      if (measured.column.paint) measured.paints.push(measured.column.paint(row));
    }
  }
  const shown = fit(all, width);
  const line = (cellOf: (measured: MeasuredColumn<Row>) => [text: string, paint?: Paint]): string =>
    shown.map((measured) => {
      const [whole, paint] = cellOf(measured);
      const text = truncate(whole, measured.width);
      const painted = paint?.(text) ?? text;
      const padding = " ".repeat(measured.width - textWidth(text));
      return measured.column.right ? padding + painted : painted + padding;
    }).join(GAP).trimEnd();
  return {
    heading: line(({ column }) => [column.title]),
    count: all[0]!.cells.length,
    lines: all[0]!.cells.keys().map((at) => line(({ cells, paints }) => [cells[at]!, paints[at]])),
  };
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
