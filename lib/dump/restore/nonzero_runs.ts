import { CHUNK_SIZE, readInto, split } from "../../scan/walk.ts";
import { type ByteSource, type Range, wholeOf } from "../../source/byte_source.ts";
import { isAllZero, pageSize } from "../../sys/memory.ts";
import type { OnProgress } from "../progress.ts";

function* runsIn(bytes: Uint8Array): Generator<Range> {
  let runStart = 0;
  for (const { start, end } of split({ start: 0, end: bytes.length }, pageSize())) {
    if (!isAllZero(bytes.subarray(start, end))) continue;
    if (start > runStart) yield { start: runStart, end: start };
    runStart = end;
  }
  if (bytes.length > runStart) yield { start: runStart, end: bytes.length };
}

/**
 * Passes on the pages that are not all zero, so that even an image copied whole keeps its holes.
 */
export async function copyNonzeroRuns(
  image: ByteSource,
  write: (bytes: Uint8Array, offset: number) => void,
  onProgress: OnProgress,
): Promise<void> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (const extent of image.extents(wholeOf(image))) {
    for (const part of split(extent, CHUNK_SIZE)) {
      const bytes = readInto(buffer, image, part);
      for (const { start, end } of runsIn(bytes)) {
        write(bytes.subarray(start, end), part.start + start);
      }
      await onProgress(part.end, image.size);
    }
  }
}
