// For --check-stable: whether a segment is still what its image says.

import { clip, type CopyableSource, overriding, wholeOf } from "../../source/byte_source.ts";
import { FileSource } from "../../source/file_source.ts";
import type { FileStatus } from "../../sys/status.ts";
import { addRange, type Manifest, type RangeList, rangesOf } from "../format/manifest.ts";
import type { OnProgress } from "../progress.ts";
import type { DumpWriter } from "./output.ts";

interface Check {
  source: CopyableSource;
  writer: DumpWriter;
  onProgress: OnProgress;
}

/** Reads the first `size` bytes again. */
function changesWithin({ source, writer, onProgress }: Check, size: number): RangeList {
  const remaining = size < source.size ? new FileSource(source.file!, size) : source;
  const found = writer.findChanges(overriding(source, {
    extents: (range) => remaining.extents(range),
    read(buffer, offset): void {
      const length = Math.max(0, Math.min(buffer.length, size - offset));
      if (length > 0) source.read(buffer.subarray(0, length), offset);
      buffer.fill(0, length);
      onProgress(offset + buffer.length, source.size);
    },
  }));
  const changed: RangeList = { ranges: [], exact: found.exact };
  for (const range of clip(rangesOf(found), { start: 0, end: size })) addRange(changed, range);
  return changed;
}

/**
 * `before` is given for a file, and is its status before the first read. A file can change its size,
 * and its mtime tells of a write that both reads saw alike.
 */
export function checkStability(
  check: Check,
  before: FileStatus | undefined,
): Manifest["stability"] {
  const { size, file } = check.source;
  const statusNow = (): FileStatus | undefined => before && file?.stat();
  const common = Math.min(size, statusNow()?.size ?? size);
  const changed = changesWithin(check, common);
  const after = statusNow();
  const end = Math.max(size, after?.size ?? size);
  if (common < end) addRange(changed, { start: common, end });
  const wasTouched = after && (after.size !== size || after.modified !== before!.modified);
  if (wasTouched && changed.ranges.length === 0) {
    addRange(changed, wholeOf({ size }));
    changed.exact = false;
  }
  return { stable: changed.ranges.length === 0, changed };
}
