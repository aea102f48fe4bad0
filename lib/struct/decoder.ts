import { toHex } from "../format.ts";
import { shortestFloat32 } from "../scan/typed_values.ts";
import { CHUNK_SIZE, split } from "../scan/walk.ts";
import type { ByteSource, Range } from "../source/byte_source.ts";
import {
  type ArrayLayout,
  type FloatLayout,
  type IntegerLayout,
  isText,
  type Layout,
  lengthOf,
  type PointerLayout,
  type RecordLayout,
  type Slot,
} from "./layout.ts";
import { fieldsOf, type Located, type LocatedField } from "./selection.ts";
import { wideFloat } from "./wide_float.ts";
import { wideText } from "./wide_text.ts";

/** An integer of 64 bits or more is a bigint. Names, addresses, text and bytes are strings. */
export type Value = number | bigint | boolean | string | null;

/** By size, then signedness. */
const SMALL_INTEGERS: Record<number, `get${"Ui" | "I"}nt${8 | 16 | 32}`[]> = {
  1: ["getUint8", "getInt8"],
  2: ["getUint16", "getInt16"],
  4: ["getUint32", "getInt32"],
};

const PIECE_BYTES = 16 * 1024;
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

function isWideText(layout: Layout): layout is ArrayLayout {
  return layout.kind === "array" && layout.element.size > 1;
}

/** Whether it is shown as one value, and not by its parts. */
export function isLeaf(layout: Layout): boolean {
  return layout.kind !== "record" && (layout.kind !== "array" || isText(layout));
}

/** Whether its value is a string that may be too long to hold, and so comes in pieces. */
export function isLong(layout: Layout): boolean {
  return layout.size > PIECE_BYTES && isLeaf(layout);
}

/** Reads values from a range, through a window: a struct that fits in it is read at one moment. */
export class Decoder {
  readonly #source: ByteSource;
  readonly #range: Range;
  readonly #littleEndian: boolean;
  readonly #buffer: Uint8Array;
  readonly #view: DataView;
  #held: Range = { start: 0, end: 0 };

  constructor(source: ByteSource, range: Range, littleEndian: boolean) {
    this.#source = source;
    this.#range = range;
    this.#littleEndian = littleEndian;
    this.#buffer = new Uint8Array(Math.min(CHUNK_SIZE, range.end - range.start));
    this.#view = new DataView(this.#buffer.buffer);
  }

  /** Brings bytes into the window, and gives their index there. */
  #hold(offset: number, length: number): number {
    if (offset < this.#held.start || offset + length > this.#held.end) {
      const start = Math.max(this.#range.start, Math.min(offset, this.#range.end - CHUNK_SIZE));
      this.#source.read(this.#buffer, start);
      this.#held = { start, end: start + this.#buffer.length };
    }
    return offset - this.#held.start;
  }

  *#chunks(range: Range): Generator<Uint8Array> {
    for (const { start, end } of split(range, PIECE_BYTES)) {
      const at = this.#hold(start, end - start);
      yield this.#buffer.subarray(at, at + end - start);
    }
  }

  /** The offset of the first byte of a range that is not zero, or its end. Holes go unread. */
  firstNonZero({ start, end }: Range): number {
    const near = { start, end: Math.min(end, start + CHUNK_SIZE) };
    for (
      const ranges of [[near], near.end < end ? this.#source.extents({ start: near.end, end }) : []]
    ) {
      for (const range of ranges) {
        let at = range.start;
        for (const chunk of this.#chunks(range)) {
          for (let i = 0; i < chunk.length; i++) if (chunk[i] !== 0) return at + i;
          at += chunk.length;
        }
      }
    }
    return end;
  }

  /** Text up to its first NUL, or opaque bytes in hex. */
  *pieces({ offset, layout }: Slot): Generator<string> {
    const chunks = this.#chunks({ start: offset, end: offset + layout.size });
    if (layout.kind === "bytes") return yield* chunks.map((chunk) => toHex(chunk));
    if (isWideText(layout)) return yield* wideText(chunks, layout.element.size, this.#littleEndian);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    for (const chunk of chunks) {
      const nul = chunk.indexOf(0);
      if (nul >= 0) return yield decoder.decode(chunk.subarray(0, nul));
      yield decoder.decode(chunk, { stream: true });
    }
    yield decoder.decode();
  }

  /** The fields that hold a value now: of a Rust enum or a std::optional, not all do. */
  presentFields(part: Located, record: RecordLayout): LocatedField[] {
    const fields = fieldsOf(part, record);
    return fields.filter(({ variant }) =>
      variant === undefined || variant === this.value(fields[0]!)
    );
  }

  /** The value of a leaf. */
  value(slot: Slot): Value {
    const { layout } = slot;
    if (layout.kind === "integer") return this.#integer(slot, layout);
    if (layout.kind === "float") return this.#float(slot, layout);
    if (layout.kind === "pointer") return this.#pointer(slot, layout);
    const { size } = layout;
    if (layout.kind === "bytes" || isLong(layout) || isWideText(layout)) {
      return [...this.pieces(slot)].join("");
    }
    const at = this.#hold(slot.offset, size);
    const bytes = this.#buffer.subarray(at, at + size);
    return UTF8.decode(bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : undefined));
  }

  /** Big-endian machines fill bit-fields from the top of each byte. */
  #unsigned(slot: Slot): bigint {
    const length = lengthOf(slot);
    const at = this.#hold(slot.offset, length);
    if (length === 8 && !slot.bits) return this.#view.getBigUint64(at, this.#littleEndian);
    let whole = 0n;
    for (let i = 0; i < length; i++) {
      whole = whole << 8n | BigInt(this.#buffer[at + (this.#littleEndian ? length - 1 - i : i)]!);
    }
    if (!slot.bits) return whole;
    const { start, width } = slot.bits;
    return BigInt.asUintN(
      width,
      whole >> BigInt(this.#littleEndian ? start : length * 8 - start - width),
    );
  }

  #integer(slot: Slot, { size, signed, role, enumerators, otherwise }: IntegerLayout): Value {
    if (size <= 4 && !slot.bits && !enumerators && role !== "bool") {
      // The commonest case, without the cost of bigints.
      const name = SMALL_INTEGERS[size]![Number(signed)]!;
      return this.#view[name](this.#hold(slot.offset, size), this.#littleEndian);
    }
    const raw = this.#unsigned(slot);
    const value = signed ? BigInt.asIntN(slot.bits?.width ?? size * 8, raw) : raw;
    if (role === "bool" && value <= 1n) return value === 1n;
    return enumerators?.get(value) ?? otherwise ?? (size >= 8 ? value : Number(value));
  }

  /** A relative pointer gives the offset that it leads to. */
  #pointer(slot: Slot, { size, relative }: PointerLayout): Value {
    const raw = this.#unsigned(slot);
    if (relative && raw === 1n) return null;
    const target = relative ? BigInt(slot.offset) + BigInt.asIntN(size * 8, raw) : raw;
    return target < 0n ? `-0x${(-target).toString(16)}` : `0x${target.toString(16)}`;
  }

  #float(slot: Slot, { size, format }: FloatLayout): Value {
    if (format === "x87" || format === "binary128") return wideFloat(this.#unsigned(slot), format);
    const at = this.#hold(slot.offset, size);
    if (format === "binary16") return this.#view.getFloat16(at, this.#littleEndian);
    return format === "binary32"
      ? shortestFloat32(this.#view.getFloat32(at, this.#littleEndian))
      : this.#view.getFloat64(at, this.#littleEndian);
  }
}
