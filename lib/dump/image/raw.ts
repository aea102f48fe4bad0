// Copies and hashes a raw image: the bytes as they are, with holes as holes.

import { readInto, spans, split } from "../../scan/walk.ts";
import { type ByteSource, type Range, wholeOf } from "../../source/byte_source.ts";
import type { File } from "../../sys/file.ts";
import { createSha256 } from "../../sys/sha256.ts";
import type { OnProgress } from "../progress.ts";
import type { ImageJob } from "./job.ts";

/** Large, because each chunk is handed to another thread. */
const HASH_CHUNK_SIZE = 4 * 2 ** 20;
const COPY_CHUNK_SIZE = 32 * 2 ** 20;
const buffers: Uint8Array[] = [];
const zeros: Uint8Array[] = [];

/** Kept between segments: thousands of small dumps would otherwise each leave 8 MiB of garbage. */
function pooled(pool: Uint8Array[], index: number): Uint8Array {
  pool[index] ??= new Uint8Array(HASH_CHUNK_SIZE);
  return pool[index];
}

/** Hashes every byte, showing each chunk of data to `onData` while it is being hashed. */
export async function hashSource(
  source: ByteSource,
  onProgress: OnProgress,
  onData?: (bytes: Uint8Array, part: Range) => void,
): Promise<string> {
  await using hash = createSha256();
  let turn = 0;
  for (const span of spans(source.extents(wholeOf(source)), wholeOf(source))) {
    for (const part of split(span, HASH_CHUNK_SIZE)) {
      if (span.hole) {
        await hash.update(pooled(zeros, 0).subarray(0, part.end - part.start));
      } else {
        // The other buffer may still be being hashed.
        turn ^= 1;
        const bytes = readInto(pooled(buffers, turn), source, part);
        await hash.update(bytes);
        onData?.(bytes, part);
      }
      await onProgress(part.end, source.size);
    }
  }
  return await hash.digest();
}

/** Shows each chunk of data to `onData`, in order. Gives the hash of all bytes, if asked. */
export async function emitRawImage(
  { source, hash, onProgress }: ImageJob,
  onData: (bytes: Uint8Array, part: Range) => void,
): Promise<string | null> {
  if (hash) return await hashSource(source, onProgress, onData);
  for (const extent of source.extents(wholeOf(source))) {
    for (const part of split(extent, HASH_CHUNK_SIZE)) {
      onData(readInto(pooled(buffers, 0), source, part), part);
      await onProgress(part.end, source.size);
    }
  }
  return null;
}

/** Writes the bytes as they are, with holes as holes. Gives the hash of what it wrote, if asked. */
export async function writeRawImage(job: ImageJob, file: File): Promise<string | null> {
  const { source, onProgress, onExtent } = job;
  file.truncate(source.size);
  // Pages that the kernel sends to anything but a file stay shared with the segment.
  if (job.hash || !source.file || file.stat().type !== "file") {
    return await emitRawImage(job, (bytes, part) => {
      file.seek(part.start);
      file.write(bytes);
      onExtent(part);
    });
  }
  // Only data is sent: up to about Linux 5.17, sendfile allocates the holes that it reads.
  for (const extent of source.extents(wholeOf(source))) {
    file.seek(extent.start);
    for (const part of split(extent, COPY_CHUNK_SIZE)) {
      if (!file.writeFrom(source.file, part.start, part.end - part.start)) {
        for (const piece of split(part, HASH_CHUNK_SIZE)) {
          file.write(readInto(pooled(buffers, 0), source, piece));
        }
      }
      await onProgress(part.end, source.size);
    }
    onExtent(extent);
  }
  return null;
}
