import { systemError } from "./errno.ts";
import { briefCString, bytesOf, libc } from "./libc.ts";

export const AT_FDCWD = -100;
export const AT_SYMLINK_NOFOLLOW = 0x100;
export const AT_NO_AUTOMOUNT = 0x800;
export const AT_EMPTY_PATH = 0x1000;
/** Never wait for a network file system's server. */
export const AT_STATX_DONT_SYNC = 0x4000;
const STATX_BASIC_STATS = 0x7ff;
const STATX_BTIME = 0x800;
const STATX_ATTR_MOUNT_ROOT = 0x2000;

/** A 64-bit count: a number where that is exact, so that `===` compares any two. */
export type Exact = number | bigint;

export function exact(value: bigint | string): Exact {
  return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
}

export function exactAt(struct: DataView, offset: number): Exact {
  const high = struct.getUint32(offset + 4, true);
  return high < 2 ** 21
    ? high * 2 ** 32 + struct.getUint32(offset, true)
    : struct.getBigUint64(offset, true);
}

/** Times are epoch seconds. */
export interface FileStatus {
  type: "file" | "directory" | "symlink" | "fifo" | "other";
  /** Permission bits, with setuid, setgid and sticky. */
  mode: number;
  uid: number;
  gid: number;
  inode: Exact;
  links: number;
  size: number;
  /** The digits of a size past 2^53. */
  exactSize: string | undefined;
  /** Bytes of storage: on tmpfs, memory and swap. */
  allocated: number;
  major: number;
  minor: number;
  /** Whether something is mounted here. Linux before 5.8 never says so. */
  mountRoot: boolean;
  accessed: number;
  modified: number;
  /** The last change of status. */
  changed: number;
  /** Creation, where the file system keeps that. */
  birth: number | undefined;
}

const TYPES: Record<number, FileStatus["type"]> = {
  1: "fifo",
  8: "file",
  4: "directory",
  10: "symlink",
};

/** `struct statx`. */
const view = new DataView(new ArrayBuffer(256));
const viewBytes = bytesOf(view);
const u32 = (offset: number): number => view.getUint32(offset, true);
const timeAt = (offset: number): number =>
  view.getInt32(offset + 4, true) * 2 ** 32 + u32(offset) + u32(offset + 8) / 1e9;

/** For scans, which meet many names that have gone: this builds no error. */
export function tryStatx(fd: number, path: string, flags: number): FileStatus | undefined {
  const mask = STATX_BASIC_STATS | STATX_BTIME;
  if (libc.statx(fd, briefCString(path), flags, mask, viewBytes) === -1) return undefined;
  const mode = view.getUint16(28, true);
  const size = exactAt(view, 40);
  return {
    type: TYPES[mode >> 12] ?? "other",
    mode: mode & 0o7777,
    uid: u32(20),
    gid: u32(24),
    inode: exactAt(view, 32),
    links: u32(16),
    size: Number(size),
    exactSize: typeof size === "bigint" ? String(size) : undefined,
    allocated: Number(exactAt(view, 48)) * 512,
    major: u32(136),
    minor: u32(140),
    mountRoot: (u32(8) & STATX_ATTR_MOUNT_ROOT) !== 0,
    accessed: timeAt(64),
    modified: timeAt(112),
    changed: timeAt(96),
    birth: u32(0) & STATX_BTIME ? timeAt(80) : undefined,
  };
}

export function statx(fd: number, path: string, flags: number, shown: string): FileStatus {
  const status = tryStatx(fd, path, flags);
  if (!status) throw systemError(`look up ${shown}`);
  return status;
}

export function tryStatPath(path: string): FileStatus | undefined {
  return tryStatx(AT_FDCWD, path, AT_STATX_DONT_SYNC);
}

/** A device as one number. */
export function deviceOf({ major, minor }: { major: number; minor: number }): number {
  return major * 2 ** 20 + minor;
}

export function isSameFile(a: FileStatus, b: FileStatus): boolean {
  return a.inode === b.inode && a.minor === b.minor && a.major === b.major && a.birth === b.birth;
}

/** `MAJOR:MINOR`. */
export function formatDevice(device: number): string {
  return `${Math.floor(device / 2 ** 20)}:${device % 2 ** 20}`;
}
