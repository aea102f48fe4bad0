// One round of removals. Unlinking under a lease is not enough: an opener that has found the name,
// and not yet met the lease, would get a nameless file. So the name is taken away first, such
// openers get time to show, and only then is the file unlinked.

import { caught, hasCode, ShmError } from "../error.ts";
import { assertUnleased, readLocks } from "../source/gentle_open.ts";
import { lookUp } from "../sys/directory.ts";
import { type File, OPEN } from "../sys/file.ts";
import { isLeaseIntact, takeLease } from "../sys/lease.ts";
import { libc } from "../sys/libc.ts";
import { type Exact, isSameFile } from "../sys/status.ts";
import { Aside } from "./aside.ts";
import { LEASE_DENIED, LEASES_OFF, UNPROVABLE } from "./lease_rights.ts";
import type { MemFile } from "./memfile.ts";
import { refOfName } from "./refs.ts";
import { type ShmRoot, splitName } from "./shm_root.ts";

/** What became of a file, why it stays, or what went wrong. */
export type Fate = "removed" | "gone" | { kept: string } | ShmError;

const SETTLE_MS = 10;
export const SWAPPED = { kept: "its name has been given to another file" };
const PUT_BACK = { kept: "another run has put it back" };
const OTHER_RUN = { kept: "another cleanup is at work here; run this one again" };
const OPENED = { kept: "a process opened it meanwhile" };
const USED = { kept: "a process has used it meanwhile" };
const MADE_AGAIN = { kept: "its name was made again meanwhile" };
const UNSEEN_HOLDER = { kept: "a lease shows that something has it open or mapped" };
const OLD_KERNEL = {
  kept: `${UNPROVABLE}: this kernel grants no lease on tmpfs, as Linux 5.3 does`,
};

export function keptFor({ ref }: MemFile): Fate {
  return { kept: `it goes only together with ${ref}, which stays` };
}

export function fateOf(error: unknown): Fate {
  if (!(error instanceof ShmError)) throw error;
  if (error.kind === "not-found") return "gone";
  if (error.code === "ELOOP" || error.code === "ENXIO") return SWAPPED;
  if (error.kind === "refused") return { kept: error.message };
  return error.code === "EAGAIN" ? UNSEEN_HOLDER : error;
}

/** Why a file could not be set aside. "Not found" may be about our own directory. */
export function fateOfFailedMove(error: unknown, aside: Aside, leaf: string): Fate {
  const fate = fateOf(error);
  return fate === "gone" && lookUp(aside.parent, leaf) ? OTHER_RUN : fate;
}

/** A file with our lease on it. */
interface Leased {
  file: MemFile;
  leaf: string;
  aside: Aside;
  descriptor: File;
}

/** Each group of files goes whole or stays whole. */
export class LeaseBatch implements Disposable {
  readonly fates = new Map<MemFile, Fate>();
  readonly #root: ShmRoot;
  readonly #locks = readLocks();
  readonly #asides = new Map<string, Aside>();
  readonly #waiting: Leased[][] = [];
  /** By inode: opening a file by its second name would break our own lease. */
  readonly #descriptors = new Map<Exact, File>();
  #kernelGrantsLeases: boolean | undefined;

  constructor(root: ShmRoot) {
    this.#root = root;
  }

