import { ShmError } from "../error.ts";
import type { File } from "../sys/file.ts";
import { assertInRange } from "../sys/mapping.ts";
import type { ByteSource, Range } from "./byte_source.ts";

/** A raw image, or the file behind a segment. Reading a hole through a file allocates nothing. */
export class FileSource implements ByteSource {
  readonly file: File;
  readonly size: number;

  constructor(file: File, size: number = file.stat().size) {
    this.file = file;
    this.size = size;
  }

  *extents(range: Range): Generator<Range> {
    const limit = Math.min(range.end, this.size);
    for (let at = range.start; at < limit;) {
      const start = this.file.seekNext("DATA", at);
      if (start === undefined) return this.#assertWhole();
      if (start >= limit) return;
      at = Math.min(this.file.seekNext("HOLE", start) ?? limit, limit);
      yield { start, end: at };
    }
  }

  read(buffer: Uint8Array, offset: number): void {
    assertInRange(offset, buffer.length, this.size, this.file.path);
    this.file.readAt(buffer, offset);
  }

  [Symbol.dispose](): void {
    this.file.close();
  }

  /** What was cut off the end of a file must not pass for a hole. */
  #assertWhole(): void {
    if (this.file.stat().size >= this.size) return;
    throw new ShmError("failed", `Cannot read ${this.file.path}: it shrank while being read`);
  }
}
