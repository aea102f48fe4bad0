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
  const word = (index: number): number => Number(words[index]);
  const [type, blockSize, blocks, free, available, files, freeFiles] = [0, 1, 2, 3, 4, 5, 6]
    .map(word);
  return {
    bytes: blocks ? (effectiveUid() === 0 ? free! : available!) * blockSize! : Infinity,
    files: files ? freeFiles! : Infinity,
    blockSize: blockSize || 4096,
    inMemory: type === TMPFS_MAGIC,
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
