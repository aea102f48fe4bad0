import { check } from "./errno.ts";
import type { File } from "./file.ts";
import { bytesOf, libc } from "./libc.ts";

export const TMPFS_MAGIC = 0x01021994;
export const HUGETLBFS_MAGIC = 0x958458f6;

/** The fields of `struct statfs` that we use, without their `f_`. */
export interface Statfs {
  type: number;
  bsize: number;
  blocks: number;
  bfree: number;
  bavail: number;
  files: number;
  ffree: number;
  flags: number;
}

/** Of the file system that holds `file`. `action` words the error. */
export function statfs(file: File, action = `measure ${file.path}`): Statfs {
  // These fields are 64-bit words on x86-64 and arm64.
  const words = new BigUint64Array(15);
  check(libc.fstatfs(file.fd, bytesOf(words)), action);
  return {
    type: Number(words[0]),
    bsize: Number(words[1]),
    blocks: Number(words[2]),
    bfree: Number(words[3]),
    bavail: Number(words[4]),
    files: Number(words[5]),
    ffree: Number(words[6]),
    flags: Number(words[10]),
  };
}
