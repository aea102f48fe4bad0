// All that dumping needs to know about the families. Making a segment again is in ../restore/.

import type { AnySegment, FileSegment } from "../../segment/segment.ts";
import { mayOpenMapFiles } from "../../sysv/map_files.ts";

const MOST_STEM_NAME = 100;

/** A file's name as far as any file system takes it, and its inode if that is not all of it. */
function fileStem({ family, name, inode, unlinked }: FileSegment): string {
  if (family !== "posix") return inode;
  const plain = name!.replace(/[^\w.-]/g, "_").slice(0, MOST_STEM_NAME);
  return plain === name && !unlinked ? plain : `${plain}@${inode}`;
}

export function stemFor(segment: AnySegment, acrossNamespaces = false): string {
  const { namespace } = segment;
  if (segment.family === "sysv") {
    return acrossNamespaces ? `shm-${namespace}-${segment.id}` : `shm-${segment.id}`;
  }
  const place = acrossNamespaces
    ? `${namespace}${segment.target ? `.${segment.target}` : ""}-`
    : "";
  return `shm-${segment.family}-${place}${fileStem(segment)}`;
}

export function formatOf({ family }: AnySegment): 1 | 2 {
  return family === "sysv" ? 1 : 2;
}

/** Ids and inodes come round again, so all else that a segment keeps for life must agree too. */
export function isSameSegment(a: AnySegment, b: AnySegment): boolean {
  if (a.family !== "sysv" && b.family !== "sysv") {
    return (["ref", "device", "inode", "size", "uid"] as const).every((field) =>
      a[field] === b[field]
    );
  }
  const lasting = ["namespace", "id", "size", "cpid", "cuid", "cgid", "ctime"] as const;
  // Marking a segment for removal zeroes its key.
  return lasting.every((field) => a[field] === b[field]) &&
    (a.key === b.key || b.state === "pending");
}

/** The most of a segment that reading it would take for data. */
export function mostDataIn({ family, size, rss, swap, hugePageSize }: AnySegment): number {
  if (rss === null || hugePageSize) return size;
  const holesShow = family !== "sysv" || swap === 0 || (swap !== null && mayOpenMapFiles());
  return holesShow ? Math.min(size, rss + (swap ?? 0)) : size;
}
