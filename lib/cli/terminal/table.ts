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

/** The heading and a line for each row, fitted to `width`. Every cell is escaped here. */
export function layOutTable<Row>(
  columns: TableColumn<Row>[],
  rows: Row[],
  width: number,
): { heading: string; lines: string[] } {
  const shown = fit(
    columns.map((column) => {
      const cells = rows.map((row) => printable(column.cell(row)));
      const widest = cells.reduce((most, cell) => Math.max(most, textWidth(cell)), 0);
      return { column, cells, width: Math.max(widest, textWidth(column.title)) };
    }),
    width,
  );
  const line = (cellOf: (laid: Laid<Row>) => [text: string, paint?: Paint]): string =>
    shown.map((laid) => {
      const [whole, paint] = cellOf(laid);
      const text = truncate(whole, laid.width);
      const [painted, padding] = [paint?.(text) ?? text, " ".repeat(laid.width - textWidth(text))];
      return laid.column.right ? padding + painted : painted + padding;
    }).join(GAP).trimEnd();
  return {
    heading: line(({ column }) => [column.title]),
    lines: rows.map((row, at) => line(({ column, cells }) => [cells[at]!, column.paint?.(row)])),
  };
}

export function printTable<Row>(columns: TableColumn<Row>[], rows: Row[], headings = true): void {
  const { heading, lines } = layOutTable(columns, rows, stdout.width());
  if (headings) stdout.line(bold(heading));
  for (const line of lines) stdout.line(line);
}
