// How a program's files in /dev/shm are described. segment/file_evidence.ts turns this into
// evidence, and opens no file to do so.

import type { ProcessSort } from "../process/owners.ts";
import type { Contents } from "../source/byte_source.ts";
import type { FileStatus } from "../sys/status.ts";

export interface FileRule {
  /**
   * Its names, from the top of /dev/shm. A directory is tried with a `/` at its end. Named groups:
   * - `pid` and `peer` are pids of processes that need the file while they live.
   * - `set` is the same for files that are used together, so that one held file keeps them all.
   *   Without it, `pid` serves. Sets never span users.
   */
  names: RegExp;
  /**
   * What a file is once nothing shows a use of it:
   * - `leak`: the program has no way to keep it, and its owner holds it or has a pid in its name.
   * - `probable-leak`: the program can also be told to keep it.
   * - `reclaimed`: the program removes or reuses it when it next starts.
   * - `kept`: it is meant to outlive its processes.
   */
  unused: "leak" | "probable-leak" | "reclaimed" | "kept";
  /** The mode that the program asks for. A umask may clear bits for the group and for others. */
  mode?: number;
  size?(bytes: number): boolean;
  /**
   * Processes that may open the file by name later, though they do not hold it now. `--scratch` sets
   * them aside only if they are known by their `libraries`, as any Python is, and so may be unrelated.
   */
  laterUsers?: ProcessSort;
  /** Given where the owner holds only some files of a set for life. A set without one proves nothing. */
  isLock?(name: string, status: FileStatus): boolean;
  /** Whether an owner always holds its oldest file, so that files older than all held ones are not its. */
  holdsOldest?: boolean;
  /** The files that a lock lists, for the program to free later. The lock stays while one does. */
  namesIn?(contents: Contents): string[];
}

/** A POSIX semaphore, on 64-bit and on 32-bit Linux. */
export const SEMAPHORE = { mode: 0o600, size: (bytes: number) => bytes === 32 || bytes === 16 };

export function atLeast(least: number): (bytes: number) => boolean {
  return (bytes) => bytes >= least;
}

export function hasModeOf({ mode }: FileRule, status: FileStatus): boolean {
  if (mode === undefined) return true;
  return (status.mode & ~mode) === 0 && (status.mode & 0o700) === (mode & 0o700);
}

export function hasSizeOf({ size }: FileRule, status: FileStatus): boolean {
  return size?.(status.size) ?? true;
}
