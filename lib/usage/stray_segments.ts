// A segment outlives its IPC namespace while a process has it attached. No table lists it then.

import { type Hold, type HoldScan, linkOf } from "../process/hold_scan.ts";
import { currentNamespace, segmentKeyOf } from "../process/mappings.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";
import { type FileStatus, tryStatPath } from "../sys/status.ts";

interface MappedSegment {
  status: FileStatus;
  holds: Hold[];
}

/** Tells apart the segments behind some mappings. Only root can, so for others there are none. */
function segmentsBehind(holds: Hold[]): MappedSegment[] {
  const segments = new Map<string, MappedSegment>();
  for (const hold of holds) {
    const status = tryStatPath(linkOf(hold));
    if (!status) continue;
    const identity = `${hold.device} ${status.inode} ${status.birth} ${status.size}`;
    if (!segments.has(identity)) segments.set(identity, { status, holds: [] });
    segments.get(identity)!.holds.push(hold);
  }
  return [...segments.values()];
}

export class StraySegments {
  readonly #scan: HoldScan;
  /** The mappings that no table has accounted for so far, by the id of their segment. */
  readonly #unlisted: Map<number, Hold[]>;

  constructor(scan: HoldScan) {
    this.#scan = scan;
    const mappings = scan.holds.filter((hold) => segmentKeyOf(hold) !== undefined);
    this.#unlisted = Map.groupBy(mappings, ({ inode }) => Number(inode));
  }

  /** Rules out the mappings of segments that this thread's namespace lists. */
  excludeListed(): void {
    const namespace = currentNamespace();
    for (const [id, holds] of this.#unlisted) {
      const segment = statAny(id);
      if (!segment?.nattch) continue;
      const listed = new Set(this.#mappingsOf(segment, holds, namespace));
      this.#unlisted.set(id, holds.filter((hold) => !listed.has(hold)));
    }
  }

  found(): MappedSegment[] {
    return segmentsBehind([...this.#unlisted.values()].flat());
  }

  #mappingsOf(segment: SegmentStatus, holds: Hold[], namespace: number): Hold[] {
    const alike = holds.filter((hold) => segment.marked || segmentKeyOf(hold) === segment.key);
    const { here = [], elsewhere = [] } = Object.groupBy(
      alike,
      (hold) => this.#scan.namespaceOf(hold) === namespace ? "here" : "elsewhere",
    );
    if (here.length >= segment.nattch) return here;
    // A process keeps its mappings when it moves to another namespace.
    const distance = ({ status }: MappedSegment): number =>
      Math.abs((status.birth ?? 0) - segment.ctime);
    const [moved] = segmentsBehind(elsewhere).filter(({ status }) => status.size === segment.size)
      .sort((a, b) => distance(a) - distance(b));
    return here.concat(moved?.holds ?? []);
  }
}
