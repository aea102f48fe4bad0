// A tar member's size comes before its bytes, and a compressed image's is known only after them.

import type { ByteSource } from "../../source/byte_source.ts";
import {
  MAX_STORED_FRAME_BYTES,
  MIN_PADDING_BYTES,
  paddedFrame,
  plainFrame,
  plainFrameSize,
  TABLE_ENTRY_BYTES,
  TABLE_FOOTER_BYTES,
  TABLE_HEADER_BYTES,
} from "../../source/seekable_zstd.ts";
import { free } from "../../sys/memory.ts";
import { emitCompressedImage, type FrameEncoder, framesOf, ZSTD } from "../image/compressed.ts";
import type { ImageJob, WrittenImage } from "../image/job.ts";
import { fileHead } from "./tar.ts";
import type { TarWriter } from "./tar_writer.ts";

/** An image up to this size waits in memory, and is read only once. */
const MOST_HELD_BYTES = 8 * 2 ** 20;
/** How much an image may grow between two reads of a segment in use. */
const GROWTH = 1 / 32;
const MOST_IN_A_FRAME = MAX_STORED_FRAME_BYTES - MIN_PADDING_BYTES;

let held: Uint8Array | undefined;

class OverBudget extends Error {}

/** What an image's size is made of, whatever its data compresses to. */
async function measure(
  source: ByteSource,
): Promise<{ fixed: number; dataFrames: number; plain: number }> {
  const sizes = { fixed: TABLE_HEADER_BYTES + TABLE_FOOTER_BYTES, dataFrames: 0, plain: 0 };
  for (const { start, end, hole } of framesOf(source)) {
    sizes.fixed += TABLE_ENTRY_BYTES + (hole ? (await ZSTD.hole(end - start)).length : 0);
    if (hole) continue;
    sizes.dataFrames++;
    sizes.plain += plainFrameSize(end - start);
  }
  return sizes;
}

/** Makes `frames` frames of data take exactly `budget` bytes, by padding the last ones. */
function paddingEncoder(budget: number, frames: number): FrameEncoder {
  return {
    hole: ZSTD.hole,
    async data(bytes): Promise<Uint8Array> {
      const frame = await ZSTD.data(bytes);
      frames--;
      const excess = budget - frame.length - frames * MOST_IN_A_FRAME;
      const padding = excess > 0 ? Math.max(excess, MIN_PADDING_BYTES) : 0;
      budget -= frame.length + padding;
      if (budget < 0) throw new OverBudget();
      return padding > 0 ? paddedFrame(frame, padding) : frame;
    },
  };
}

/**
 * Sends a compressed image. A large one is compressed twice, first to learn its size. If it then
 * outgrows that, it is sent again in frames of known size, and tar keeps the later member.
 */
export async function sendCompressedImage(
  tar: TarWriter,
  name: string,
  startPass: () => ImageJob,
  inUse: boolean,
  mostHeld: number = MOST_HELD_BYTES,
): Promise<WrittenImage> {
  const job = startPass();
  held ??= new Uint8Array(MOST_HELD_BYTES);
  const buffer = held;
  let length = 0;
  const first = await emitCompressedImage(job, (bytes) => {
    if (length + bytes.length <= mostHeld) buffer.set(bytes, length);
    length += bytes.length;
  });
  if (length <= mostHeld) {
    tar.add(name, [buffer.subarray(0, length)]);
    return first;
  }
  free(buffer);
  held = undefined;

  const { fixed, dataFrames, plain } = await measure(job.source);
  const send = (data: number, encoder: FrameEncoder): Promise<WrittenImage> => {
    tar.open(fileHead(name, fixed + data), fixed + data);
    return emitCompressedImage(startPass(), (bytes) => tar.write(bytes), encoder)
      .finally(() => tar.close());
  };
  const budget = Math.ceil((length - fixed) * (inUse ? 1 + GROWTH : 1));
  try {
    return await send(budget, paddingEncoder(budget, dataFrames));
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return await send(plain, { hole: ZSTD.hole, data: plainFrame });
  }
}
