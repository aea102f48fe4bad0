// A debugging information entry (DIE): one node of DWARF's tree, read through libdw.

import { bytesOf } from "./libc.ts";
import { bytesAt, DwarfError, lastDwarfError, libdw, stringAt } from "./libdw.ts";

const DW_OP_PLUS_UCONST = 0x23;
const DW_FORM_SDATA = 0x0d;
const DW_FORM_IMPLICIT_CONST = 0x21;

/** A large program has millions of entries, so all calls share one `Dwarf_Die` and one attribute. */
const dieWords = new Uint32Array(new ArrayBuffer(32));
const attributeWords = new Uint32Array(new ArrayBuffer(32));
const diePointer = Deno.UnsafePointer.of(dieWords);
const attributePointer = Deno.UnsafePointer.of(attributeWords);
const result = new BigUint64Array(2);
const resultBytes = bytesOf(result);
/** The entry that `dieWords` holds. */
let current: Die | undefined;

export class Die {
  /** Where it is in memory. That identifies it, and orders the entries of a unit. */
  readonly address: number;
  /** Its `Dwarf_CU *`. */
  readonly #unit: number;

  private constructor(address: number, unit: number) {
    this.address = address;
    this.#unit = unit;
  }

  /** The entry that the last call wrote. */
  static #written(): Die {
    const address = dieWords[0]! + dieWords[1]! * 2 ** 32;
    current = new Die(address, dieWords[2]! + dieWords[3]! * 2 ** 32);
    return current;
  }

  /** The top entry of each unit of a `Dwarf *`. */
  static *unitsOf(dwarf: Deno.PointerObject): Generator<Die> {
    const unit = new BigUint64Array(1);
    for (;;) {
      current = undefined;
      const status = libdw()
        .dwarf_get_units(dwarf, unit[0]!, bytesOf(unit), null, null, bytesOf(dieWords), null);
      if (status > 0) return;
      if (status < 0) throw lastDwarfError();
      const top = Die.#written();
      if (top.address === 0) throw new DwarfError("a unit has an unknown version");
      yield top;
    }
  }

  get tag(): number {
    const tag = libdw().dwarf_tag(this.#load());
    if (tag === 0) throw new DwarfError("an entry has no tag");
    return tag;
  }

  /** The top entry of its unit, the id that pairs a split unit, and the size of a pointer. */
  get unit(): { top: Die; id: bigint; addressSize: number } {
    const size = new Uint8Array(1);
    const unit = BigInt(this.#unit);
    current = undefined;
    const status = libdw()
      .dwarf_cu_info(unit, null, null, bytesOf(dieWords), null, resultBytes, size, null);
    if (status !== 0) throw lastDwarfError();
    return { top: Die.#written(), id: result[0]!, addressSize: size[0]! };
  }

  firstChild(): Die | undefined {
    return Die.#stepped(libdw().dwarf_child(this.#load(), diePointer));
  }

  nextSibling(): Die | undefined {
    const next = Die.#stepped(libdw().dwarf_siblingof(this.#load(), diePointer));
    if (next && next.address <= this.address) throw new DwarfError("entries form a loop");
    return next;
  }

  children(): Die[] {
    const children: Die[] = [];
    for (let child = this.firstChild(); child; child = child.nextSibling()) children.push(child);
    return children;
  }

  has(attribute: number): boolean {
    return libdw().dwarf_hasattr(this.#load(), attribute) !== 0;
  }

  text(attribute: number): string | undefined {
    if (!this.#find(attribute)) return undefined;
    const text = libdw().dwarf_formstring(attributePointer);
    if (!text) throw lastDwarfError();
    return stringAt(text);
  }

  reference(attribute: number): Die | undefined {
    if (!this.#find(attribute)) return undefined;
    current = undefined;
    if (!libdw().dwarf_formref_die(attributePointer, diePointer)) throw lastDwarfError();
    return Die.#written();
  }

  /** Undefined also if the program computes it. It is negative only if its form is signed. */
  constant(attribute: number): bigint | undefined {
    if (!this.#find(attribute)) return undefined;
    if (libdw().dwarf_formudata(attributePointer, resultBytes) !== 0) return undefined;
    const form = attributeWords[1];
    const isSigned = form === DW_FORM_SDATA || form === DW_FORM_IMPLICIT_CONST;
    return isSigned ? BigInt.asIntN(64, result[0]!) : result[0]!;
  }

  /** The same, with the top bit of a form of fixed width taken as a sign. */
  signedConstant(attribute: number): bigint | undefined {
    if (!this.#find(attribute)) return undefined;
    if (libdw().dwarf_formsdata(attributePointer, resultBytes) !== 0) return undefined;
    return BigInt.asIntN(64, result[0]!);
  }

  /** The bytes of a constant that is too wide for `constant`. */
  block(attribute: number): Uint8Array | undefined {
    if (!this.#find(attribute)) return undefined;
    if (libdw().dwarf_formblock(attributePointer, resultBytes) !== 0) return undefined;
    return bytesAt(result[1]!, result[0]!).slice();
  }

  /** A constant, or DWARF 2's expression that adds one. Undefined for any other expression. */
  offset(attribute: number): bigint | undefined {
    const constant = this.constant(attribute);
    if (constant !== undefined || !this.#find(attribute)) return constant;
    const status = libdw()
      .dwarf_getlocation(attributePointer, resultBytes, resultBytes.subarray(8));
    if (status !== 0 || result[1] !== 1n) return undefined;
    const operation = new DataView(bytesAt(result[0]!, 16).buffer);
    if (operation.getUint8(0) !== DW_OP_PLUS_UCONST) return undefined;
    return operation.getBigUint64(8, true);
  }

  static #stepped(status: number): Die | undefined {
    current = undefined;
    if (status < 0) throw lastDwarfError();
    return status === 0 ? Die.#written() : undefined;
  }

  #find(attribute: number): boolean {
    if (libdw().dwarf_attr(this.#load(), attribute, attributePointer)) return true;
    if (this.has(attribute)) throw lastDwarfError();
    return false;
  }

  #load(): Deno.PointerValue {
    if (current === this) return diePointer;
    dieWords.fill(0);
    dieWords[0] = this.address % 2 ** 32;
    dieWords[1] = this.address / 2 ** 32;
    dieWords[2] = this.#unit % 2 ** 32;
    dieWords[3] = this.#unit / 2 ** 32;
    current = this;
    return diePointer;
  }
}
