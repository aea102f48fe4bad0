// What this process may still use: disk space, file size and descriptors.

import { tolerate } from "../error.ts";
import { effectiveUid } from "./credentials.ts";
import { listDirectory } from "./directory.ts";
import { check, restarting } from "./errno.ts";
import type { File } from "./file.ts";
import { bytesOf, libc } from "./libc.ts";

const RLIMIT = { FSIZE: 1, NOFILE: 7 };
const SIGXFSZ = 25;
const SIG_IGN = 1;
const TMPFS_MAGIC = 0x01021994;
const FALLOC_FL_KEEP_SIZE = 1;
/** The index of each word of `struct statfs`. */
const STATFS = { type: 0, bsize: 1, blocks: 2, bfree: 3, bavail: 4, files: 5, ffree: 6 };

/** Large enough for `struct statfs`, whose first fields are 64-bit on x86-64 and arm64. */
const words = new BigUint64Array(16);
const wordBytes = bytesOf(words);

function softLimit(resource: number): number {
  check(libc.getrlimit(resource, wordBytes), "read our limits");
  return Number(words[0]);
}

export function fileSizeLimit(): number {
  return softLimit(RLIMIT.FSIZE);
}

/** Makes a write past that limit an error, where it would kill us. */
export function surviveFileSizeLimit(): void {
  libc.signal(SIGXFSZ, SIG_IGN);
}

export function descriptorLimit(): number {
  return softLimit(RLIMIT.NOFILE);
}

/** Changes the soft limit alone. */
export function setDescriptorLimit(limit: number): void {
  check(libc.getrlimit(RLIMIT.NOFILE, wordBytes), "read our limits");
  words[0] = BigInt(limit);
  check(libc.setrlimit(RLIMIT.NOFILE, wordBytes), "set our limit on descriptors");
}

export function freeDescriptors(): number {
  const limit = descriptorLimit();
  const open = listDirectory("/proc/self/fd").filter((fd) => Number(fd) < limit);
  // One of them was the listing's own.
  return limit - open.length + 1;
}

export interface FreeSpace {
  bytes: number;
  files: number;
  blockSize: number;
  inMemory: boolean;
}

/** Of the file system that holds `file`. What it does not count is Infinity. */
export function freeSpace(file: File): FreeSpace {
  check(libc.fstatfs(file.fd, wordBytes), `find the free space for ${file.path}`);
  const field = (name: keyof typeof STATFS): number => Number(words[STATFS[name]]);
  const freeBlocks = effectiveUid() === 0 ? field("bfree") : field("bavail");
  return {
    bytes: field("blocks") ? freeBlocks * field("bsize") : Infinity,
    files: field("files") ? field("ffree") : Infinity,
    blockSize: field("bsize") || 4096,
    inMemory: field("type") === TMPFS_MAGIC,
  };
}

/** Grows a scratch file, which meets what no count shows: quotas, and the largest file allowed. */
export function tryOutSpace(scratch: File, length: number, bytes: number, action: string): void {
  // There it would cost as much as writing.
  if (freeSpace(scratch).inMemory) return;
  const allocate = (): number => libc.fallocate(scratch.fd, FALLOC_FL_KEEP_SIZE, 0, bytes);
  tolerate(["EOPNOTSUPP", "ENOSYS", "EINVAL"], () => check(restarting(allocate), action));
  check(libc.ftruncate(scratch.fd, length), action);
}

/** Throws if a device or descriptor refuses even an empty write. */
export function assertWritable(file: File): void {
  check(libc.write(file.fd, wordBytes, 0), `write ${file.path}`);
}
