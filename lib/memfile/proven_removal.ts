// Removes files only if a lease proves that nobody holds them. Unlinking under the lease is not
// enough: an opener that has found the name, and not yet met the lease, would get a nameless file.
// So the name is taken away first, such openers get time to show, and only then is it unlinked.

import { caught, hasCode, ShmError } from "../error.ts";
import type { FileLock } from "../proc/locks.ts";
import { assertUnleased, readLocks } from "../source/gentle_open.ts";
import { File, OPEN } from "../sys/file.ts";
import { isLeaseIntact, takeLease } from "../sys/lease.ts";
import { libc } from "../sys/libc.ts";
import { descriptorLimit } from "../sys/resources.ts";
import { isSameFile } from "../sys/status.ts";
import { Aside } from "./aside.ts";
import type { MemFile } from "./memfile.ts";
import { type ShmRoot, splitName } from "./shm_root.ts";

/** Why a file stays, or what went wrong. Null means that it was removed. */
export type Fate = null | "gone" | { kept: string } | ShmError;

const SETTLE_MS = 10;
/** Descriptors that the rest of the program may need. */
const SPARE_DESCRIPTORS = 32;
const MOST_LEASES = 4096;
const SWAPPED = { kept: "its name has been given to another file" };
const PUT_BACK = { kept: "another run has put it back" };
const UNSEEN_HOLDER = { kept: "a lease shows that something has it open or mapped" };

const keptFor = ({ ref }: MemFile): Fate => ({ kept: `${ref}, of the same program, stays` });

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
  let [batch, taken] = [[] as T[][], 0];
  for (const group of groups) {
    const cost = costOf(group.map(({ file }) => file));
    if (batch.length > 0 && taken + cost > room) {
      yield batch;
      [batch, taken] = [[], 0];
    }
    batch.push(group);
    taken += cost;
  }
  if (batch.length > 0) yield batch;
}

interface Claim {
  file: MemFile;
  leaf: string;
  aside: Aside;
  leased: File;
}

function fateOf(error: unknown): Fate {
  if (!(error instanceof ShmError)) throw error;
  if (error.kind === "not-found") return "gone";
  if (error.code === "EAGAIN" && error.kind !== "refused") return UNSEEN_HOLDER;
  if (error.code === "ELOOP" || error.code === "ENXIO") return SWAPPED;
  return error.kind === "refused" ? { kept: error.message } : error;
}

function leaseFor(file: MemFile, directory: File, leaf: string, locks: FileLock[]): File | Fate {
  const planned = file.status!;
  assertUnleased(planned, file.ref, false, locks);
  // Looked at before it is opened, since a file that was swapped in may have a lease of its own.
  const now = directory.statChild(leaf);
  if (!isSameFile(now, planned)) return SWAPPED;
  if (now.changed !== planned.changed || now.accessed !== planned.accessed) {
    return { kept: "a process has used it meanwhile" };
  }
  const opened = directory.openChild(leaf, OPEN.NOFOLLOW | OPEN.NONBLOCK);
  try {
    takeLease(opened);
    return opened;
  } catch (error) {
    opened.close();
    if (!hasCode(error, "EINVAL", "EACCES")) throw error;
    const why = error.code === "EINVAL"
      ? "leases are off (fs.leases-enable)"
      : "a lease needs its owner or CAP_LEASE";
    return { kept: `nothing proves that it is unheld: ${why}` };
  }
}

/** One round of leases. Each group of files goes whole or stays whole. */
class Batch implements Disposable {
  readonly fates = new Map<MemFile, Fate>();
  readonly #root: ShmRoot;
  readonly #locks = readLocks();
  readonly #asides = new Map<string, Aside>();
  readonly #groups: Claim[][] = [];
  readonly #leases: File[] = [];

  constructor(root: ShmRoot) {
    this.#root = root;
  }

  /** Undefined unless every file that is still there could be leased. */
  lease(group: MemFile[]): Claim[] | undefined {
    const claims: Claim[] = [];
    for (const file of group) {
      const fate = this.#claim(file, claims);
      if (fate) this.fates.set(file, fate);
      if (fate && fate !== "gone") return void this.#spare(group, file, []);
    }
    return claims;
  }

