import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { hexdump } from "../../lib/scan/hexdump.ts";
import { LAYOUT_AND_RANGE, sourceOf, textOf } from "../support/layouts.js";
import { property } from "../support/test.js";

const hex = (value, digits) => value.toString(16).padStart(digits, "0");

function naiveLine(row, offset, format) {
  const cells = Array.from({ length: 16 }, (_, i) => i < row.length ? hex(row[i], 2) : "  ");
  const text = String.fromCharCode(...row).replace(/[^ -~]/g, ".");
  return format === "xxd"
    ? `${hex(offset, 8)}: ${cells.join("").match(/.{4}/g).join(" ")}  ${text}\n`
    : `${hex(offset, 8)}  ${cells.slice(0, 8).join(" ")}  ${cells.slice(8).join(" ")}  |${text}|\n`;
}

function naiveHexdump(bytes, { start, end }, { format, squeeze }) {
  let [text, previous] = ["", null];
  for (let at = start; at < end; at += 16) {
    const row = bytes.subarray(at, Math.min(end, at + 16));
    if (!squeeze || String(row) !== previous) text += naiveLine(row, at, format);
    else if (!text.endsWith("\n*\n")) text += "*\n";
    previous = String(row);
  }
  return format === "canonical" && end > 0 ? `${text}${hex(end, 8)}\n` : text;
}

property(
  "hexdump equals a naive model: SIMD without colour, and plain code with it",
  LAYOUT_AND_RANGE,
  fc.record({
    format: fc.constantFrom("canonical", "xxd"),
    squeeze: fc.boolean(),
    color: fc.boolean(),
    chunkSize: fc.constantFrom(16, 32, 48, 256, 65536),
  }),
  ([layout, range], options) => {
    const text = textOf(hexdump(sourceOf(layout), range, options));
    // deno-lint-ignore no-control-regex
    const plain = options.color ? text.replace(/\x1b\[[\d;]*m/g, "") : text;
    assertEquals(plain, naiveHexdump(layout.bytes, range, options));
  },
);
