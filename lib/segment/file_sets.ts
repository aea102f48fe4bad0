// The files of a known program that are used together, such as the segments of one MPI job.

import type { TreeEntry } from "../memfile/walk.ts";
import { hasModeOf, hasSizeOf } from "../programs/file_rule.ts";
import { identifyName, type KnownName } from "../programs/mod.ts";
import type { FileStatus } from "../sys/status.ts";

/** The clock can be stepped, and old kernels reuse inode numbers, so both must agree. */
function isSurelyOlder(file: FileStatus, other: FileStatus): boolean {
  if (file.birth === undefined || other.birth === undefined) return false;
  return file.birth < other.birth && file.inode < other.inode;
}

export class FileSet {
  /** Those that a process has open, mapped or locked. */
  readonly held: TreeEntry[] = [];
  /** Those that the owner holds for life, where its rule names any. */
  readonly locks: FileStatus[] = [];

  /** A held file whose holder may need this one too. */
  keeperOf(file: FileStatus, { rule }: KnownName): TreeEntry | undefined {
    if (!rule.holdsOldest) return this.held[0];
    return this.held.find(({ status }) => !isSurelyOlder(file, status));
  }

  /** Whether it has a file that its owner would be holding, were it alive. */
  hasFreeLock(known: KnownName): boolean {
    return this.locks.some((lock) => !this.keeperOf(lock, known));
  }
}

/** The sets of one /dev/shm. */
export class FileSets {
  readonly #sets = new Map<string, FileSet>();

  constructor(tree: Iterable<TreeEntry>, isHeld: (status: FileStatus) => boolean) {
    for (const entry of tree) {
      const { name, status } = entry;
      const known = status.type === "file" ? identifyName(name) : undefined;
      if (known?.set === undefined) continue;
      const { rule } = known;
      const held = isHeld(status);
      const isLock = rule.isLock?.(name, status) && hasModeOf(rule, status) &&
        hasSizeOf(rule, status);
      if (!held && !isLock) continue;
      const key = setKeyOf(known, status);
      if (!this.#sets.has(key)) this.#sets.set(key, new FileSet());
      const set = this.#sets.get(key)!;
      if (held) set.held.push(entry);
      if (isLock) set.locks.push(status);
    }
  }

  /** Undefined for a set with nothing held and no lock. */
  of(known: KnownName, status: FileStatus): FileSet | undefined {
    return this.#sets.size === 0 ? undefined : this.#sets.get(setKeyOf(known, status));
  }
}

export function setKeyOf({ program, set }: KnownName, { uid }: FileStatus): string {
  return `${program.name} ${uid} ${set}`;
}

/** Files that only the user's word removes go on their own. */
export function goesWithItsSet({ set, rule }: KnownName): boolean {
  return set !== undefined && rule.unused === "leak";
}
