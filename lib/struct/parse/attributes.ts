import { type Abi, naturalAlignment } from "../abi.ts";
import { alignedType, type CType, lazyType } from "../c_type.ts";
import { arrayOf } from "../layout.ts";
import { Refusal, type SourceLocation } from "../refusal.ts";
import type { Cursor } from "./cursor.ts";

/** Those that change a layout. Others are passed over, as a compiler passes over unknown ones. */
export interface Attributes {
  packed?: boolean;
  aligned?: number[];
  /** The size that `mode` gives an integer. */
  mode?: number | "pointer";
  vectorSize?: number;
}

/** Reads a constant, or for `_Alignas` also a type, and gives the number or the alignment. */
export type ArgumentReader = (cursor: Cursor) => number;

const MODES = new Map<string, Attributes["mode"]>([
  ...Object.entries({ QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 }),
  ["word", "pointer"],
  ["pointer", "pointer"],
]);
const UNSUPPORTED =
  /^(ms_struct|gcc_struct|scalar_storage_order|copy|randomize_layout|\w+_vector_type)$/;
const LAYOUT = /^(packed|aligned|mode|vector_size|no_unique_address)$/;
const BIGGEST_ALIGNMENT = 16;
const MAX_ALIGNMENT = 2 ** 28;

const bare = (text: string): string => text.replace(/^__(.+)__$/, "$1");

export const isAttributeWord = (text: string): boolean =>
  /^(__attribute(__)?|_Alignas|alignas)$/.test(text);

function parenthesized(cursor: Cursor, read: ArgumentReader): number {
  cursor.expect("(");
  const value = read(cursor);
  cursor.expect(")");
  return value;
}

function addAlignment(into: Attributes, align: number, at: SourceLocation): void {
  if (align === 0) return;
  if (align > MAX_ALIGNMENT || (align & (align - 1)) !== 0) {
    throw new Refusal(at, `cannot align to ${align}; use a power of two up to ${MAX_ALIGNMENT}`);
  }
  if (!into.aligned?.includes(align)) into.aligned = [...into.aligned ?? [], align];
}

function readAttribute(cursor: Cursor, into: Attributes, read: ArgumentReader): void {
  const token = cursor.word();
  const name = bare(token.text);
  if (name === "aligned") {
    addAlignment(into, cursor.is("(") ? parenthesized(cursor, read) : BIGGEST_ALIGNMENT, token);
  } else if (name === "vector_size") {
    into.vectorSize = parenthesized(cursor, read);
  } else {
    const argument = cursor.is("(") ? cursor.skipGroup()[0]?.text : undefined;
    if (name === "packed") into.packed = true;
    if (name === "mode") into.mode = MODES.get(bare(argument ?? ""));
    if (UNSUPPORTED.test(name) || (name === "mode" && !into.mode)) {
      throw new Refusal(token, `this ${name} attribute is not supported; use --debug-info`);
    }
  }
}

/** Reads any attributes that come next. */
export function readAttributes(
  cursor: Cursor,
  read: ArgumentReader,
  into: Attributes = {},
): Attributes {
  for (;;) {
    const token = cursor.peek();
    if (cursor.is("[") && cursor.is("[", 1)) {
      const names = cursor.skipGroup().map(({ text }) => bare(text));
      if (!names.some((name) => LAYOUT.test(name) || UNSUPPORTED.test(name))) continue;
      throw new Refusal(token, "cannot follow a layout in [[ ]]; write it as __attribute__(( ))");
    }
    if (!isAttributeWord(token.text)) return into;
    if (/lignas$/.test(cursor.take().text)) {
      addAlignment(into, parenthesized(cursor, read), token);
      continue;
    }
    cursor.expect("(");
    cursor.expect("(");
    while (!cursor.accept(")")) if (!cursor.accept(",")) readAttribute(cursor, into, read);
    cursor.expect(")");
  }
}

/** On a type, unlike a member, which of several alignments wins depends on the compiler. */
export function soleAlignment({ aligned = [] }: Attributes, at: SourceLocation): number {
  if (aligned.length > 1) throw new Refusal(at, "this type has several alignments; keep one");
  return aligned[0] ?? 0;
}

export function withAlignment(type: CType, attributes: Attributes, at: SourceLocation): CType {
  const align = soleAlignment(attributes, at);
  return align ? alignedType(at, type, align) : type;
}

export function modeSize({ mode }: Attributes, abi: Abi): number | undefined {
  return mode === "pointer" ? abi.pointerSize : mode;
}

/** Applies `mode` and `vector_size`, which make another type of a declaration's base type. */
export function resized(type: CType, attributes: Attributes, at: SourceLocation, abi: Abi): CType {
  const { vectorSize } = attributes;
  const mode = modeSize(attributes, abi);
  if (!mode && vectorSize === undefined) return type;
  return lazyType(at, () => {
    let layout = type();
    if (mode && layout.kind === "integer") {
      layout = { ...layout, size: mode, align: naturalAlignment(mode, abi) };
    }
    const isNumber = layout.kind === "integer" || (layout.kind === "float" && !mode);
    if (isNumber && vectorSize === undefined) return layout;
    // The alignment of a wider vector depends on the compiler's flags.
    const sizes = abi.hasExtendedTypes ? [2, 4, 8, 16] : [];
    if (!isNumber || !sizes.includes(vectorSize!) || vectorSize! < layout.size) {
      throw new Refusal(at, "cannot lay out this mode or vector_size; use --debug-info");
    }
    const element = layout.kind === "integer" ? { ...layout, role: undefined } : layout;
    return { ...arrayOf(element, vectorSize! / layout.size), align: vectorSize! };
  });
}
