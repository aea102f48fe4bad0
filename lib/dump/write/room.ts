// Estimates the most space that a dump can take, and checks that there is that much.

import { ShmError } from "../../error.ts";
import { roundUp } from "../../format.ts";
import { type AnySegment, isInUse } from "../../segment/segment.ts";
import { holeFrameSize } from "../../source/seekable_zstd.ts";
import { errnoOf } from "../../sys/errno.ts";
import type { File } from "../../sys/file.ts";
import { fileSizeLimit, freeSpace } from "../../sys/resources.ts";
import { mostDataIn } from "../format/families.ts";
import { MAX_RANGES } from "../format/manifest.ts";
import { recordOf } from "./acquire.ts";
import type { DumpSettings, Room } from "./output.ts";

const SMALLEST_PAGE = 4096;
const MANIFEST_BYTES = { fixed: 1536, range: 72 };
/** What zstd adds to bytes that it cannot shrink, and the headers of holes and of the table. */
const ZSTD_GROWTH = 1 + 1 / 64;
const ZSTD_FIXED_BYTES = 256;

export function roomFor(segment: AnySegment, settings: DumpSettings): Room {
  const { size } = segment;
  const data = mostDataIn(segment);
  const packed = Math.ceil((data + holeFrameSize(size)) * ZSTD_GROWTH) + ZSTD_FIXED_BYTES;
  const extents = Math.min(
    MAX_RANGES,
    Math.ceil(Math.min(data, size - data + 1) / SMALLEST_PAGE) + 1,
  );
  const changes = settings.checkStable && isInUse(segment) ? Math.min(MAX_RANGES, size) : 0;
  const described = JSON.stringify([recordOf(segment), settings.case, settings.note], null, 2);
  return {
    image: settings.compress ? packed : data,
    length: settings.compress ? packed : size,
    manifest: MANIFEST_BYTES.fixed + new TextEncoder().encode(described).length +
      (extents + changes) * MANIFEST_BYTES.range,
  };
}

/** Throws unless files of these sizes fit beside `neighbour`, and the longest is allowed. */
export function assertFits(
  neighbour: File,
  action: string,
  { parts, longest }: { parts: number[]; longest: number },
): void {
  const refusal = (code: "EFBIG" | "ENOSPC", why: string): ShmError =>
    new ShmError("failed", `Cannot ${action}: ${why}`, errnoOf(code));
  const limit = fileSizeLimit();
  if (longest > limit) {
    const sizes = `up to ${longest} bytes, and the limit is ${limit}`;
    throw refusal("EFBIG", `file too large (${sizes}); raise "ulimit -f"`);
  }
  const { bytes, files, blockSize } = freeSpace(neighbour);
  // A network file system gives its size of transfer as its block size.
  const block = Math.min(blockSize, 2 ** 16);
  const needed = parts.reduce((sum, part) => sum + roundUp(part, block), 0);
  // The neighbour itself stands for one of the files.
  if (needed <= bytes && parts.length - 1 <= files) return;
  const lack = needed > bytes ? `up to ${needed} bytes needed, ${bytes} free` : "no free inodes";
  throw refusal("ENOSPC", `no space left on device (${lack}); free some, or write elsewhere`);
}
