import type { Value } from "../../struct/decoder.ts";
import { isText, type Slot } from "../../struct/layout.ts";
import { printable } from "../terminal/escape.ts";

/** Text as it stands between quotes. */
export function escapeText(text: string): string {
  return printable(text.replace(/["\\]/g, "\\$&"));
}

export function showValue(value: Value, { layout }: Slot): string {
  if (typeof value !== "string") return Object.is(value, -0) ? "-0" : String(value);
  return isText(layout) ? `"${escapeText(value)}"` : printable(value);
}

/** JSON has no exact 64-bit integers, and no NaN or infinity. */
export function valueJson(value: Value): Exclude<Value, bigint> {
  const fits = typeof value === "number" ? Number.isFinite(value) : typeof value !== "bigint";
  return fits ? value as Exclude<Value, bigint> : String(value);
}

/** A bit-field's first bit follows its byte. */
export function showOffset({ offset, bits }: Slot, digits = 4): string {
  return `0x${offset.toString(16).padStart(digits, "0")}${bits ? `.${bits.start}` : ""}`;
}

export function bitsJson({ bits }: Slot): object {
  return bits ? { bitOffset: bits.start, bitWidth: bits.width } : {};
}
