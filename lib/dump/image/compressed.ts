// Makes a compressed image: a zstd frame for each block of data or hole, then a table of frames.

import { ShmError } from "../../error.ts";
import { roundDown, roundUp } from "../../format.ts";
import { readInto, type Span, spans, split } from "../../scan/walk.ts";
import { type ByteSource, type Range, wholeOf } from "../../source/byte_source.ts";
import {
  BLOCK_BYTES,
  DATA_FRAME_BYTES,
  HOLE_FRAME_BYTES,
  holeFrame,
  MAX_FRAMES,
  tableFooter,
  tableHeader,
} from "../../source/seekable_zstd.ts";
import { bytesOf } from "../../sys/libc.ts";
import { free } from "../../sys/memory.ts";
import { createSha256 } from "../../sys/sha256.ts";
import { ContentHash } from "./content_hash.ts";
import type { ImageJob, WrittenImage } from "./job.ts";
import { compressFrame } from "./zstd_frames.ts";

/** Makes the frames of an image. */
export interface FrameEncoder {
  data(bytes: Uint8Array): Uint8Array | Promise<Uint8Array>;
  hole(length: number): Uint8Array | Promise<Uint8Array>;
}

export const ZSTD: FrameEncoder = {
  data: compressFrame,
  // Before 1.4.4 the zstd program fails on a frame of two run-length blocks; libzstd makes none.
  hole: (length) =>
    length > BLOCK_BYTES && length <= 2 * BLOCK_BYTES
      ? compressFrame(new Uint8Array(length))
      : holeFrame(length),
};

/**
 * Frames keep to a grid, so that a segment with many small holes does not need a frame for each
 * page.
 */
function* onGrid(source: ByteSource, onExtent?: ImageJob["onExtent"]): Generator<Range> {
  for (const extent of source.extents(wholeOf(source))) {
    onExtent?.(extent);
    const { start, end } = extent;
    yield { start: roundDown(start, DATA_FRAME_BYTES), end: roundUp(end, DATA_FRAME_BYTES) };
  }
}

export function* framesOf(source: ByteSource, onExtent?: ImageJob["onExtent"]): Generator<Span> {
  for (const span of spans(onGrid(source, onExtent), wholeOf(source))) {
    for (const { start, end } of split(span, span.hole ? HOLE_FRAME_BYTES : DATA_FRAME_BYTES)) {
      yield { start, end, hole: span.hole };
    }
  }
}

let frameBuffer: Uint8Array | undefined;

/** The bytes of a frame of data, which last until the next. */
export function readFrame(source: ByteSource, frame: Range): Uint8Array {
  frameBuffer ??= new Uint8Array(DATA_FRAME_BYTES);
  return readInto(frameBuffer, source, frame);
}

/** Gives seekable zstd to `onBytes`, in pieces that last only for the call. */
export async function emitCompressedImage(
  job: ImageJob,
  onBytes: (bytes: Uint8Array) => void,
  encoder: FrameEncoder = ZSTD,
): Promise<WrittenImage> {
  const { source, onProgress } = job;
  await using hash = job.hash ? createSha256() : null;
  await using content = job.hash ? new ContentHash() : null;
  let previous: Uint8Array | undefined;
  let storedSize = 0;
  const pass = async (bytes: Uint8Array): Promise<void> => {
    await hash?.update(bytes);
    onBytes(bytes);
    storedSize += bytes.length;
    // Only now has the hash finished with it.
    free(previous);
    previous = bytes;
  };
  const sizes: number[] = [];
  for (const part of framesOf(source, job.onExtent)) {
    const length = part.end - part.start;
    const bytes = part.hole ? undefined : readFrame(source, part);
    if (bytes) await content?.add(bytes, part.start);
    const frame = await (bytes ? encoder.data(bytes) : encoder.hole(length));
    sizes.push(frame.length, length);
    if (sizes.length > 2 * MAX_FRAMES) {
      throw new ShmError("failed", "Cannot compress so much data: drop --compress");
    }
    await pass(frame);
    await onProgress(part.end, source.size);
  }
  const frames = sizes.length / 2;
  await pass(tableHeader(frames));
  await pass(bytesOf(Uint32Array.from(sizes)));
  await pass(tableFooter(frames));
  const sha256 = await hash?.digest() ?? null;
  return { storedSize, sha256, contentSha256: await content?.digest() };
}
