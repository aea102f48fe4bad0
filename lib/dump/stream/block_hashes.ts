import { roundUp } from "../../format.ts";
import { CHUNK_SIZE, readInto, split } from "../../scan/walk.ts";
import { type ByteSource, wholeOf } from "../../source/byte_source.ts";
import { isAllZero } from "../../sys/memory.ts";
import { nodeModule } from "../../sys/node_module.ts";
import { addRange, MAX_RANGES, type RangeList } from "../format/manifest.ts";

const PAGE = 4096;

/** A hash for each block of an image that has left in a stream, to compare a second read with. */
export class BlockHashes {
  readonly #size: number;
  readonly #blockSize: number;
  readonly #digests = new Map<number, string>();

  constructor(size: number) {
    this.#size = size;
    this.#blockSize = roundUp(size / MAX_RANGES, PAGE);
  }

  /** Takes whole pages, in order. Pages of zeros count as holes do. */
  add(bytes: Uint8Array, offset: number): void {
    for (const { start, end } of split({ start: 0, end: bytes.length }, PAGE)) {
      const page = bytes.subarray(start, end);
      if (isAllZero(page)) continue;
      const block = Math.floor((offset + start) / this.#blockSize);
      const hash = nodeModule("node:crypto").createHash("sha256");
      hash.update(`${this.#digests.get(block)} ${offset + start} `).update(page);
      this.#digests.set(block, hash.digest("base64"));
    }
  }

  /** The blocks in which `source` differs from what was added. */
  changesIn(source: ByteSource): RangeList {
    const now = new BlockHashes(this.#size);
    const buffer = new Uint8Array(Math.min(CHUNK_SIZE, source.size));
    for (const extent of source.extents(wholeOf(source))) {
      for (const part of split(extent, CHUNK_SIZE)) {
        now.add(readInto(buffer, source, part), part.start);
      }
    }
    const changed: RangeList = { ranges: [], exact: true };
    for (const range of split(wholeOf(source), this.#blockSize)) {
      const block = range.start / this.#blockSize;
      if (this.#digests.get(block) !== now.#digests.get(block)) addRange(changed, range);
    }
    return { ranges: changed.ranges, exact: changed.ranges.length === 0 };
  }
}
