import { File } from "../sys/file.ts";

const WAIT_MS = 10_000;

/**
 * Waits for other cleanups of this namespace. Two that overlap are safe, but each takes the other's
 * look for use, and keeps the segment. Anyone can hold this lock, so the wait is bounded.
 */
export function takeTurn(): Disposable {
  const namespace = File.open("/proc/thread-self/ns/ipc");
  namespace.lock(WAIT_MS);
  return namespace;
}
