// The size, alignment and members of a type, once they are known.

import { MAX_NESTING, MAX_TYPE_BYTES } from "./limits.ts";
import { Refusal, type SourceLocation } from "./refusal.ts";

interface Common {
  /** As the header spells it. */
  name: string;
  size: number;
  align: number;
  /** Set if an attribute or `_Atomic` changed the alignment that the type has by nature. */
  realigned?: boolean;
  /** Set if the size is known but the alignment is not. */
  alignmentDoubt?: Refusal;
}

export interface IntegerLayout extends Common {
  kind: "integer";
  signed: boolean;
  /** An array of plain `char`, or of a wide character type, is text. */
  role?: "char" | "bool";
  enumerators?: Map<bigint, string>;
  /** The name of every value that has no enumerator. */
  otherwise?: string;
}

export interface FloatLayout extends Common {
  kind: "float";
  format: "binary16" | "binary32" | "binary64" | "binary128" | "x87";
}

export interface PointerLayout extends Common {
  kind: "pointer";
  /** Set for Boost's `offset_ptr`, which holds the distance from itself, or 1 for null. */
  relative?: boolean;
}

export interface BytesLayout extends Common {
  kind: "bytes";
  /** What the header says is inside, for a path to reach. */
  inner?: Layout;
}

interface Aggregate extends Common {
  depth: number;
  /** How many values it holds at all levels. */
  parts: number;
}

export interface ArrayLayout extends Aggregate {
  kind: "array";
  element: Layout;
  count: number;
  /** The index of its first element, which is not 0 for a slice. */
  first: number;
}

export interface RecordLayout extends Aggregate {
  kind: "record";
  /** Those of anonymous members are among them, as C names them. */
  fields: Field[];
}

export type Layout =
  | IntegerLayout
  | FloatLayout
  | BytesLayout
  | ArrayLayout
  | RecordLayout
  | PointerLayout;

/** A value's place. */
export interface Slot {
  offset: number;
  layout: Layout;
  /** For a bit-field: its first bit within the byte at `offset`, and its width. */
  bits?: { start: number; width: number };
}

export interface Field extends Slot {
  name: string;
  /** Whether no member follows it, so that an array of no size here is flexible. */
  last: boolean;
  /** Set if it holds a value only while its record's first field has this one. */
  variant?: string | boolean;
}

export function pointer(name: string, size: number): PointerLayout {
  return { kind: "pointer", name, size, align: size };
}

export function integer(name: string, size: number, signed: boolean, align = size): IntegerLayout {
  return { kind: "integer", name, size, align, signed };
}

export function isText(layout: Layout): boolean {
  return layout.kind === "array" && layout.element.kind === "integer" &&
    layout.element.role === "char";
}

/** The bytes that a slot touches. */
export function lengthOf({ layout, bits }: Slot): number {
  return bits ? Math.ceil((bits.start + bits.width) / 8) : layout.size;
}

const depthOf = (layout: Layout): number => "depth" in layout ? layout.depth : 0;
const partsOf = (layout: Layout): number => "parts" in layout ? layout.parts : 1;

export function arrayOf(element: Layout, count: number, first = 0): ArrayLayout {
  const { name, size, align, alignmentDoubt } = element;
  return {
    kind: "array",
    name: name.replace(/\[|$/, (bracket) => `[${count}]${bracket}`),
    size: size * count,
    align,
    alignmentDoubt,
    element,
    count,
    first,
    depth: depthOf(element) + 1,
    // A flexible array may get elements later.
    parts: partsOf(element) * Math.max(count, 1),
  };
}

export function recordOf(name: string, size: number, align: number, fields: Field[]): RecordLayout {
  const depth = fields.reduce((most, { layout }) => Math.max(most, depthOf(layout)), 0) + 1;
  const parts = fields.reduce((sum, { layout }) => sum + partsOf(layout), 1);
  return { kind: "record", name, size, align, fields, depth, parts };
}

/** Unions of unions, and arrays of empty structs, can name without end what takes no room. */
const MAX_PARTS_PER_BYTE = 256;
const ALWAYS_ALLOWED_PARTS = 2 ** 20;

/** What is wrong with a layout that is too large, too deep or has too many values to print. */
export function excessOf({ size, depth, parts }: ArrayLayout | RecordLayout): string | undefined {
  if (size > MAX_TYPE_BYTES) return "is larger than any segment";
  if (depth > MAX_NESTING) return `nests over ${MAX_NESTING} deep`;
  if (parts > Math.max(ALWAYS_ALLOWED_PARTS, size * MAX_PARTS_PER_BYTE)) {
    return `has too many values for its ${size} bytes`;
  }
}

/** Gives the layout back, unless it has an excess. */
export function bounded<T extends ArrayLayout | RecordLayout>(layout: T, at: SourceLocation): T {
  const excess = excessOf(layout);
  if (excess) throw new Refusal(at, `this type ${excess}; simplify it`);
  return layout;
}
