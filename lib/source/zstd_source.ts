import { type ShmError, usageError } from "../error.ts";
import type { File } from "../sys/file.ts";
import { assertInRange } from "../sys/mapping.ts";
import { equalBytes, free } from "../sys/memory.ts";
import { nodeModule } from "../sys/node_module.ts";
import { type ByteSource, clip, type Range } from "./byte_source.ts";
import {
  DATA_FRAME_BYTES,
  HOLE_FRAME_BYTES,
  holeFrame,
  holeFrameSize,
  MAX_FRAMES,
  MAX_STORED_FRAME_BYTES,
  TABLE_ENTRY_BYTES,
  TABLE_FOOTER_BYTES,
  TABLE_HEADER_BYTES,
  tableFooter,
  tableHeader,
} from "./seekable_zstd.ts";

/**
 * Two for each side of a diff, because a scanner's margins go back and forth over a frame's edge.
 */
const RECENT_FRAMES = 4;

// Shared by all images, so that memory does not grow with their number.
const storedBuffer = new Uint8Array(MAX_STORED_FRAME_BYTES);
const recent: { image: ZstdSource; frame: number; bytes: Uint8Array | undefined }[] = [];

/** A compressed image, read a frame at a time. Nothing in it is trusted. */
export class ZstdSource implements ByteSource {
  readonly size: number;
  readonly #file: File;
  /** Where each frame starts in the content and in the file; one more entry marks the end. */
  readonly #starts: Float64Array;
  readonly #storedStarts: Float64Array;

  constructor(file: File) {
    this.#file = file;
    const { sizes, tableStart } = this.#readTable();
    const frames = sizes.length / 2;
    this.#starts = new Float64Array(frames + 1);
    this.#storedStarts = new Float64Array(frames + 1);
    for (let i = 0; i < frames; i++) {
      const stored = sizes[2 * i]!;
      const length = sizes[2 * i + 1]!;
      if (stored > MAX_STORED_FRAME_BYTES || length === 0 || length > HOLE_FRAME_BYTES) {
        throw this.#foreign();
      }
      this.#storedStarts[i + 1] = this.#storedStarts[i]! + stored;
      this.#starts[i + 1] = this.#starts[i]! + length;
    }
    if (this.#storedStarts[frames] !== tableStart) throw this.#foreign();
    this.size = this.#starts[frames]!;
  }

  *extents(range: Range): Generator<Range> {
    const limit = Math.min(range.end, this.size);
    for (let frame = this.#frameAt(range.start); this.#starts[frame]! < limit; frame++) {
      if (!this.#isHole(frame)) yield* clip([this.#rangeOf(frame)], range);
    }
  }

  read(buffer: Uint8Array, offset: number): void {
    assertInRange(offset, buffer.length, this.size, this.#file.path);
    for (let done = 0, frame = this.#frameAt(offset); done < buffer.length; frame++) {
      const { start, end } = this.#rangeOf(frame);
      const skip = offset + done - start;
      const count = Math.min(buffer.length - done, end - start - skip);
      const bytes = this.#contentOf(frame);
      if (bytes) buffer.set(bytes.subarray(skip, skip + count), done);
      else buffer.fill(0, done, done + count);
      done += count;
    }
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }

  #readTable(): { sizes: Uint32Array; tableStart: number } {
    const fileSize = this.#file.stat().size;
    const readAt = (offset: number, length: number): Uint8Array => {
      if (offset < 0) throw this.#foreign();
      const bytes = new Uint8Array(length);
      this.#file.readAt(bytes, offset);
      return bytes;
    };
    const footer = readAt(fileSize - TABLE_FOOTER_BYTES, TABLE_FOOTER_BYTES);
    const frames = new DataView(footer.buffer).getUint32(0, true);
    if (frames > MAX_FRAMES || !equalBytes(footer, tableFooter(frames))) throw this.#foreign();
    const entries = fileSize - TABLE_FOOTER_BYTES - frames * TABLE_ENTRY_BYTES;
    const tableStart = entries - TABLE_HEADER_BYTES;
    if (!equalBytes(readAt(tableStart, TABLE_HEADER_BYTES), tableHeader(frames))) {
      throw this.#foreign();
    }
    return {
      sizes: new Uint32Array(readAt(entries, frames * TABLE_ENTRY_BYTES).buffer),
      tableStart,
    };
  }

  #frameAt(offset: number): number {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = low + high + 1 >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #rangeOf(frame: number): Range {
    return { start: this.#starts[frame]!, end: this.#starts[frame + 1]! };
  }

  #storedBytes(frame: number): Uint8Array {
    return storedBuffer.subarray(0, this.#storedStarts[frame + 1]! - this.#storedStarts[frame]!);
  }

  #isHole(frame: number): boolean {
    const { start, end } = this.#rangeOf(frame);
    const stored = this.#storedBytes(frame);
    if (stored.length !== holeFrameSize(end - start)) return false;
    this.#file.readAt(stored, this.#storedStarts[frame]!);
    return equalBytes(stored, holeFrame(end - start));
  }

  /** Undefined for a hole. */
  #contentOf(frame: number): Uint8Array | undefined {
    const known = recent.find((entry) => entry.image === this && entry.frame === frame);
    if (known) return known.bytes;
    const bytes = this.#isHole(frame) ? undefined : this.#decompress(frame);
    recent.push({ image: this, frame, bytes });
    if (recent.length > RECENT_FRAMES) free(recent.shift()!.bytes);
    return bytes;
  }

  #decompress(frame: number): Uint8Array {
    const { start, end } = this.#rangeOf(frame);
    if (end - start > DATA_FRAME_BYTES) throw this.#foreign();
    const stored = this.#storedBytes(frame);
    this.#file.readAt(stored, this.#storedStarts[frame]!);
    const options = { maxOutputLength: end - start, chunkSize: end - start + 64 };
    try {
      const bytes = nodeModule("node:zlib").zstdDecompressSync(stored, options);
      if (bytes.length === end - start) return bytes;
    } catch {
      // Whatever zstd objects to, the answer is the same.
    }
    throw usageError(`Cannot read ${this.#file.path}: the frame for offset ${start} is damaged`);
  }

  #foreign(): ShmError {
    return usageError(
      `Cannot read ${this.#file.path}: it is cut short, or was not compressed by shmscope; ` +
        'unpack it with "zstd -d" and name the result',
    );
  }
}
