import { roundDown, roundUp } from "../../format.ts";
import { type ByteSource, type Range, wholeOf } from "../../source/byte_source.ts";
import { TAR_BLOCK } from "./tar.ts";

const MOST_RANGES = 65536;

/**
 * Where a source's data is now, in whole tar blocks. So that memory stays bounded, a source with
 * too many holes has its shortest ones counted as data.
 */
export function sparseMapOf(
  source: ByteSource,
  onExtent: (range: Range) => void,
  most: number = MOST_RANGES,
): Range[] {
  let ranges: Range[] = [];
  let shortestHole = TAR_BLOCK;
  const add = (range: Range): void => {
    const last = ranges.at(-1);
    if (last && range.start - last.end < shortestHole) last.end = range.end;
    else ranges.push(range);
  };
  for (const extent of source.extents(wholeOf(source))) {
    onExtent(extent);
    const end = Math.min(source.size, roundUp(extent.end, TAR_BLOCK));
    add({ start: roundDown(extent.start, TAR_BLOCK), end });
    while (ranges.length > most) {
      const finer = ranges;
      ranges = [];
      shortestHole = 2 * shortestHole;
      finer.forEach(add);
    }
  }
  return ranges;
}
