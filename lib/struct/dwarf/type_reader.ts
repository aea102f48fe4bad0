// Turns a type's entry into a Layout, by its tag.

import type { Die } from "../../sys/dwarf_die.ts";
import type { DwarfFile } from "../../sys/dwarf_file.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { arrayOf, excessOf, type Layout, pointer, recordOf } from "../layout.ts";
import { layoutsToJson } from "../layout_json.ts";
import { aliasLayout } from "../libc_types.ts";
import { MAX_NESTING } from "../limits.ts";
import { AT, isAliasTag, isRecordTag, TAG } from "./constants.ts";
import { simplified } from "./library_types.ts";
import { fieldsIn } from "./members.ts";
import type { Origin } from "./origin.ts";
import { asSize, NoLayout, opaque, type Reader, sizeIn, typeOf, Undefined } from "./reader.ts";
import { baseLayout, enumLayout } from "./scalars.ts";
import type { NamedType, TypeIndex } from "./type_index.ts";
import { ownName, TypeNames, withoutStub } from "./type_names.ts";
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

/** clang pads a small `_Atomic` struct to a power of two, and does not say so. gcc does not pad. */
function atomicLayout(inner: Layout, die: Die, { compiler }: Origin): Layout {
  if (inner.kind !== "record" || !compiler.includes("clang")) return inner;
  const size = 2 ** Math.ceil(Math.log2(Math.max(1, inner.size)));
  return size <= 2 * die.unit.addressSize ? { ...inner, size } : inner;
}

/** A type, and all that we would print of it. */
export interface Reading extends NamedType {
  layout: Layout | NoLayout;
  warnings: string[];
  /** All of that but its own name, as text. Two types are the same only if this is. */
  printed: string;
}

export interface Program {
  file: DwarfFile;
  index: TypeIndex;
  /** What each name that some unit only declares turns out to be. Empty while that is being read. */
  declared: Map<string, Reading[]>;
}

/** Reads every copy, and keeps one of each that differs in its name or in anything else. */
export function distinctReadings(types: NamedType[], program: Program): Reading[] {
  const readings: Reading[] = [];
  for (const type of types) {
    const reader = new TypeReader(program, type.origin);
    const layout = reader.attempt(type.die);
    const warnings = [...reader.warnings];
    const printed = layout instanceof NoLayout
      ? layout.message
      : layoutsToJson([{ ...layout, name: "" }, warnings]);
    if (readings.some((other) => other.name === type.name && other.printed === printed)) continue;
    readings.push({ ...type, layout, warnings, printed });
  }
  return readings;
}

class TypeReader implements Reader {
  readonly littleEndian: boolean;
  readonly machine: number;
  readonly origin: Origin;
  readonly warnings = new Set<string>();
  readonly #program: Program;
  readonly #names = new TypeNames();
  readonly #layouts = new Map<number, Layout | NoLayout>();
  #depth = 0;

  constructor(program: Program, origin: Origin) {
    this.littleEndian = program.file.littleEndian;
    this.machine = program.file.machine;
    this.origin = origin;
    this.#program = program;
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  nameOf(type: Die | undefined): string {
    if (!type) return "void";
    const die = withoutStub(type);
    const { tag } = die;
    const name = this.origin.language === "C" ? ownName(die) : this.#names.qualified(die);
    return name ?? UNNAMED[tag] ??
      this.#nested(() => this.nameOf(die.reference(AT.type))) + (SUFFIXES[tag] ?? "");
  }

  layoutOf(type: Die): Layout {
    const layout = this.#layouts.get(type.address) ?? this.attempt(type);
    this.#layouts.set(type.address, layout);
    if (layout instanceof NoLayout) throw layout;
    return layout;
  }

  attempt(type: Die): Layout | NoLayout {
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
    if (!this.origin.language) {
      const compiler = this.origin.compiler.split(/[\s;]/, 2).join(" ") || "an unnamed compiler";
      throw new NoLayout(
        `it comes from ${compiler}, and only C, C++ and Rust are supported; ` +
          "describe it in a C header, and give that with --header",
      );
    }
    if (isAliasTag(tag) && die.has(AT.type)) {
      const inner = this.layoutOf(typeOf(die));
      if (tag === TAG.atomic) return atomicLayout(inner, die, this.origin);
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
    const { index, declared } = this.#program;
    if (!declared.has(name)) {
      declared.set(name, []);
      declared.set(name, distinctReadings(index.definitionsOf(name), this.#program));
    }
    const [definition, another] = declared.get(name)!;
    if (!definition) {
      throw new Undefined(
        `${name} is declared but not described; build with clang's -fstandalone-debug or gcc's ` +
          "-femit-class-debug-always, or name the library that defines it",
      );
    }
    if (another) {
      throw new Undefined(
        `${name} is only declared there, and other files define it in different ways; ` +
          `give --struct '${name}' to choose one`,
      );
    }
    for (const warning of definition.warnings) this.warn(warning);
    if (definition.layout instanceof NoLayout) throw definition.layout;
    return definition.layout;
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
