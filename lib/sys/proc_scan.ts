// What a scan asks /proc about each process. Nothing here throws or keeps more than it must: there
// may be thousands of processes, and many will have left or be hidden.

import { ERRNO } from "./errno.ts";
import { CallBuffer, fastCalls, procPath, SYS_GETDENTS64, SYS_STATX } from "./fast_calls.ts";
import { AT_FDCWD, OPEN } from "./file.ts";
import { lastErrno } from "./libc.ts";
import { AT_STATX_DONT_SYNC, AT_SYMLINK_NOFOLLOW, type Exact, exactAt } from "./status.ts";

/** The offsets in `struct statx` and `struct linux_dirent64`. */
const STATX = { links: 16, uid: 20, mode: 28, inode: 32, major: 136, minor: 140 } as const;
const DIRENT = { length: 16, name: 19 } as const;
const STATX_BASIC_STATS = 0x7ff;
const S_IFMT = 0o170000;
const S_IFREG = 0o100000;
const S_IWUSR = 0o200;

const status = new CallBuffer(256);
const contents = new CallBuffer(32768);
const decoder = new TextDecoder();

function stat(directory: number, path: string, flags: number): boolean {
  const name = procPath(path);
  return fastCalls().statx(SYS_STATX, directory, name, flags, STATX_BASIC_STATS, status.pointer) ===
    0;
}

function wasDenied(): boolean {
  return lastErrno() === ERRNO.EACCES;
}

/** A process's effective uid and number of threads. */
export function statProcess(pid: number): { uid: number; threads: number } | undefined {
  if (!stat(AT_FDCWD, `/proc/${pid}/task`, 0)) return undefined;
  const uid = status.view.getUint32(STATX.uid, true);
  // The directory has a link for each thread, beside the usual two.
  return { uid, threads: status.view.getUint32(STATX.links, true) - 2 };
}

export function commandName(pid: number): string | undefined {
  const calls = fastCalls();
  const fd = calls.open(procPath(`/proc/${pid}/comm`), OPEN.CLOEXEC);
  if (fd === -1) return undefined;
  const length = calls.read(fd, contents.pointer, contents.bytes.length);
  calls.close(fd);
  return length > 0 ? decoder.decode(contents.bytes.subarray(0, length - 1)) : undefined;
}

export interface OpenFile {
  descriptor: number;
  device: number;
  inode: Exact;
  writable: boolean;
}

function descriptorsIn(directory: number): number[] {
  const ZERO = 0x30;
  const { bytes, view, pointer } = contents;
  const descriptors: number[] = [];
  for (;;) {
    const length = fastCalls().getdents64(SYS_GETDENTS64, directory, pointer, bytes.length);
    if (length <= 0) return descriptors;
    for (let entry = 0; entry < length; entry += view.getUint16(entry + DIRENT.length, true)) {
      let at = entry + DIRENT.name;
      // "." and "..".
      if (bytes[at]! < ZERO) continue;
      let descriptor = 0;
      for (; bytes[at] !== 0; at++) descriptor = descriptor * 10 + bytes[at]! - ZERO;
      descriptors.push(descriptor);
    }
  }
}

/**
 * The regular files on these devices that a thread has open. Finding out how a file was opened
 * takes another call, which is spared where `isKnownWritable` says that it cannot matter.
 * Undefined if they are closed to us, which they can be where its mappings are not.
 */
export function openFilesOf(
  task: number,
  devices: Set<number>,
  isKnownWritable: (device: number, inode: Exact) => boolean,
): OpenFile[] | undefined {
  const calls = fastCalls();
  const files: OpenFile[] = [];
  const directory = calls.open(procPath(`/proc/${task}/fd`), OPEN.CLOEXEC);
  if (directory === -1) return wasDenied() ? undefined : files;
  let isClosed = false;
  const { view } = status;
  for (const descriptor of descriptorsIn(directory)) {
    const name = String(descriptor);
    if (!stat(directory, name, AT_STATX_DONT_SYNC)) {
      // One file can refuse by itself, as on FUSE. The process's namespace tells the two apart.
      isClosed ||= wasDenied() && !stat(AT_FDCWD, `/proc/${task}/ns/ipc`, 0) && wasDenied();
      continue;
    }
    if ((view.getUint16(STATX.mode, true) & S_IFMT) !== S_IFREG) continue;
    const device = view.getUint32(STATX.major, true) * 2 ** 20 + view.getUint32(STATX.minor, true);
    if (!devices.has(device)) continue;
    const inode = exactAt(view, STATX.inode);
    const writable = isKnownWritable(device, inode) || wasOpenedForWriting(directory, name);
    files.push({ descriptor, device, inode, writable });
  }
  calls.close(directory);
  return isClosed ? undefined : files;
}

/** The mode of the link itself tells. */
function wasOpenedForWriting(directory: number, name: string): boolean {
  if (!stat(directory, name, AT_SYMLINK_NOFOLLOW)) return false;
  return (status.view.getUint16(STATX.mode, true) & S_IWUSR) !== 0;
}
