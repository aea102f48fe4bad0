// The last step for files: a backup if one was asked for, then removal under a lease.

import { caught, ShmError } from "../error.ts";
import { openMemFile } from "../memfile/contents.ts";
import { type MemFile, pinFile } from "../memfile/memfile.ts";
import { batchesOf, type Fate, removeIfUnheld } from "../memfile/proven_removal.ts";
import { type Mount, mountsOf } from "../proc/mountinfo.ts";
import { type Holder, nameHolders } from "../process/holders.ts";
import { findNamespaces } from "../process/namespaces.ts";
import type { FileSegment } from "../segment/segment.ts";
import { GONE, type Result, result } from "./entry.ts";
import type { Remover } from "./remover.ts";

/** A file that is to go. */
export interface FileCandidate {
  file: MemFile;
  /** For a backup's manifest. */
  describe(): FileSegment;
  /** Told what became of it. */
  settle(result: Result): void;
}

type Backups = Map<FileCandidate, string | null>;

export function resultOfFate(fate: Fate, remover: Remover): Result {
  if (fate === "removed") return result("removed", "");
  if (fate === "gone") return GONE;
  return fate instanceof ShmError ? remover.failure(fate) : result("kept", fate.kept);
}

export function explainNameless(holders: Holder[]): string {
  return `it has no name to remove; its memory is freed when you end ${nameHolders(null, holders)}`;
}

function readBindMounts(): Map<number, Mount[]> {
  const views = findNamespaces().namespaces.flatMap(({ views }) => views);
  const bound = views.flatMap(mountsOf).filter(({ root }) => root !== "/");
  return Map.groupBy(bound, ({ device }) => device);
}

/** A bind mount of a file takes no descriptor, so a lease does not show it. */
export function bindMountFinder(): (file: MemFile) => string | undefined {
  let mounts: Map<number, Mount[]> | undefined;
  return ({ device, name }) => {
    mounts ??= readBindMounts();
    return mounts.get(device)?.find(({ root }) => root.endsWith(`/${name}`))?.path;
  };
}

export async function backUpFile(
  candidate: FileCandidate,
  remover: Remover,
): Promise<string | null> {
  const backUp = remover.backupMaker(candidate.describe());
  if (!backUp) return null;
  using source = openMemFile(candidate.file, remover.reading);
  return await backUp(source);
}

/** False, with every file of the group settled, if one of them cannot be saved. */
async function backUpGroup(
  group: FileCandidate[],
  remover: Remover,
  backups: Backups,
): Promise<boolean> {
  for (const candidate of group) {
    const vanished = caught(() => pinFile(candidate.file).pinned.close())?.kind === "not-found";
    const backup = vanished ? GONE : await remover.attempt(() => backUpFile(candidate, remover));
    if (backup === null || typeof backup === "string") {
      backups.set(candidate, backup);
      continue;
    }
    const spared = result(
      "kept",
      `it goes only together with ${candidate.file.ref}, which has no backup`,
    );
    for (const other of group) other.settle(other === candidate ? backup : spared);
    return false;
  }
  return true;
}

/** Removes each group of one /dev/shm whole, if a lease proves all of it unheld. */
export async function removeFiles(groups: FileCandidate[][], remover: Remover): Promise<void> {
  const backups: Backups = new Map();
  const ready: FileCandidate[][] = [];
  // No lease is held yet, since a backup may take long.
  for (const group of groups) {
    if (!remover.backsUp || await backUpGroup(group, remover, backups)) ready.push(group);
  }
  for (const batch of batchesOf(ready)) {
    const files = batch.map((group) => group.map(({ file }) => file));
    const fates = await remover.attempt(() => removeIfUnheld(files[0]![0]!.root!, files));
    for (const candidate of batch.flat()) {
      const ended = fates instanceof Map
        ? resultOfFate(fates.get(candidate.file)!, remover)
        : fates;
      candidate.settle({ ...ended, backup: backups.get(candidate) ?? null });
    }
  }
}
