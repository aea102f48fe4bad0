// Chooses what to show of a struct, from the offset, --count and --field.

import { quote, usageError } from "../error.ts";
import { plural } from "../format.ts";
import type { Range } from "../source/byte_source.ts";
import {
  type ArrayLayout,
  arrayOf,
  type Field,
  type Layout,
  lengthOf,
  type RecordLayout,
  type Slot,
} from "./layout.ts";

/** A slot, with the name by which C would reach it. Its offset is from the start of the segment. */
export interface Located extends Slot {
  path: string;
}

export type LocatedField = Located & Pick<Field, "name" | "variant">;

/** The chosen field holds a value only while `discriminant` has the value `variant`. */
export interface Condition {
  discriminant: Located;
  variant: string | boolean;
}

/** What to show of `count` structs that follow each other. */
export interface Selection {
  /** The whole struct, or the chosen field, of the first. */
  first: Located;
  count: number;
  stride: number;
  /** The bytes that are read. */
  range: Range;
  /** One for each variant of an enum or optional that the path to `first` goes through. */
  conditions: Condition[];
}

const join = (path: string, name: string): string => path ? `${path}.${name}` : name;

/** Gives a flexible last member as many elements as fit in `room` bytes. */
function withFlexibleArray(layout: Layout, room: number): Layout {
  if (layout.kind === "array") {
    const { count, element } = layout;
    return count > 0 || element.size === 0
      ? layout
      : arrayOf(element, Math.floor(room / element.size));
  }
  if (layout.kind !== "record") return layout;
  let size = layout.size;
  let changed = false;
  const fields = layout.fields.map((field) => {
    const grown = field.last ? withFlexibleArray(field.layout, room - field.offset) : field.layout;
    if (grown === field.layout) return field;
    size = Math.max(size, field.offset + grown.size);
    changed = true;
    return { ...field, layout: grown };
  });
  return changed ? { ...layout, size, fields } : layout;
}

function member(from: Located, name: string, conditions: Condition[]): Located {
  const layout = from.layout.kind === "bytes" ? from.layout.inner ?? from.layout : from.layout;
  const names = layout.kind === "record" ? layout.fields.map((field) => field.name) : [];
  if (layout.kind !== "record" || !names.includes(name)) {
    let wayOut = `it is ${layout.name}`;
    if (layout.kind === "array") wayOut = `it is an array, so write ${from.path}[0]`;
    if (names.length > 0) {
      wayOut = `it has ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", ..." : ""}`;
    }
    throw usageError(`No field ${quote(name)} in ${from.path || layout.name}: ${wayOut}`);
  }
  const fields = fieldsOf(from, layout);
  const { path, offset, layout: inner, bits, variant } = fields[names.indexOf(name)]!;
  if (variant !== undefined) conditions.push({ discriminant: fields[0]!, variant });
  return { path, offset, layout: inner, bits };
}

/** One element, or with `end` those up to it. */
function elements({ path, offset, layout }: Located, start: string, end?: string): Located {
  const name = path || layout.name;
  if (layout.kind !== "array") throw usageError(`Cannot index ${name}: it is not an array`);
  const from = Number(start);
  let to = from + 1;
  if (end !== undefined) to = end === "" ? layout.count : Number(end);
  if (from > to || to > layout.count) {
    const index = end === undefined ? start : `${start}:${end}`;
    throw usageError(`Cannot read ${name}[${index}]: it has ${plural(layout.count, "element")}`);
  }
  const at = offset + from * layout.element.size;
  return end === undefined
    ? { path: `${path}[${from}]`, offset: at, layout: layout.element }
    : { path, offset: at, layout: arrayOf(layout.element, to - from, from) };
}

function follow(root: Located, path: string, conditions: Condition[]): Located {
  const step = /\.([^.[\]]+)|\[(0x[\da-f]+|\d+)\]|\[(0x[\da-f]+|\d*):(0x[\da-f]+|\d*)\]$/iy;
  const text = path.replace(/\s/g, "").replace(/^(?![.[])/, ".");
  let found = root;
  while (step.lastIndex < text.length) {
    const [matched, name, index, start, end] = step.exec(text) ?? [];
    if (!matched) {
      throw usageError(`Bad field ${quote(path)}: write a.b[2].c, or end it in a range: a.b[2:5]`);
    }
    found = name ? member(found, name, conditions) : elements(found, index ?? start!, end);
  }
  return found;
}

/** Places structs at the start of a range. It reads nothing, so a mistake leaves no trace. */
export function select(
  layout: Layout,
  { start, end }: Range,
  { count = 1, field }: { count?: number; field?: string },
): Selection {
  const { name, size } = layout;
  if (count * size > end - start) {
    const what = `${count === 1 ? "" : `${count} of `}${name} (${plural(count * size, "byte")})`;
    const wayOut = `check the type, or lower the offset${count === 1 ? "" : " or --count"}`;
    throw usageError(
      `Cannot read ${what} at offset ${start}: there is room for ${
        plural(end - start, "byte")
      }; ${wayOut}`,
    );
  }
  const whole = withFlexibleArray(layout, end - start);
  if (count > 1 && (whole !== layout || size === 0)) {
    const why = whole === layout ? "it is empty" : "it ends in a flexible array";
    throw usageError(
      `Cannot read ${count} of ${name}: ${why}; drop --count, and see --field a[0:${count}]`,
    );
  }
  const root = { path: "", offset: start, layout: whole };
  const conditions: Condition[] = [];
  const first = field === undefined ? root : follow(root, field, conditions);
  const range = { start: first.offset, end: first.offset + (count - 1) * size + lengthOf(first) };
  return { first, count, stride: size, range, conditions };
}

/** The chosen part of each struct. With several, a path starts with the struct's index. */
export function* instances({ first, count, stride }: Selection): Generator<Located> {
  for (let index = 0; index < count; index++) {
    const path = count === 1 ? first.path : `[${index}]${first.path.replace(/^(?=[^[])/, ".")}`;
    yield { ...first, path, offset: first.offset + index * stride };
  }
}

export function elementAt({ path, offset }: Located, array: ArrayLayout, index: number): Located {
  const { element, first } = array;
  return {
    path: `${path}[${first + index}]`,
    offset: offset + index * element.size,
    layout: element,
  };
}

export function fieldsOf(
  { path, offset }: Located,
  record: RecordLayout,
): LocatedField[] {
  return record.fields.map(({ name, layout, bits, variant, offset: own }) => (
    { name, path: join(path, name), offset: offset + own, layout, bits, variant }
  ));
}
