// What the parts that read a type share. Types hold each other, so the parts call each other
// through `Reader`, which type_reader.ts implements.

import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import type { Layout } from "../layout.ts";
import { MAX_TYPE_BYTES } from "../limits.ts";
import { AT } from "./constants.ts";
import type { Origin } from "./origin.ts";

export interface Reader {
  littleEndian: boolean;
  /** The ELF file's `e_machine`. */
  machine: number;
  /** That of the type which is being read. */
  origin: Origin;
  /** Throws `NoLayout` if the type has none that we can follow. */
  layoutOf(type: Die): Layout;
  nameOf(type: Die | undefined): string;
  warn(message: string): void;
}

/** Sound debugging information that gives no fixed layout. The message includes the way out. */
export class NoLayout extends Error {
  /** `size` is the type's, if that much is known. */
  constructor(message: string, readonly size?: number) {
    super(message);
  }
}

/** A type that the program declares, and leaves to some library to describe. */
export class Undefined extends NoLayout {}

export function typeOf(die: Die): Die {
  const type = die.reference(AT.type);
  if (!type) throw new DwarfError("an entry has no type");
  return type;
}

/** A size, a count or an offset. */
export function asSize(value: bigint): number {
  if (value < 0n || value > MAX_TYPE_BYTES) throw new DwarfError(`${value} cannot be a size`);
  return Number(value);
}

export function sizeIn(die: Die, attribute: number = AT.byteSize): number | undefined {
  const value = die.constant(attribute);
  return value === undefined ? undefined : asSize(value);
}

export function opaque(name: string, size: number): Layout {
  return { kind: "bytes", name, size, align: 1 };
}
