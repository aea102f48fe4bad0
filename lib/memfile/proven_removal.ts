// Removes files only if a lease proves that nobody holds them. A lease takes a descriptor, so they
// go in batches; lease_batch.ts has the steps of one.

import { caught, hasCode } from "../error.ts";
import { removeDirectory } from "../sys/directory.ts";
import { systemError } from "../sys/errno.ts";
import { descriptorLimit } from "../sys/resources.ts";
import { isSameFile } from "../sys/status.ts";
import { Aside } from "./aside.ts";
import {
  type Fate,
  fateOf,
  fateOfFailedMove,
  keptFor,
  LeaseBatch,
  SWAPPED,
} from "./lease_batch.ts";
import type { MemFile } from "./memfile.ts";
import { type ShmRoot, splitName } from "./shm_root.ts";

export type { Fate };

/** Descriptors that the rest of the program may need. */
const SPARE_DESCRIPTORS = 32;
const MOST_LEASES = 4096;

function roomForLeases(): number {
  return Math.max(3, Math.min(MOST_LEASES, descriptorLimit() - SPARE_DESCRIPTORS));
}

/** A file below the top may need its own directory, and a place aside there. */
function costOf(files: MemFile[]): number {
  return files.reduce((sum, { name }) => sum + (name!.includes("/") ? 3 : 1), 0);
}

/** Splits groups into batches that fit the descriptor limit. One that cannot fit comes alone. */
export function* batchesOf<T extends { file: MemFile }>(groups: Iterable<T[]>): Generator<T[][]> {
  const room = roomForLeases();
  let batch: T[][] = [];
  let taken = 0;
  for (const group of groups) {
    const cost = costOf(group.map(({ file }) => file));
    if (batch.length > 0 && taken + cost > room) {
      yield batch;
      batch = [];
      taken = 0;
    }
    batch.push(group);
    taken += cost;
  }
  if (batch.length > 0) yield batch;
}

/** A group too large to lease at once is first shown to be unheld, and then goes part by part. */
function removeInParts(root: ShmRoot, group: MemFile[]): Map<MemFile, Fate> {
  const singles = group.map((file) => [{ file }]);
  const parts = Array.from(batchesOf(singles), (batch) => batch.flat().map(({ file }) => file));
  const fates = new Map<MemFile, Fate>();
  for (const removing of [false, true]) {
    for (const part of parts) {
      using batch = new LeaseBatch(root);
      if (removing) batch.setAside(part);
      else batch.lease(part);
      batch.finish();
      let cause: MemFile | undefined;
      for (const [file, fate] of batch.fates) {
        fates.set(file, fate);
        if (fate !== "removed" && fate !== "gone") cause ??= file;
      }
      if (!cause) continue;
      for (const file of group) if (!fates.has(file)) fates.set(file, keptFor(cause));
      return fates;
    }
  }
  return fates;
}

/** Removes the groups that nobody holds, with one wait for all. */
export function removeIfUnheld(root: ShmRoot, groups: MemFile[][]): Map<MemFile, Fate> {
  if (groups.length === 1 && costOf(groups[0]!) > roomForLeases()) {
    return removeInParts(root, groups[0]!);
  }
  using batch = new LeaseBatch(root);
  for (const group of groups) batch.setAside(group);
  batch.finish();
  return batch.fates;
}

/** Unlinks this very file, whoever holds it. */
export function removeRegardless(file: MemFile): Fate {
  const { directory, leaf } = splitName(file.name!);
  try {
    using aside = new Aside(file.root!.pinDirectory(directory));
    const error = caught(() => aside.put(leaf));
    if (error) return fateOfFailedMove(error, aside, leaf);
    const waiting = aside.statusOf(leaf);
    if (!waiting || !isSameFile(waiting, file.status!)) {
      aside.putBack(leaf);
      return SWAPPED;
    }
    aside.remove(leaf);
    return "removed";
  } catch (error) {
    return fateOf(error);
  }
}

/** Only an empty directory can go, so nothing that has been put there since is lost. */
export function removeEmptyDirectory({ root, name, status }: MemFile): Fate {
  const { directory, leaf } = splitName(name!);
  try {
    using parent = root!.pinDirectory(directory);
    if (!isSameFile(parent.statChild(leaf), status!)) return SWAPPED;
    if (removeDirectory(parent, leaf)) return "removed";
    throw systemError(`remove ${parent.childPath(leaf)}`);
  } catch (error) {
    return hasCode(error, "ENOTEMPTY") ? { kept: "it is not empty" } : fateOf(error);
  }
}
