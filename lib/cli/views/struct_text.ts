import { type Decoder, isLeaf, isLong } from "../../struct/decoder.ts";
import { type ArrayLayout, isText, type Layout, type Slot } from "../../struct/layout.ts";
import { elementAt, instances, type Located, type Selection } from "../../struct/selection.ts";
import { bold, cyan, dim } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import { escapeText, showOffset, showValue } from "./struct_value.ts";

/** A longer run of elements that are all zero is one line. */
const MOST_ZEROS_LISTED = 16;
const WIDEST_COLUMN = 48;

/** `zero` marks such a run. */
type Row = Located & { zero?: boolean };

function* elementRows(array: Located, layout: ArrayLayout, decoder: Decoder): Generator<Row> {
  const { count, first, element: { size } } = layout;
  const end = array.offset + layout.size;
  for (let index = 0; index < count;) {
    const element = elementAt(array, layout, index);
    const zeros = count - index > MOST_ZEROS_LISTED && size > 0
      ? Math.floor((decoder.firstNonZero({ start: element.offset, end }) - element.offset) / size)
      : 0;
    if (zeros > MOST_ZEROS_LISTED) {
      const path = `${array.path}[${first + index}:${first + index + zeros}]`;
      index += zeros;
      yield { ...element, path, zero: true };
    } else {
      const stop = Math.min(count, index + zeros + 1);
      while (index < stop) yield* rows(elementAt(array, layout, index++), decoder);
    }
  }
}

function* rows(part: Located, decoder: Decoder): Generator<Row> {
  const { layout } = part;
  if (isLeaf(layout) || (layout.kind === "array" && layout.count === 0)) {
    yield part;
  } else if (layout.kind === "array") {
    yield* elementRows(part, layout, decoder);
  } else if (layout.kind === "record") {
    for (const field of decoder.presentFields(part, layout)) yield* rows(field, decoder);
  }
}

const typeOf = ({ layout, bits }: Slot): string =>
  bits ? `${layout.name}:${bits.width}` : layout.name;

/** What the widest path below a slot adds, and its widest type: known before any row is read. */
function widthsOf(slot: Slot, known = new Map<Layout, [number, number]>()): [number, number] {
  const { layout } = slot;
  if (isLeaf(layout)) return [0, typeOf(slot).length];
  let widths = known.get(layout);
  if (widths) return widths;
  widths = [0, 0];
  if (layout.kind === "array") {
    const [path, type] = widthsOf({ offset: 0, layout: layout.element }, known);
    const digits = String(layout.first + layout.count).length;
    const run = layout.count > MOST_ZEROS_LISTED ? 2 * digits + 3 : 0;
    let own = "";
    if (run) own = layout.element.name;
    else if (layout.count === 0) own = layout.name;
    widths = [Math.max(path + digits + 2, run), Math.max(type, own.length)];
  } else if (layout.kind === "record") {
    for (const field of layout.fields) {
      const [path, type] = widthsOf(field, known);
      widths = [Math.max(widths[0], path + field.name.length + 1), Math.max(widths[1], type)];
    }
  }
  known.set(layout, widths);
  return widths;
}

/** With no cells before it, text has no quotes. */
function printRow(cells: string, row: Row, decoder: Decoder): void {
  const { zero, layout } = row;
  if (zero || !isLeaf(layout)) return stdout.line(cells + dim(zero ? "all zero" : "empty"));
  if (!isLong(layout) && (cells || !isText(layout))) {
    return stdout.line(cells + showValue(decoder.value(row), row));
  }
  const quote = cells && isText(layout) ? '"' : "";
  stdout.text(cells + quote);
  for (const piece of decoder.pieces(row)) {
    stdout.text(quote ? escapeText(piece) : printable(piece));
  }
  stdout.line(quote);
}

/** A line for each value. One chosen value is printed alone, as plain `peek` prints it. */
export function printStructs(selection: Selection, decoder: Decoder): void {
  const { first, count, range } = selection;
  if (isLeaf(first.layout)) {
    for (const part of instances(selection)) printRow("", part, decoder);
    return;
  }
  const digits = Math.max(4, range.end.toString(16).length);
  const [below, type] = widthsOf(first);
  const path = below + first.path.length + (count > 1 ? `[${count - 1}].`.length : 0) -
    Number(first.path === "" && first.layout.kind === "record");
  const [pathWidth, typeWidth] = [path, type].map((it) => Math.min(Math.max(it, 5), WIDEST_COLUMN));
  const cells = (offset: string, path: string, type: string): string[] => [
    offset.padEnd(digits + 4),
    printable(path).padEnd(pathWidth!),
    printable(type).padEnd(typeWidth!),
  ];
  stdout.line(bold(`${cells("OFFSET", "FIELD", "TYPE").join("  ")}  VALUE`));
  for (const part of instances(selection)) {
    for (const row of rows(part, decoder)) {
      const [offset, path, type] = cells(showOffset(row, digits), row.path, typeOf(row));
      printRow(`${offset}  ${cyan(path!)}  ${dim(type!)}  `, row, decoder);
    }
  }
}
