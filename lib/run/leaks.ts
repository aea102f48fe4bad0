// Decides what a command has leaked: each segment and file that it made and that nobody has removed.
//
// One that a descendant still holds counts, since it would outlast that process too. One that has
// been removed and is only waiting for its last holder does not, and nor do memfds and anonymous
// mappings: the kernel frees those.

import { orNothing } from "../error.ts";
import { currentRoot } from "../memfile/shm_root.ts";
import { walk } from "../memfile/walk.ts";
import { identify, identifyName } from "../programs/mod.ts";
import type { Live } from "../segment/live.ts";
import { type AnySegment, isInUse } from "../segment/segment.ts";
import { Survey } from "../segment/survey.ts";
import { contentsOf } from "../source/byte_source.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { readTable } from "../sysv/table.ts";

export interface Leak {
  segment: AnySegment;
  live: Live;
}

/** The segments and files that were there before the command started. */
export class Baseline {
  /** With the creator of each, since an id may be used again. */
  readonly #creators = new Map(readTable().map(({ id, cpid }) => [id, cpid]));
  readonly #inodes = new Set<string>();

  readonly #device: number | undefined;

  constructor() {
    const root = currentRoot();
    this.#device = root?.device;
    for (const { status } of root ? walk(root) : []) this.#inodes.add(String(status.inode));
  }

  /** If the command has unmounted its /dev/shm, the files that show there are the host's. */
  isShmInPlace(): boolean {
    return currentRoot()?.device === this.#device;
  }

  hasSegment({ id, cpid }: Pick<SegmentStatus, "id" | "cpid">): boolean {
    return this.#creators.get(id) === cpid;
  }

  /** A file that has only been renamed or rewritten is an old one. */
  has(segment: AnySegment): boolean {
    return segment.family === "sysv" ? this.hasSegment(segment) : this.#inodes.has(segment.inode);
  }
}

/** In namespaces of its own, all is the command's, so guesses about other owners do not apply. */
function withKnownOwner(segment: AnySegment): AnySegment {
  if (isInUse(segment)) return segment;
  if (segment.creator?.status === "alive") {
    return { ...segment, state: "idle", reason: "its creator has outlived the command" };
  }
  return { ...segment, state: "orphan", reason: "the command has ended, and nothing holds it" };
}

/** Every pass shows the segments as the first found them, before any look of ours. */
export function findLeaks(baseline: Baseline, isolated: boolean): Iterable<Leak> {
  const survey = new Survey({ families: baseline.isShmInPlace() ? ["sysv", "posix"] : ["sysv"] });
  return {
    *[Symbol.iterator](): Generator<Leak> {
      for (const live of survey.all()) {
        const segment = live.describe();
        if (segment.state === "pending" || baseline.has(segment)) continue;
        yield { live, segment: isolated ? withKnownOwner(segment) : segment };
      }
    },
  };
}

/** The known program that made it. Unless told that it may, this does not attach a segment. */
export function programOf({ segment, live }: Leak, mayAttach: boolean): string | undefined {
  if (segment.family !== "sysv") return segment.program ?? undefined;
  const key = Number(segment.key);
  using source = orNothing(() => live.open({ noAttach: !mayAttach }));
  return orNothing(() => identify(source && contentsOf(source), key))?.name;
}

/** The kernel records a segment's creator. A file's is known only if its name holds the pid. */
export function creatorOf({ cpid, name }: AnySegment): number | undefined {
  return name === null ? cpid || undefined : identifyName(name)?.pids[0];
}
