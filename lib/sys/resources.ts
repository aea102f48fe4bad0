// What this process may still use: disk space, file size, descriptors, memory and processor time.

import { tolerate } from "../error.ts";
import { effectiveUid } from "./credentials.ts";
import { listDirectory } from "./directory.ts";
import { check, restarting } from "./errno.ts";
import type { File } from "./file.ts";
import { bytesOf, libc } from "./libc.ts";
import { SIGNAL } from "./signals.ts";
import { statfs, TMPFS_MAGIC } from "./statfs.ts";

const RLIMIT = { CPU: 0, FSIZE: 1, DATA: 2, CORE: 4, NOFILE: 7 };
const SIG_IGN = 1;
const FALLOC_FL_KEEP_SIZE = 1;

/** A `struct rlimit`: the soft limit, and then the hard one. */
const words = new BigUint64Array(2);
const wordBytes = bytesOf(words);

function softLimit(resource: number): number {
  check(libc.getrlimit(resource, wordBytes), "read our limits");
  return Number(words[0]);
}

function setSoftLimit(resource: number, limit: number, action: string): void {
  check(libc.getrlimit(resource, wordBytes), "read our limits");
  words[0] = BigInt(limit);
  check(libc.setrlimit(resource, wordBytes), action);
}

function lowerLimit(resource: number, limit: number): void {
  setSoftLimit(resource, Math.min(softLimit(resource), limit), "lower our limits");
}

/** From now on a loop ends in SIGXCPU, a huge allocation fails, and a crash leaves no core file. */
export function confine(cpuSeconds: number, dataBytes: number): void {
  lowerLimit(RLIMIT.CPU, cpuSeconds);
  lowerLimit(RLIMIT.DATA, dataBytes);
  lowerLimit(RLIMIT.CORE, 0);
}

export function fileSizeLimit(): number {
  return softLimit(RLIMIT.FSIZE);
}

/** Makes a write past that limit an error, where it would kill us. */
export function surviveFileSizeLimit(): void {
  libc.signal(SIGNAL.SIGXFSZ, SIG_IGN);
}

export function descriptorLimit(): number {
  return softLimit(RLIMIT.NOFILE);
}

/** Changes the soft limit alone. */
export function setDescriptorLimit(limit: number): void {
  setSoftLimit(RLIMIT.NOFILE, limit, "set our limit on descriptors");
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
  const action = `find the free space for ${file.path}`;
  const { type, bsize, blocks, bfree, bavail, files, ffree } = statfs(file, action);
  const freeBlocks = effectiveUid() === 0 ? bfree : bavail;
  return {
    bytes: blocks ? freeBlocks * bsize : Infinity,
    files: files ? ffree : Infinity,
    blockSize: bsize || 4096,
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
