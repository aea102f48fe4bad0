import { ShmError } from "../error.ts";
import type { File } from "../sys/file.ts";

/** The bytes from `start` up to, and not including, `end`. */
export interface Range {
  /** The first offset. */
  start: number;
  /** The offset after the last. */
  end: number;
}

/** The bytes of a segment or an image. */
export interface ByteSource extends Disposable {
  /** How many bytes there are. */
  readonly size: number;
  /** The parts of `range` that may hold data, in order. All else is holes, which read as zeros. */
  extents(range: Range): Iterable<Range>;
  /** Fills `buffer` with the bytes at `offset`. Throws if they are not all inside. */
  read(buffer: Uint8Array, offset: number): void;
}

/** A source whose bytes, if it has a `file`, the kernel can copy without us. */
export type CopyableSource = ByteSource & { readonly file?: File };

export function wholeOf(source: { size: number }): Range {
  return { start: 0, end: source.size };
}

export function readBytes(source: ByteSource, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  source.read(bytes, offset);
  return bytes;
}

export function* clip(extents: Iterable<Range>, range: Range): Generator<Range> {
  for (const extent of extents) {
    const start = Math.max(extent.start, range.start);
    const end = Math.min(extent.end, range.end);
    if (start < end) yield { start, end };
  }
}

/** A source that stands in for another, with some of its methods replaced. */
export function overriding(source: CopyableSource, changes: Partial<ByteSource>): CopyableSource {
  return {
    size: source.size,
    file: source.file,
    extents: (range) => source.extents(range),
    read: (buffer, offset) => source.read(buffer, offset),
    [Symbol.dispose]: () => source[Symbol.dispose](),
    ...changes,
  };
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    extents: (range) => clip([wholeOf({ size: bytes.length })], range),
    read(buffer, offset): void {
      if (offset + buffer.length > bytes.length) throw new ShmError("failed", "Read past the end");
      buffer.set(bytes.subarray(offset, offset + buffer.length));
    },
    [Symbol.dispose](): void {},
  };
}

/** As much of a segment as a decoder may read. */
export interface Contents {
  size: number;
  /** A view of the bytes at `offset`, or undefined if any of them is outside the segment. */
  view(offset: number, length: number): DataView | undefined;
}

/** Many programs look at the same first bytes, so those are read once. */
const HEAD_BYTES = 512;

export function contentsOf(source: ByteSource): Contents {
  let head: Uint8Array | undefined;
  return {
    size: source.size,
    view(offset, length): DataView | undefined {
      if (!(offset >= 0 && length >= 0 && offset + length <= source.size)) return undefined;
      if (offset + length > HEAD_BYTES) {
        return new DataView(readBytes(source, offset, length).buffer);
      }
      head ??= readBytes(source, 0, Math.min(HEAD_BYTES, source.size));
      return new DataView(head.buffer, offset, length);
    },
  };
}
