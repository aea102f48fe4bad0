// Numbers, characters and enums.

import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import {
  arrayOf,
  type FloatLayout,
  integer,
  type IntegerLayout,
  type Layout,
  recordOf,
} from "../layout.ts";
import { AT, ENCODING, TAG } from "./constants.ts";
import { opaque, type Reader, sizeIn } from "./reader.ts";

const INTEGER_SIZES = [1, 2, 4, 8, 16];
const DW_END_BIG = 1n;
/** By `e_machine`: i386, s390, x86-64, arm64 and RISC-V. */
const LONG_DOUBLE: Record<number, FloatLayout["format"]> = {
  3: "x87",
  22: "binary128",
  62: "x87",
  183: "binary128",
  243: "binary128",
};

function floatLayout(name: string, size: number, machine: number): Layout {
  let format: FloatLayout["format"] | undefined;
  if (size === 2 && !/bf/i.test(name)) format = "binary16";
  if (size === 4) format = "binary32";
  if (size === 8) format = "binary64";
  if (size === 12 && LONG_DOUBLE[machine] === "x87") format = "x87";
  if (size === 16) format = /f(loat)?128/i.test(name) ? "binary128" : LONG_DOUBLE[machine];
  return format ? { kind: "float", name, size, align: 1, format } : opaque(name, size);
}

function roleOf(name: string, encoding: number, size: number): IntegerLayout["role"] {
  if (encoding === ENCODING.boolean) return "bool";
  const isCharacter = name === "char" || name === "wchar_t" || encoding === ENCODING.utf;
  return isCharacter && size <= 4 ? "char" : undefined;
}

export function baseLayout(die: Die, { machine, littleEndian }: Reader): Layout {
  const name = die.text(AT.name) ?? "?";
  const size = sizeIn(die);
  const encoding = Number(die.constant(AT.encoding));
  if (size === undefined) throw new DwarfError(`${name} has no size`);
  // Rust's ().
  if (size === 0) return recordOf(name, 0, 1, []);
  const order = die.constant(AT.endianity);
  if (order && (order === DW_END_BIG) === littleEndian) return opaque(name, size);
  switch (encoding) {
    case ENCODING.float:
      return floatLayout(name, size, machine);
    case ENCODING.complexFloat:
      return { ...arrayOf(floatLayout(name.replace(/^complex /, ""), size / 2, machine), 2), name };
    case ENCODING.boolean:
    case ENCODING.signed:
    case ENCODING.signedChar:
    case ENCODING.unsigned:
    case ENCODING.unsignedChar:
    case ENCODING.utf: {
      if (!INTEGER_SIZES.includes(size)) break;
      const signed = encoding === ENCODING.signed || encoding === ENCODING.signedChar;
      return { ...integer(name, size, signed), role: roleOf(name, encoding, size) };
    }
  }
  return opaque(name, size);
}

/** An enumerator or a discriminant, as a value of its type. */
export function constantOf(
  die: Die,
  attribute: number,
  { size, signed }: IntegerLayout,
  { littleEndian }: Reader,
): bigint {
  // LLVM shortens a negative discriminant to the fewest bytes. gcc does so to a positive enumerator.
  const extendsSign = signed && attribute === AT.discriminantValue;
  let value = extendsSign ? die.signedConstant(attribute) : die.constant(attribute);
  if (value === undefined) {
    const bytes = die.block(attribute);
    if (!bytes?.length) throw new DwarfError("a constant has no value");
    value = BigInt(`0x${(littleEndian ? bytes.reverse() : bytes).toHex()}`);
  }
  return signed ? BigInt.asIntN(size * 8, value) : BigInt.asUintN(size * 8, value);
}

export function enumLayout(die: Die, reader: Reader): Layout {
  const name = reader.nameOf(die);
  const entries = die.children().filter(({ tag }) => tag === TAG.enumerator);
  const type = die.reference(AT.type);
  const underlying = type && reader.layoutOf(type);
  const size = sizeIn(die) ?? underlying?.size;
  if (size === undefined) throw new DwarfError(`${name} has no size`);
  if (!INTEGER_SIZES.includes(size)) return opaque(name, size);
  const signed = underlying?.kind === "integer"
    ? underlying.signed
    : entries.some((entry) => (entry.constant(AT.constValue) ?? 0n) < 0n);
  const layout = integer(name, size, signed);
  const enumerators = new Map<bigint, string>();
  for (const entry of entries) {
    const value = constantOf(entry, AT.constValue, layout, reader);
    if (!enumerators.has(value)) enumerators.set(value, entry.text(AT.name) ?? String(value));
  }
  return { ...layout, enumerators };
}