  /** Undefined unless every file that is still there could be leased. */
  lease(group: MemFile[]): Leased[] | undefined {
    const all: Leased[] = [];
    for (const file of group) {
      const leased = caught(() => this.#lease(file));
      if ("descriptor" in leased) {
        all.push(leased);
        continue;
      }
      const fate = leased instanceof ShmError ? fateOf(leased) : leased;
      this.fates.set(file, fate);
      if (fate === "gone") continue;
      this.#spare(group, file, []);
      return undefined;
    }
    return all;
  }

  setAside(group: MemFile[]): void {
    const all = this.lease(group);
    if (!all) return;
    for (const [index, { file, aside, leaf }] of all.entries()) {
      const error = caught(() => aside.put(leaf));
      if (!error) continue;
      this.fates.set(file, fateOfFailedMove(error, aside, leaf));
      this.#spare(group, file, all.slice(0, index));
      return;
    }
    this.#waiting.push(all);
  }

  /** Waits for late openers, and unlinks each group that none has asked for. */
  finish(): void {
    if (this.#waiting.length > 0) libc.poll(null, 0, SETTLE_MS);
    for (const group of this.#waiting) this.#finishGroup(group);
  }

  [Symbol.dispose](): void {
    for (const descriptor of this.#descriptors.values()) descriptor.close();
    for (const aside of this.#asides.values()) aside[Symbol.dispose]();
  }

  #lease(file: MemFile): Leased | { kept: string } {
    const { directory, leaf } = splitName(file.name!);
    if (!this.#asides.has(directory)) {
      this.#asides.set(directory, new Aside(this.#root.pinDirectory(directory)));
    }
    const aside = this.#asides.get(directory)!;
    const planned = file.status!;
    assertUnleased(planned, file.ref, false, this.#locks);
    // Looked at before it is opened, since a file that was swapped in may have a lease of its own.
    const now = aside.parent.statChild(leaf);
    if (!isSameFile(now, planned)) return SWAPPED;
    // Removing another of its names sets ctime.
    const time = planned.links > 1 ? "modified" : "changed";
    if (now[time] !== planned[time] || now.accessed !== planned.accessed) return USED;
    const leased = this.#descriptors.get(file.inode);
    if (leased) return { file, leaf, aside, descriptor: leased };
    const descriptor = aside.parent.openChild(leaf, OPEN.NOFOLLOW | OPEN.NONBLOCK);
    const error = caught(() => takeLease(descriptor));
    if (error) {
      descriptor.close();
      return this.#whyNoLease(error, aside);
    }
    this.#descriptors.set(file.inode, descriptor);
    return { file, leaf, aside, descriptor };
  }

  #whyNoLease(error: ShmError, aside: Aside): { kept: string } {
    const { code } = error;
    if (code === "EINVAL") return { kept: LEASES_OFF };
    if (code === "EACCES") return { kept: LEASE_DENIED };
    if (code !== "EAGAIN") throw error;
    // Distributions backport, so a file of our own tells more than the kernel's version does.
    this.#kernelGrantsLeases ??= !hasCode(caught(() => aside.withProbe(takeLease)), "EAGAIN");
    return this.#kernelGrantsLeases ? UNSEEN_HOLDER : OLD_KERNEL;
  }

  #finishGroup(group: Leased[]): void {
    for (const leased of group) {
      const fate = whyItStays(leased);
      if (!fate) continue;
      this.fates.set(leased.file, fate);
      this.#spare(group.map(({ file }) => file), leased.file, group);
      return;
    }
    for (const { file, aside, leaf } of group) {
      const error = caught(() => aside.remove(leaf));
      this.fates.set(file, error?.kind === "not-found" ? PUT_BACK : error ?? "removed");
    }
  }

  /** Keeps a group for the sake of one of its files, and gives back the names that were taken. */
  #spare(group: MemFile[], cause: MemFile, moved: Leased[]): void {
    for (const file of group) {
      if (!this.fates.has(file)) this.fates.set(file, keptFor(cause));
    }
    for (const { file, aside, leaf } of moved) {
      const error = caught(() => aside.putBack(leaf));
      if (!error || error.kind === "not-found") continue;
      const ref = refOfName(file.name!.slice(0, -leaf.length) + aside.nameOf(leaf));
      const message = `Cannot put ${file.ref} back, so it stays as ${ref}. ${error.message}`;
      const madeAgain = { kept: `${MADE_AGAIN.kept}, so the old file stays as ${ref}` };
      this.fates.set(file, error.code === "EEXIST" ? madeAgain : new ShmError("failed", message));
    }
  }
}

function whyItStays({ file, aside, leaf, descriptor }: Leased): Fate | undefined {
  const waiting = aside.statusOf(leaf);
  if (!waiting) return PUT_BACK;
  if (!isSameFile(waiting, file.status!) || !isSameFile(descriptor.stat(), waiting)) return SWAPPED;
  if (!isLeaseIntact(descriptor)) return OPENED;
  // Whoever made the name again may have come for the old data.
  return aside.isTaken(leaf) ? MADE_AGAIN : undefined;
}
