// A page stays charged to the cgroup that first touched it, even once all its processes have died.

import { orNothing } from "../error.ts";
import { roundDown, roundUp } from "../format.ts";
import { split } from "../scan/walk.ts";
import { type ByteSource, type CopyableSource, wholeOf } from "../source/byte_source.ts";
import { pageSize } from "../sys/memory.ts";
import { cgroupsOfPages } from "../sys/page_owner.ts";
import { cgroupPaths } from "./cgroups.ts";

export interface Charge {
  /** As /proc/PID/cgroup writes it. A cgroup that has been removed shows as its parent. */
  cgroup: string;
  /** Of the pages that were sampled, from 0 to 1. */
  share: number;
}

const SAMPLES = 64;

/** The first page of data in each of some equal parts. */
function* sampleOffsets(source: ByteSource): Generator<number> {
  const step = roundUp(source.size / SAMPLES, pageSize());
  for (const part of split(wholeOf(source), step || 1)) {
    const [extent] = source.extents(part);
    if (extent) yield roundDown(extent.start, pageSize());
  }
}

/** The cgroups that pay for a segment, the largest first. Null if that cannot be learnt, as without root. */
export function chargesOf(source: CopyableSource): Charge[] | null {
  const { file } = source;
  if (!file) return null;
  const inodes = orNothing(() => cgroupsOfPages(file, sampleOffsets(source)));
  if (!inodes) return null;
  const paths = cgroupPaths(new Set(inodes));
  return [...Map.groupBy(inodes, (inode) => inode)]
    .map(([inode, pages]) => ({
      cgroup: paths.get(inode) ?? `inode ${inode}`,
      share: pages.length / inodes.length,
    }))
    .sort((a, b) => b.share - a.share);
}
