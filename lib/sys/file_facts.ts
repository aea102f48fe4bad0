// What the kernel tells about an open file beyond its status. None of it changes the file.

import type { File } from "./file.ts";
import { bytesOf, cString, libc } from "./libc.ts";
import { pageSize } from "./memory.ts";
import { HUGETLBFS_MAGIC, statfs, TMPFS_MAGIC } from "./statfs.ts";
import { AT_FDCWD } from "./status.ts";

export interface Fullness {
  /** Bytes. A tmpfs with no limit gives 0 for all four. */
  size: number;
  used: number;
  inodes: number;
  inodesUsed: number;
}

/** Undefined unless the file is on tmpfs or hugetlbfs. */
export function memoryFileSystemOf(file: File): { hugePageSize: number | null } | undefined {
  const { type, bsize } = statfs(file);
  if (type === HUGETLBFS_MAGIC) return { hugePageSize: bsize };
  return type === TMPFS_MAGIC ? { hugePageSize: null } : undefined;
}

export function fullnessOf(file: File): Fullness {
  const { bsize, blocks, bfree, files, ffree } = statfs(file);
  return {
    size: blocks * bsize,
    used: (blocks - bfree) * bsize,
    inodes: files,
    inodesUsed: files - ffree,
  };
}

const SEALS = ["seal", "shrink", "grow", "write", "future-write", "exec"];

export function sealsOf(file: File): string[] | null {
  const F_GET_SEALS = 1034;
  const bits = libc.fcntl(file.fd, F_GET_SEALS, 0);
  return bits === -1 ? null : SEALS.filter((_, bit) => bits >> bit & 1);
}

/** Bytes in memory, as against swap. Undefined before Linux 6.5, and for huge pages. */
export function residentBytesOf(file: File): number | undefined {
  const wholeFile = new Uint8Array(16);
  const counts = new BigUint64Array(5);
  if (libc.cachestat(file.fd, wholeFile, bytesOf(counts), 0) === -1) return undefined;
  return Number(counts[0]) * pageSize();
}

/** Whether we may read (4), write (2) or execute (1) what a descriptor points at. */
export function isPermitted(file: File, bit: number): boolean {
  return libc.faccessat(AT_FDCWD, cString(`/proc/self/fd/${file.fd}`), bit, 0) === 0;
}
