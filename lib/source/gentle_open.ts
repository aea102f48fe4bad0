// Opening a file can harm it: a FIFO blocks, a read sets atime, and breaking another process's
// lease sends that process SIGIO, which kills it. A descriptor made with O_PATH does none of this.

import { ShmError, tolerate, usageError } from "../error.ts";
import { type FileLock, parseLocks } from "../proc/locks.ts";
import { tryReadProcText } from "../proc/read.ts";
import { errnoOf } from "../sys/errno.ts";
import { File, OPEN } from "../sys/file.ts";
import { AT_FDCWD, deviceOf, type FileStatus } from "../sys/status.ts";

export function readLocks(): FileLock[] {
  return parseLocks(tryReadProcText("/proc/locks") ?? "");
}

export function assertRegular({ type }: FileStatus, label: string): void {
  if (type === "file") return;
  throw usageError(
    `Cannot use ${label}: it is a ${type === "other" ? "special file" : type}, not a regular file`,
  );
}

/** Throws if opening the file would break a lease. */
export function assertUnleased(
  status: FileStatus,
  label: string,
  write: boolean,
  locks = readLocks(),
): void {
  const lease = locks.find(({ kind, exclusive, device, inode }) =>
    kind === "lease" && (exclusive || write) && inode === status.inode &&
    device === deviceOf(status)
  );
  if (!lease) return;
  const why = `process ${lease.pid} has a lease on it, and breaking that could kill the process`;
  throw new ShmError(
    "refused",
    `Cannot open ${label}: ${why}; wait until it lets go`,
    errnoOf("EAGAIN"),
  );
}

/** Opens what an O_PATH descriptor points at. Only its owner and root can spare its atime. */
export function openPinned(
  pinned: File,
  access: number = OPEN.READ,
): { file: File; setsAtime: boolean } {
  const status = pinned.stat();
  assertRegular(status, pinned.path);
  assertUnleased(status, pinned.path, access !== OPEN.READ);
  const reopen = (flags: number): File =>
    new File(AT_FDCWD, "").openChild(
      `/proc/self/fd/${pinned.fd}`,
      access | OPEN.NONBLOCK | flags,
      pinned.path,
    );
  const quiet = tolerate(["EPERM"], () => reopen(OPEN.NOATIME));
  return { file: quiet ?? reopen(0), setsAtime: !quiet };
}

/** Opens a file that the user has written, which may be a pipe. */
export function openInput(path: string): File {
  using pinned = File.open(path, OPEN.PATH);
  return pinned.stat().type === "file" ? openPinned(pinned).file : File.open(path);
}

/** Opens a regular file for reading, as harmlessly as the kernel allows. */
export function openRegular(path: string, { follow = true } = {}): File {
  using pinned = File.open(path, OPEN.PATH | (follow ? 0 : OPEN.NOFOLLOW));
  return openPinned(pinned).file;
}
