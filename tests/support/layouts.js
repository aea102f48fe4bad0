import { assert } from "@std/assert";
import fc from "fast-check";

/** Few distinct bytes, so that repeats, runs and matches are common. */
const PIECE = fc.oneof(
  fc.array(fc.constantFrom(0, 0, 0x61, 0x62, 0x41, 0x20, 9, 10, 0x7f, 0xff), { maxLength: 40 }),
  fc.array(fc.integer({ min: 0, max: 255 }), { maxLength: 20 }),
  fc.tuple(fc.constantFrom(0, 0x61), fc.nat(150)).map(([byte, count]) => Array(count).fill(byte)),
  fc.constantFrom("é€😀", "a\0b\0a\0b\0a\0", "\u202eab\u0085")
    .map((text) => [...new TextEncoder().encode(text)]),
);

/** Joins arrays of bytes. A number stands for a hole of that length. */
export function layoutOf(pieces) {
  const [bytes, extents] = [[], []];
  for (const piece of pieces) {
    const start = bytes.length;
    bytes.push(...Array.isArray(piece) ? piece : Array(piece).fill(0));
    if (piece.length > 0) extents.push({ start, end: bytes.length });
  }
  return { bytes: Uint8Array.from(bytes), extents };
}

/** Bytes with holes at any offsets. */
export const LAYOUT = fc.array(fc.oneof(PIECE, PIECE, fc.nat(200)), { maxLength: 12, size: "max" })
  .map(layoutOf);
/** A layout, and all or a part of it. */
export const LAYOUT_AND_RANGE = fc.tuple(LAYOUT, fc.nat(60), fc.nat(60), fc.boolean())
  .map(([layout, head, tail, whole]) => {
    const start = whole ? 0 : Math.min(head, layout.bytes.length);
    return [layout, { start, end: Math.max(start, layout.bytes.length - (whole ? 0 : tail)) }];
  });

export function sourceOf({ bytes, extents }) {
  return {
    size: bytes.length,
    extents: (range) =>
      extents
        .map(({ start, end }) => ({
          start: Math.max(start, range.start),
          end: Math.min(end, range.end),
        }))
        .filter(({ start, end }) => start < end),
    read(buffer, offset) {
      assert(offset >= 0 && offset + buffer.length <= bytes.length, "read outside the source");
      buffer.set(bytes.subarray(offset, offset + buffer.length));
    },
  };
}

/** The text of a scanner's blocks, each of which lasts only until the next. */
export function textOf(blocks) {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return Array.from(blocks, (block) => decoder.decode(block, { stream: true })).join("");
}
