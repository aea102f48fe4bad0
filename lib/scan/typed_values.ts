// Reads numbers and C strings for `peek`, and encodes them for `poke`.

import { quote, usageError } from "../error.ts";
import { plural } from "../format.ts";
import { type ByteSource, readBytes } from "../source/byte_source.ts";
import { CHUNK_SIZE, readInto, split } from "./walk.ts";

/** Each type's name in DataView's methods. */
const ACCESSORS = {
  u8: "Uint8",
  u16: "Uint16",
  u32: "Uint32",
  u64: "BigUint64",
  i8: "Int8",
  i16: "Int16",
  i32: "Int32",
  i64: "BigInt64",
  f32: "Float32",
  f64: "Float64",
} as const;

export type NumberType = keyof typeof ACCESSORS;
export type ValueType = NumberType | "cstring";
export const VALUE_TYPES = [...Object.keys(ACCESSORS), "cstring"] as ValueType[];
const MAX_CSTRING_BYTES = 2 ** 20;

const bitsOf = (type: NumberType): number => Number(type.slice(1));

/** The shortest decimal that is this 32-bit float: 0.1, not 0.10000000149011612. */
export function shortestFloat32(value: number): number {
  for (let digits = 1; digits < 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value === 0 ? value : Number(value.toPrecision(9));
}

function* readNumbers(
  source: ByteSource,
  start: number,
  count: number,
  type: NumberType,
  littleEndian: boolean,
): Generator<number | bigint> {
  const width = bitsOf(type) / 8;
  const buffer = new Uint8Array(Math.min(CHUNK_SIZE, count * width));
  const view = new DataView(buffer.buffer);
  for (const part of split({ start, end: start + count * width }, CHUNK_SIZE)) {
    const { length } = readInto(buffer, source, part);
    for (let at = 0; at < length; at += width) {
      const value = view[`get${ACCESSORS[type]}`](at, littleEndian);
      yield type === "f32" ? shortestFloat32(value as number) : value;
    }
  }
}

function cStringLength(source: ByteSource, start: number): number {
  const end = Math.min(source.size, start + MAX_CSTRING_BYTES + 1);
  for (const part of split({ start, end }, 1024)) {
    const nul = readBytes(source, part.start, part.end - part.start).indexOf(0);
    if (nul >= 0) return part.start + nul - start;
  }
  const why = end === source.size ? "before the end" : "within 1 MiB";
  throw usageError(`Cannot read a cstring at offset ${start}: no NUL ${why}; try "strings"`);
}

function* readCStrings(source: ByteSource, start: number, count: number): Generator<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  for (let at = start, i = 0; i < count; i++) {
    const length = cStringLength(source, at);
    yield decoder.decode(readBytes(source, at, length));
    at += length + 1;
  }
}

export function assertValuesFit(
  size: number,
  offset: number,
  count: number,
  type: ValueType,
): void {
  const length = count * (type === "cstring" ? 1 : bitsOf(type) / 8);
  if (offset + length <= size) return;
  const what = `${count} ${type} (${plural(length, "byte")}) at offset ${offset}`;
  throw usageError(`Cannot read ${what}: the size is ${size}; lower the offset or --count`);
}

export function readValues(
  source: ByteSource,
  offset: number,
  count: number,
  type: ValueType,
  littleEndian: boolean,
): Iterable<number | bigint | string> {
  return type === "cstring"
    ? readCStrings(source, offset, count)
    : readNumbers(source, offset, count, type, littleEndian);
}

function parseFloatValue(text: string, type: "f32" | "f64"): number {
  if (/^nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    throw usageError(`Bad value ${quote(text)}: write a decimal number, such as 1.5 or -2e3`);
  }
  const value = type === "f32" ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(value)) throw usageError(`Bad value ${quote(text)}: too big for ${type}`);
  return value;
}

function parseIntegerValue(text: string, type: NumberType): number | bigint {
  const [, sign, digits] = /^([+-]?)(\d+|0x[0-9a-f]+)$/i.exec(text) ?? [];
  if (!digits) {
    throw usageError(`Bad value ${quote(text)}: write a whole number, decimal or 0x hex`);
  }
  const value = sign === "-" ? -BigInt(digits) : BigInt(digits);
  const span = 2n ** BigInt(bitsOf(type));
  const least = type.startsWith("i") ? -span / 2n : 0n;
  if (value < least || value >= least + span) {
    throw usageError(
      `Bad value ${quote(text)}: ${type} runs from ${least} to ${least + span - 1n}`,
    );
  }
  return bitsOf(type) === 64 ? value : Number(value);
}

export function encodeValue(text: string, type: ValueType, littleEndian: boolean): Uint8Array {
  if (type === "cstring") return new TextEncoder().encode(`${text}\0`);
  const value = type === "f32" || type === "f64"
    ? parseFloatValue(text, type)
    : parseIntegerValue(text, type);
  const view = new DataView(new ArrayBuffer(bitsOf(type) / 8));
  view[`set${ACCESSORS[type]}`](0, value as never, littleEndian);
  return new Uint8Array(view.buffer);
}
