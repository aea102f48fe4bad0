import { caught, tolerate, usageError } from "../error.ts";
import { CHUNK_SIZE, readInto, split } from "../scan/walk.ts";
import { type ByteSource, wholeOf } from "../source/byte_source.ts";
import { imageSource } from "../source/image.ts";
import { hasCapability } from "../sys/credentials.ts";
import type { Mapping } from "../sys/mapping.ts";
import { isAllZero, pageSize } from "../sys/memory.ts";
import { removeSegment, updateSegment } from "../sysv/control.ts";
import { assertSegmentsOutliveUs, createSegment } from "../sysv/create.ts";
import { attachMapping } from "../sysv/shmat.ts";
import { openMember } from "./location.ts";
import type { Manifest } from "./manifest.ts";
import type { OnProgress } from "./raw_image.ts";

/** Writes the pages that are not all zero, so that even an image copied whole keeps its holes. */
function copyPages(mapping: Mapping, bytes: Uint8Array, offset: number): void {
  let runStart = 0;
  const flush = (end: number): void => {
    if (end > runStart) mapping.copyIn(bytes.subarray(runStart, end), offset + runStart);
  };
  for (const { start, end } of split({ start: 0, end: bytes.length }, pageSize())) {
    if (!isAllZero(bytes.subarray(start, end))) continue;
    flush(start);
    runStart = end;
  }
  flush(bytes.length);
  mapping.forget(offset, bytes.length);
}

async function fill(id: number, image: ByteSource, onProgress: OnProgress): Promise<void> {
  using mapping = attachMapping(id, { write: true });
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (const extent of image.extents(wholeOf(image))) {
    for (const part of split(extent, CHUNK_SIZE)) {
      copyPages(mapping, readInto(buffer, image, part), part.start);
      await onProgress(part.end, image.size);
    }
  }
}

/** Makes a segment from a dump that has been verified. If it fails, no segment is left. */
export async function restoreDump(
  directory: string,
  manifest: Manifest,
  key: number,
  onProgress: OnProgress,
): Promise<number> {
  const { size, uid, gid, mode } = manifest.segment;
  using image = imageSource(openMember(directory, manifest.image.file));
  if (image.size !== size) {
    const sizes = `it holds ${image.size} bytes, and its manifest says ${size}`;
    throw usageError(`Cannot restore ${manifest.image.file}: ${sizes}`);
  }
  assertSegmentsOutliveUs();
  // Holes were never charged to the original, so they are not charged to the copy.
  const data = manifest.image.extents.ranges.reduce((sum, { length }) => sum + length, 0);
  const id = createSegment(size, { key, noReserve: data < size });
  using undo = new DisposableStack();
  undo.defer(() => void caught(() => removeSegment(id)));
  await fill(id, image, onProgress);
  updateSegment(id, { mode: parseInt(mode, 8) });
  // The kernel would let anyone give a segment away, but chown's rule is the one people expect.
  if (hasCapability("SYS_ADMIN")) tolerate(["EINVAL"], () => updateSegment(id, { uid, gid }));
  undo.move();
  return id;
}
