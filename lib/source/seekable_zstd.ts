// The container of a compressed image: independent zstd frames, then a table of their sizes in a
// skippable frame. This is zstd's own "seekable format", so the zstd program reads it as it is.

import { bytesOf } from "../sys/libc.ts";

/** The most that a frame of data holds, and the most that a frame of zeros stands for. */
export const DATA_FRAME_BYTES = 2 ** 20;
export const HOLE_FRAME_BYTES = 2 ** 30;
export const MAX_FRAMES = 2 ** 21;

export const TABLE_HEADER_BYTES = 8;
export const TABLE_FOOTER_BYTES = 9;
export const TABLE_ENTRY_BYTES = 8;
export const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5e;
const SEEKABLE_MAGIC = 0x8f92eab1;
const BLOCK_BYTES = 128 * 1024;
const HOLE_HEADER_BYTES = 10;

export function holeFrameSize(length: number): number {
  return HOLE_HEADER_BYTES + 4 * Math.ceil(length / BLOCK_BYTES);
}

let fullHoleFrame: Uint8Array | undefined;

/** A frame of zeros in run-length blocks, which takes no compressing to make. Do not change it. */
export function holeFrame(length: number): Uint8Array {
  return length === HOLE_FRAME_BYTES
    ? fullHoleFrame ??= makeHoleFrame(length)
    : makeHoleFrame(length);
}

function makeHoleFrame(length: number): Uint8Array {
  const frame = new DataView(new ArrayBuffer(holeFrameSize(length)));
  frame.setUint32(0, FRAME_MAGIC, true);
  // A 4-byte content size follows, and the window is one block.
  frame.setUint16(4, 0x3880, true);
  frame.setUint32(6, length, true);
  for (let at = HOLE_HEADER_BYTES, left = length; left > 0; at += 4, left -= BLOCK_BYTES) {
    const RUN_LENGTH = 2;
    const last = Number(left <= BLOCK_BYTES);
    frame.setUint32(at, Math.min(left, BLOCK_BYTES) << 3 | RUN_LENGTH | last, true);
  }
  return bytesOf(frame);
}

export function tableHeader(frames: number): Uint8Array {
  const rest = frames * TABLE_ENTRY_BYTES + TABLE_FOOTER_BYTES;
  return bytesOf(new Uint32Array([SKIPPABLE_MAGIC, rest]));
}

export function tableFooter(frames: number): Uint8Array {
  const footer = new DataView(new ArrayBuffer(TABLE_FOOTER_BYTES));
  footer.setUint32(0, frames, true);
  footer.setUint32(5, SEEKABLE_MAGIC, true);
  return bytesOf(footer);
}
