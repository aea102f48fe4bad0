// In GNU tar's sparse format 1.0, a member is a map in decimal lines, zeros to the end of a block,
// and then the data without its holes. A tar that does not know the format writes just that out.

import { roundUp } from "../format.ts";
import { type ByteSource, readBytes } from "./byte_source.ts";

/** Where such a tar puts the members of our streams. */
export const SPARSE_DIRECTORY = "GNUSparseFile.0";
export const UNPACK_AGAIN = "unpack the archive again with GNU tar or bsdtar";

export const TAR_BLOCK = 512;
/** Enough for the longest map that we write. */
const MOST_MAP_BYTES = 4 * 2 ** 20;

/** Whether it starts with such a map, and has exactly as much data as that lists. */
export function isSparseMember(source: ByteSource): boolean {
  const textOf = (length: number): string =>
    new TextDecoder("latin1").decode(readBytes(source, 0, Math.min(source.size, length)));
  if (!/^[1-9]\d*\n\d+\n\d+\n/.test(textOf(64))) return false;
  const [map] = /^[\d\n]+/.exec(textOf(MOST_MAP_BYTES))!;
  const [count, ...numbers] = map.split("\n").map(Number);
  const pairs = numbers.slice(0, 2 * count!);
  if (pairs.length < 2 * count!) return false;
  const mapLength = `${[count, ...pairs].join("\n")}\n`.length;
  const data = pairs.reduce((sum, number, index) => index % 2 === 1 ? sum + number : sum, 0);
  return roundUp(mapLength, TAR_BLOCK) + data === source.size;
}
