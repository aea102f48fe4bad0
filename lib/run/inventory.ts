// Lists what exists, without judging it, and tells the command's objects from those that it found.

import { refOfName } from "../memfile/refs.ts";
import { currentRoot, type ShmRoot } from "../memfile/shm_root.ts";
import { walk } from "../memfile/walk.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { AnySegment } from "../segment/segment.ts";
import { refOfSet } from "../semaphore/selector.ts";
import type { SetStatus } from "../sys/semaphores.ts";
import type { Exact, FileStatus } from "../sys/status.ts";
import { readSetTable } from "../sysv/semaphores.ts";
import { snapshotTable } from "../sysv/table.ts";
import type { Item } from "./item.ts";
import { listQueues } from "./queues.ts";

export interface SegmentItem extends Item {
  row: SegmentRow;
}

export interface FileItem extends Item {
  name: string;
  status: FileStatus;
}

export interface SetItem extends Item {
  set: SetStatus;
}

const segmentIdentity = (id: number, cpid: number): string => `${id} by ${cpid}`;

export const fileIdentity = (inode: Exact | string): string => `@${inode}`;

export function identityOf(segment: AnySegment): string {
  if (segment.family === "sysv") return segmentIdentity(segment.id, segment.cpid);
  return fileIdentity(segment.inode);
}

export function* listSegments(): Generator<SegmentItem> {
  for (const row of snapshotTable()) {
    const lastUse = `${row.atime} ${row.dtime} ${row.lpid}`;
    yield { identity: segmentIdentity(row.id, row.cpid), ref: String(row.id), lastUse, row };
  }
}

/** Directories and links too. */
export function* listFiles(root: ShmRoot | undefined): Generator<FileItem> {
  for (const { name, status } of root ? walk(root) : []) {
    const lastUse = `${status.accessed} ${status.changed}`;
    yield { identity: fileIdentity(status.inode), ref: refOfName(name), lastUse, name, status };
  }
}

export function listSets(): SetItem[] {
  return readSetTable().map((set) => {
    const ref = refOfSet(set.id);
    return { identity: ref, ref, lastUse: `${set.otime} ${set.ctime}`, set };
  });
}

/** What was there before the command started. */
export class Baseline {
  readonly root: ShmRoot | undefined = currentRoot();
  readonly #lastUses = new Map<string, string>();

  constructor() {
    for (const { identity, lastUse } of this.#everything()) this.#lastUses.set(identity, lastUse);
  }

  has(identity: string): boolean {
    return this.#lastUses.has(identity);
  }

  /** If the command has unmounted its /dev/shm, the files that show there are the host's. */
  isShmInPlace(): boolean {
    return currentRoot()?.device === this.root?.device;
  }

  /** The refs of the old objects that have been used since, by anyone. */
  reused(): string[] {
    const refs: string[] = [];
    if (this.#lastUses.size === 0) return refs;
    for (const { identity, ref, lastUse } of this.#everything()) {
      if (this.has(identity) && this.#lastUses.get(identity) !== lastUse) refs.push(ref);
    }
    return refs;
  }

  *#everything(): Generator<Item> {
    yield* listSegments();
    for (const file of listFiles(this.root)) {
      if (file.status.type === "file") yield file;
    }
    yield* listSets();
    yield* listQueues();
  }
}