  setAside(group: MemFile[]): void {
    const claims = this.lease(group);
    if (!claims) return;
    for (const [index, { file, aside, leaf }] of claims.entries()) {
      const error = caught(() => aside.put(leaf));
      if (!error) continue;
      this.fates.set(file, fateOf(error));
      return this.#spare(group, file, claims.slice(0, index));
    }
    this.#groups.push(claims);
  }

  finish(): void {
    if (this.#groups.length > 0) libc.poll(null, 0, SETTLE_MS);
    for (const claims of this.#groups) {
      const spoilt = claims.find((claim) => this.#objects(claim));
      if (spoilt) this.#spare(claims.map(({ file }) => file), spoilt.file, claims);
      else for (const claim of claims) this.#remove(claim);
    }
  }

  [Symbol.dispose](): void {
    for (const leased of this.#leases) leased.close();
    for (const aside of this.#asides.values()) aside[Symbol.dispose]();
  }

  #claim(file: MemFile, claims: Claim[]): Fate {
    const { directory, leaf } = splitName(file.name!);
    try {
      if (!this.#asides.has(directory)) {
        this.#asides.set(directory, new Aside(this.#root.pinDirectory(directory)));
      }
      const aside = this.#asides.get(directory)!;
      const leased = leaseFor(file, aside.parent, leaf, this.#locks);
      if (!(leased instanceof File)) return leased;
      this.#leases.push(leased);
      claims.push({ file, leaf, aside, leased });
      return null;
    } catch (error) {
      return fateOf(error);
    }
  }

  #remove({ file, aside, leaf }: Claim): void {
    const error = caught(() => aside.remove(leaf));
    this.fates.set(file, error?.kind === "not-found" ? PUT_BACK : error ?? null);
  }

  #objects({ file, aside, leaf, leased }: Claim): boolean {
    const waiting = aside.statusOf(leaf);
    const same = waiting && isSameFile(waiting, file.status!) && isSameFile(leased.stat(), waiting);
    if (same && isLeaseIntact(leased)) return false;
    const why = same ? "a process opened it meanwhile" : waiting ? SWAPPED.kept : PUT_BACK.kept;
    this.fates.set(file, { kept: why });
    return true;
  }

  /** Keeps a group for the sake of one of its files, and gives back the names that were taken. */
  #spare(group: MemFile[], cause: MemFile, moved: Claim[]): void {
    for (const file of group) {
      if (!this.fates.has(file)) this.fates.set(file, keptFor(cause));
    }
    for (const { file, aside, leaf } of moved) {
      const error = caught(() => aside.putBack(leaf));
      if (!error || error.kind === "not-found") continue;
      this.fates.set(
        file,
        new ShmError(
          "failed",
          `Cannot put ${file.ref} back, so it stays set aside. ${error.message}`,
        ),
      );
    }
  }
}

/** A group too large to lease at once is first shown to be unheld, and then goes part by part. */
function removeInParts(root: ShmRoot, group: MemFile[]): Map<MemFile, Fate> {
  const parts = Array.from(
    batchesOf(group.map((file) => [{ file }])),
    (batch) => batch.map(([one]) => one!.file),
  );
  const fates = new Map<MemFile, Fate>();
  for (const removing of [false, true]) {
    for (const part of parts) {
      using batch = new Batch(root);
      if (removing) batch.setAside(part);
      else batch.lease(part);
      batch.finish();
      for (const [file, fate] of batch.fates) fates.set(file, fate);
      const [cause] = batch.fates.entries().find(([, fate]) => fate && fate !== "gone") ?? [];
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
  using batch = new Batch(root);
  for (const group of groups) batch.setAside(group);
  batch.finish();
  return batch.fates;
}

/** Unlinks this very file, whoever holds it. */
export function removeRegardless(file: MemFile): Fate {
  const { directory, leaf } = splitName(file.name!);
  try {
    using aside = new Aside(file.root!.pinDirectory(directory));
    aside.put(leaf);
    const waiting = aside.statusOf(leaf);
    if (waiting && isSameFile(waiting, file.status!)) return aside.remove(leaf), null;
    aside.putBack(leaf);
    return SWAPPED;
  } catch (error) {
    return fateOf(error);
  }
}
