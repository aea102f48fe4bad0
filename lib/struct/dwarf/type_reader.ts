// Turns a type's entry into a Layout, by its tag.

import type { Die } from "../../sys/dwarf_die.ts";
import type { DwarfFile } from "../../sys/dwarf_file.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { arrayOf, excessOf, type Layout, pointer, recordOf } from "../layout.ts";
import { aliasLayout } from "../libc_types.ts";
import { MAX_NESTING } from "../limits.ts";
import { AT, isAliasTag, isRecordTag, TAG } from "./constants.ts";
import { simplified } from "./library_types.ts";
import { fieldsIn } from "./members.ts";
import { asSize, NoLayout, opaque, type Reader, sizeIn, typeOf, Undefined } from "./reader.ts";
import { baseLayout, enumLayout } from "./scalars.ts";
import type { TypeIndex } from "./type_index.ts";
import { withoutStub } from "./type_names.ts";
import { variantFields } from "./variants.ts";

const UNNAMED: Record<number, string> = {
  [TAG.structure]: "struct",
  [TAG.class]: "class",
  [TAG.union]: "union",
  [TAG.enumeration]: "enum",
  [TAG.subroutine]: "function",
  [TAG.pointerToMember]: "pointer to member",
};
const SUFFIXES: Record<number, string> = {
  [TAG.pointer]: " *",
  [TAG.reference]: " &",
  [TAG.rvalueReference]: " &&",
  [TAG.array]: "[]",
};

/** Zero for a flexible array, and undefined if the program computes it. */
function countOf(range: Die): number | undefined {
  if (range.has(AT.count)) return sizeIn(range, AT.count);
  if (!range.has(AT.upperBound)) return 0;
  const last = range.constant(AT.upperBound);
  // g++ gives an array of no elements the last index -1.
  return last === undefined
    ? undefined
    : asSize(BigInt.asUintN(range.unit.addressSize * 8, last + 1n));
}

export class TypeReader implements Reader {
  readonly littleEndian: boolean;
  readonly machine: number;
  readonly warnings = new Set<string>();
  readonly #index: TypeIndex;
  readonly #layouts = new Map<number, Layout | NoLayout>();
  #depth = 0;

  constructor({ littleEndian, machine }: DwarfFile, index: TypeIndex) {
    this.littleEndian = littleEndian;
    this.machine = machine;
    this.#index = index;
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  nameOf(type: Die | undefined): string {
    if (!type) return "void";
    const die = withoutStub(type);
    const { tag } = die;
    return this.#index.names.qualified(die) ?? UNNAMED[tag] ??
      this.#nested(() => this.nameOf(die.reference(AT.type))) + (SUFFIXES[tag] ?? "");
  }

  layoutOf(type: Die): Layout {
    const layout = this.#layouts.get(type.address) ?? this.#attempt(type);
    this.#layouts.set(type.address, layout);
    if (layout instanceof NoLayout) throw layout;
    return layout;
  }

  #attempt(type: Die): Layout | NoLayout {
    try {
      const layout = this.#nested(() => this.#read(withoutStub(type)));
      const excess = "parts" in layout ? excessOf(layout) : undefined;
      return excess ? new NoLayout(`${layout.name} ${excess}; name a part of it`) : layout;
    } catch (error) {
      if (error instanceof NoLayout) return error;
      throw error;
    }
  }

  #nested<T>(read: () => T): T {
    if (this.#depth >= 3 * MAX_NESTING) throw new DwarfError("a type contains itself");
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }

  #read(die: Die): Layout {
    const { tag } = die;
    if (isAliasTag(tag) && die.has(AT.type)) {
      const inner = this.layoutOf(typeOf(die));
      if (tag !== TAG.typedef) return inner;
      // `size_type` reads better without `std::basic_string<char, ...>::` before it.
      return aliasLayout(this.nameOf(die).replace(/^.*>::(?=\w+$)/, ""), inner);
    }
    if (die.has(AT.declaration) && !die.has(AT.byteSize)) return this.#definedElsewhere(die);
    if (isRecordTag(tag)) return this.#record(die);
    switch (tag) {
      case TAG.base:
        return baseLayout(die, this);
      case TAG.enumeration:
        return enumLayout(die, this);
      case TAG.array:
        return this.#array(die);
      case TAG.pointer:
      case TAG.reference:
      case TAG.rvalueReference:
      case TAG.unspecified:
        return pointer(this.nameOf(die), die.unit.addressSize);
      case TAG.pointerToMember: {
        const words = typeOf(die).tag === TAG.subroutine ? 2 : 1;
        return opaque(this.nameOf(die), words * die.unit.addressSize);
      }
    }
    throw new NoLayout(`${this.nameOf(die)} is not a type with a layout; name a struct`);
  }

  /** Compilers describe a class only in the unit that has its constructor or its virtual table. */
  #definedElsewhere(declaration: Die): Layout {
    const name = this.nameOf(declaration);
    const definition = this.#index.definitions.get(name);
    if (definition) return this.layoutOf(definition);
    throw new Undefined(
      `${name} is declared but not described; build with clang's -fstandalone-debug or gcc's ` +
        "-femit-class-debug-always, or name the library that defines it",
    );
  }

  #record(die: Die): Layout {
    const name = this.nameOf(die);
    const size = sizeIn(die);
    if (size === undefined) throw new NoLayout(`${name} has no fixed size; name a part of it`);
    const record = { die, name, size };
    const entries = die.children();
    const part = entries.find(({ tag }) => tag === TAG.variantPart);
    const fields = [
      ...part ? variantFields(part, record, this) : [],
      ...fieldsIn(entries, record, this),
    ];
    return simplified(recordOf(name, size, 1, fields), die, this);
  }

  #array(die: Die): Layout {
    let layout: Layout;
    try {
      layout = this.layoutOf(typeOf(die));
    } catch (error) {
      if (!(error instanceof NoLayout)) throw error;
      // The size that it carries is that of one element.
      throw new NoLayout(error.message);
    }
    for (const range of die.children().filter(({ tag }) => tag === TAG.subrange).reverse()) {
      const count = countOf(range);
      if (count === undefined || die.has(AT.byteStride) || die.has(AT.bitStride)) {
        throw new NoLayout(`${this.nameOf(die)} has no fixed length; name its element's type`);
      }
      layout = arrayOf(layout, count);
    }
    // A vector of three elements takes the room of four.
    const size = sizeIn(die) ?? layout.size;
    return size === layout.size ? layout : opaque(layout.name, size);
  }
}
