import { startKernels } from "./simd/kernels.ts";
import { CHARACTER_WIDTH, type Encoding } from "./text_encodings.ts";

/** Finds where runs of text start and end in a window of bytes. */
export interface RunFinder {
  /** Where the caller must put each window, from its start. */
  buffer: Uint8Array;
  /**
   * Gives a start and an end for each run of enough characters that starts from `from` and before
   * `limit`. With `continuing`, a run at `from` counts however short it is, even if empty. No end
   * is more than a character past `limit`.
   */
  find(bytes: Uint8Array, from: number, limit: number, continuing: boolean): Int32Array;
}

export interface RunShape {
  encoding: Encoding;
  minLength: number;
  windowSize: number;
}

export function plainRunFinder({ encoding, minLength, windowSize }: RunShape): RunFinder {
  const widthAt = CHARACTER_WIDTH[encoding];
  const edges = new Int32Array(windowSize + 4);
  return {
    buffer: new Uint8Array(windowSize),
    find(bytes, from, limit, continuing): Int32Array {
      let listed = 0;
      for (let start = from, least = continuing ? 0 : minLength; start < limit; least = minLength) {
        let at = start;
        let end = start;
        let count = 0;
        // Past the limit, look only as far as it takes to know that the run is long enough.
        for (; at < limit || count < least; count++) {
          const width = widthAt(bytes, at);
          if (width === 0) break;
          if (at < limit) end = at + width;
          at += width;
        }
        if (count >= least) {
          edges[listed++] = start;
          edges[listed++] = end;
        }
        start = at + 1;
      }
      return edges.subarray(0, listed);
    },
  };
}

const KERNEL_LEAST = 4;
const KERNEL_PADDING = 128;

/** For ASCII. The kernel lists runs of up to four bytes or more, and the rest is sifted here. */
export function simdRunFinder({ minLength, windowSize }: RunShape): RunFinder {
  const listStart = windowSize + KERNEL_PADDING + 3 & ~3;
  const { kernels, memory } = startKernels(listStart + 4 * (windowSize + 8));
  const list = new Int32Array(memory.buffer, listStart);
  const least = Math.min(minLength, KERNEL_LEAST);
  return {
    buffer: memory.subarray(0, windowSize),
    find(bytes, from, limit, continuing): Int32Array {
      memory.fill(0, bytes.length, bytes.length + KERNEL_PADDING);
      // The list starts two places in, to leave room for a run that continues.
      const found = (kernels.listRuns(bytes.length, least, listStart + 8) - listStart) / 4;
      let listed = 0;
      let next = from;
      if (continuing) {
        while (next < limit && CHARACTER_WIDTH.ascii(bytes, next)) next++;
        list[listed++] = from;
        list[listed++] = next;
      }
      for (let i = 2; i < found; i += 2) {
        const start = list[i]!;
        const end = list[i + 1]! + least - 1;
        if (start < next || start >= limit || end - start < minLength) continue;
        list[listed++] = start;
        list[listed++] = Math.min(end, limit);
      }
      return list.subarray(0, listed);
    },
  };
}
