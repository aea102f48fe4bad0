// The container of a compressed image: independent zstd frames, then a table of their sizes in a
// skippable frame. This is zstd's own "seekable format", so the zstd program reads it as it is.

import { bytesOf } from "../sys/libc.ts";

/** The most that a frame of data holds, and the most that a frame of zeros stands for. */
export const DATA_FRAME_BYTES = 2 ** 20;
export const HOLE_FRAME_BYTES = 2 ** 30;
export const MAX_STORED_FRAME_BYTES = 2 * DATA_FRAME_BYTES;
export const MAX_FRAMES = 2 ** 21;

export const TABLE_HEADER_BYTES = 8;
export const TABLE_FOOTER_BYTES = 9;
export const TABLE_ENTRY_BYTES = 8;
const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5e;
const PADDING_MAGIC = 0x184d2a50;
export const MIN_PADDING_BYTES = 8;
const BLOCK_TYPE = { raw: 0, runLength: 1 };
const SEEKABLE_MAGIC = 0x8f92eab1;
export const BLOCK_BYTES = 128 * 1024;
const FRAME_HEADER_BYTES = 10;

export function holeFrameSize(length: number): number {
  return FRAME_HEADER_BYTES + 4 * Math.ceil(length / BLOCK_BYTES);
}

let fullHoleFrame: Uint8Array | undefined;

/** A frame of zeros in run-length blocks, which takes no compressing to make. Do not change it. */
export function holeFrame(length: number): Uint8Array {
  if (length !== HOLE_FRAME_BYTES) return makeHoleFrame(length);
  fullHoleFrame ??= makeHoleFrame(length);
  return fullHoleFrame;
}

function startFrame(storedSize: number, length: number): DataView {
  const frame = new DataView(new ArrayBuffer(storedSize));
  frame.setUint32(0, FRAME_MAGIC, true);
  // A 4-byte content size follows, and the window is one block.
  frame.setUint16(4, 0x3880, true);
  frame.setUint32(6, length, true);
  return frame;
}

function blockHeader(type: keyof typeof BLOCK_TYPE, left: number): number {
  return Math.min(left, BLOCK_BYTES) << 3 | BLOCK_TYPE[type] << 1 | Number(left <= BLOCK_BYTES);
}

function makeHoleFrame(length: number): Uint8Array {
  const frame = startFrame(holeFrameSize(length), length);
  for (let at = FRAME_HEADER_BYTES, left = length; left > 0; at += 4, left -= BLOCK_BYTES) {
    frame.setUint32(at, blockHeader("runLength", left), true);
  }
  return bytesOf(frame);
}

export function plainFrameSize(length: number): number {
  return FRAME_HEADER_BYTES + 3 * Math.ceil(length / BLOCK_BYTES) + length;
}

/** A frame that holds its bytes as they are, so that its size is known beforehand. */
export function plainFrame(bytes: Uint8Array): Uint8Array {
  const frame = startFrame(plainFrameSize(bytes.length), bytes.length);
  for (let at = FRAME_HEADER_BYTES, done = 0; done < bytes.length; at += 3 + BLOCK_BYTES) {
    frame.setUint32(at, blockHeader("raw", bytes.length - done), true);
    bytesOf(frame).set(bytes.subarray(done, done + BLOCK_BYTES), at + 3);
    done += BLOCK_BYTES;
  }
  return bytesOf(frame);
}

/** `frame`, and then a skippable frame of `padding` bytes, at least MIN_PADDING_BYTES. */
export function paddedFrame(frame: Uint8Array, padding: number): Uint8Array {
  const padded = new Uint8Array(frame.length + padding);
  padded.set(frame);
  padded.set(bytesOf(new Uint32Array([PADDING_MAGIC, padding - MIN_PADDING_BYTES])), frame.length);
  return padded;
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
