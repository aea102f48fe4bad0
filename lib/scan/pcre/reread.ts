import type { ByteSource, Range } from "../../source/byte_source.ts";
import { CONTEXT_BYTES, type Matches } from "../search.ts";
import { readInto } from "../walk.ts";

/** How much of a match is kept for printing. */
const HELD_BYTES = 2 ** 20;
export const REREAD_BYTES = HELD_BYTES + 2 * CONTEXT_BYTES;

/** A match whose bytes or context are not at hand. They are read only if someone looks. */
export function rereadMatch(
  source: ByteSource,
  range: Range,
  { start, end }: Range,
  buffer: Uint8Array,
): Matches {
  const index = Math.min(CONTEXT_BYTES, start - range.start);
  const length = end - start;
  const held = Math.min(length, HELD_BYTES);
  const read = (): Uint8Array => {
    readInto(buffer, source, { start: start - index, end: start + held });
    const after = { start: end, end: Math.min(range.end, end + CONTEXT_BYTES) };
    const { length } = readInto(buffer.subarray(index + held), source, after);
    return buffer.subarray(0, index + held + length);
  };
  let bytes: Uint8Array | undefined;
  return {
    offset: start,
    length,
    count: 1,
    stride: length,
    index,
    held,
    get bytes(): Uint8Array {
      bytes ??= read();
      return bytes;
    },
  };
}
