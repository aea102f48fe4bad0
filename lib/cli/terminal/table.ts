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

interface Laid<Row> {
  column: TableColumn<Row>;
  cells: string[];
  /** Empty for a column that is never painted. */
  paints: (Paint | undefined)[];
  width: number;
}

const GAP = "  ";
const LEAST_FLEXIBLE_WIDTH = 18;

function fit<Row>(all: Laid<Row>[], available: number): Laid<Row>[] {
  let shown = all;
  const total = (widthOf: (laid: Laid<Row>) => number): number =>
    shown.reduce((sum, laid) => sum + widthOf(laid) + GAP.length, -GAP.length);
  const least = ({ column, width }: Laid<Row>): number =>
    column.flexible ? Math.min(width, LEAST_FLEXIBLE_WIDTH) : width;
  const optional = all.filter(({ column }) => column.rank !== undefined);
  for (const dropped of optional.sort((a, b) => a.column.rank! - b.column.rank!)) {
    if (total(least) > available) shown = shown.filter((laid) => laid !== dropped);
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
  const all = columns.map((column): Laid<Row> => ({
    column,
    cells: [],
    paints: [],
    width: textWidth(column.title),
  }));
  for (const row of rows) {
    for (const laid of all) {
      const [cell, above] = [printable(laid.column.cell(row)), laid.cells.at(-1)];
      // Most cells repeat the one above, and then one string serves for both.
      laid.cells.push(cell === above ? above : cell);
      if (cell !== above) laid.width = Math.max(laid.width, textWidth(cell));
      if (laid.column.paint) laid.paints.push(laid.column.paint(row));
    }
  }
  const shown = fit(all, width);
  const line = (cellOf: (laid: Laid<Row>) => [text: string, paint?: Paint]): string =>
    shown.map((laid) => {
      const [whole, paint] = cellOf(laid);
      const text = truncate(whole, laid.width);
      const [painted, padding] = [paint?.(text) ?? text, " ".repeat(laid.width - textWidth(text))];
      return laid.column.right ? padding + painted : painted + padding;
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
