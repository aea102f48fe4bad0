import { caught, hasCode, tolerate } from "../error.ts";
import { CHUNK_SIZE, readInto, split } from "../scan/walk.ts";
import { type ByteSource, wholeOf } from "../source/byte_source.ts";
import { hasCapability } from "../sys/credentials.ts";
import type { Mapping } from "../sys/mapping.ts";
import { isAllZero, pageSize } from "../sys/memory.ts";
import { removeSegment, updateSegment } from "../sysv/control.ts";
import { assertSegmentsOutliveUs, createCopy } from "../sysv/create.ts";
import { attachMapping } from "../sysv/shmat.ts";
import { statSegment } from "../sysv/table.ts";
import { bytesIn, type Manifest } from "./manifest.ts";
import type { OnProgress } from "./raw_image.ts";
import { hugePageSizeOf } from "./sysv.ts";

/** The System V segment that an image is to become. */
export interface Blueprint {
  key: number;
  mode: number;
  /** Holes were never charged to the original, so they are not charged to the copy. */
  sparse: boolean;
  id?: number;
  owner?: { uid: number; gid: number };
  hugePageSize?: number;
}

export function recordedBlueprint({ segment, image }: Manifest, sameId: boolean): Blueprint {
  const { id, key, mode, size, uid, gid } = segment;
  return {
    key: Number(key),
    mode: parseInt(mode, 8),
    sparse: bytesIn(image.extents) < size,
    id: sameId ? id : undefined,
    owner: { uid, gid },
    hugePageSize: hugePageSizeOf(segment),
  };
}

/** For an image with no manifest. */
export function plainBlueprint(image: ByteSource): Blueprint {
  let data = 0;
  for (const { start, end } of image.extents(wholeOf(image))) data += end - start;
  return { key: 0, mode: 0o600, sparse: data < image.size };
}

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

function create(size: number, blueprint: Blueprint, warnings: string[]): number {
  const { key, id, hugePageSize, sparse } = blueprint;
  try {
    if (hugePageSize) return createCopy(size, { key, id, huge: true, hugePageSize });
  } catch (error) {
    if (!hasCode(error, "ENOMEM", "EPERM", "EINVAL", "ENOSYS")) throw error;
    const why = error.message.replace(/^.*?: /, "");
    warnings.push(`The original had huge pages, and the copy has ordinary ones: ${why}`);
  }
  return createCopy(size, { key, id, noReserve: sparse });
}

/** Makes a segment from an image, and tells where it falls short. If it fails, no segment is left. */
export async function restoreImage(
  image: ByteSource,
  blueprint: Blueprint,
  onProgress: OnProgress,
): Promise<{ id: number; warnings: string[] }> {
  const { mode, owner } = blueprint;
  const warnings: string[] = [];
  assertSegmentsOutliveUs();
  const id = create(image.size, blueprint, warnings);
  using undo = new DisposableStack();
  undo.defer(() => void caught(() => removeSegment(id)));
  await fill(id, image, onProgress);
  updateSegment(id, { mode });
  // The kernel would let anyone give a segment away, but chown's rule is the one people expect.
  if (owner && hasCapability("SYS_ADMIN")) tolerate(["EINVAL"], () => updateSegment(id, owner));
  const now = statSegment(id);
  if (owner && (now.uid !== owner.uid || now.gid !== owner.gid)) {
    const recorded = `${owner.uid}:${owner.gid}`;
    warnings.push(`Segment ${id} is yours: only root may give it the recorded owner, ${recorded}`);
  }
  undo.move();
  return { id, warnings };
}
