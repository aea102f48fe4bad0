import { ShmError } from "../error.ts";
import { roundDown, roundUp } from "../format.ts";
import { readInto, spans, split } from "../scan/walk.ts";
import { type Range, wholeOf } from "../source/byte_source.ts";
import {
  DATA_FRAME_BYTES,
  HOLE_FRAME_BYTES,
  holeFrame,
  MAX_FRAMES,
  tableFooter,
  tableHeader,
} from "../source/seekable_zstd.ts";
import { bytesOf } from "../sys/libc.ts";
import { free } from "../sys/memory.ts";
import { nodeModule } from "../sys/node_module.ts";
import { createSha256 } from "../sys/sha256.ts";
import type { ImageJob } from "./raw_image.ts";

function compress(bytes: Uint8Array): Uint8Array {
  const zlib = nodeModule("node:zlib");
  const params = { [zlib.constants.ZSTD_c_checksumFlag]: 1 };
  return zlib.zstdCompressSync(bytes, { params, chunkSize: bytes.length + 8192 });
}

/** Frames keep to a grid, so that a riddled segment does not need a frame for each page. */
function* wholeFrames({ source, onExtent }: ImageJob): Generator<Range> {
  for (const extent of source.extents(wholeOf(source))) {
    onExtent(extent);
    const { start, end } = extent;
    yield { start: roundDown(start, DATA_FRAME_BYTES), end: roundUp(end, DATA_FRAME_BYTES) };
  }
}

/** Writes seekable zstd. Gives the hash of the file that it wrote, if asked. */
export async function writeCompressedImage(job: ImageJob): Promise<string | null> {
  const { source, file, onProgress } = job;
  await using hash = job.hash ? createSha256() : null;
  let previous: Uint8Array | undefined;
  const write = async (bytes: Uint8Array): Promise<void> => {
    await hash?.update(bytes);
    file.write(bytes);
    // Only now has the hash finished with it.
    free(previous);
    previous = bytes;
  };
  const buffer = new Uint8Array(Math.min(source.size, DATA_FRAME_BYTES));
  const sizes: number[] = [];
  for (const span of spans(wholeFrames(job), wholeOf(source))) {
    for (const part of split(span, span.hole ? HOLE_FRAME_BYTES : DATA_FRAME_BYTES)) {
      const length = part.end - part.start;
      const frame = span.hole ? holeFrame(length) : compress(readInto(buffer, source, part));
      if (sizes.push(frame.length, length) > 2 * MAX_FRAMES) {
        throw new ShmError("failed", `Cannot write ${file.path}: too much data; drop --compress`);
      }
      await write(frame);
      await onProgress(part.end, source.size);
    }
  }
  free(buffer);
  const frames = sizes.length / 2;
  for (
    const bytes of [tableHeader(frames), bytesOf(Uint32Array.from(sizes)), tableFooter(frames)]
  ) {
    await write(bytes);
  }
  return await hash?.digest() ?? null;
}
