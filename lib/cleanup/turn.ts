// Cleanups take turns. Two that overlap are safe, but each takes the other's work for use, and keeps
// the object. Anyone can hold these locks, so the wait is bounded.

import { orNothing } from "../error.ts";
import { openForListing, type ShmRoot } from "../memfile/shm_root.ts";
import { File } from "../sys/file.ts";

const WAIT_MS = 10_000;

export function takeTurnAtSegments(): Disposable {
  const namespace = File.open("/proc/thread-self/ns/ipc");
  namespace.lock(WAIT_MS);
  return namespace;
}

/** The lock is on the directory, since containers can share one without sharing a namespace. */
export function takeTurnAtFiles(roots: ShmRoot[]): Disposable {
  const turns = new DisposableStack();
  for (const root of roots) {
    // A container may stop meanwhile.
    orNothing(() => {
      using top = root.pinDirectory("");
      turns.use(openForListing(top, ".")).lock(WAIT_MS);
    });
  }
  return turns;
}
