// Reads files in /proc. The functions named try... allow for a process that has left or is hidden.

import { listDirectory } from "../sys/directory.ts";
import { File, OPEN } from "../sys/file.ts";
import { briefCString, libc } from "../sys/libc.ts";

/** How a call on /proc/PID fails when the process has left or is hidden. */
export const UNAVAILABLE = ["ENOENT", "ESRCH", "EACCES", "EPERM"];

const decoder = new TextDecoder();
const scratch = new Uint8Array(65536);

/** Reads a file that must be there. */
export function readProcBytes(path: string, expected = 0): Uint8Array {
  using file = File.open(path);
  return file.readAll(Infinity, expected);
}

export function readProcText(path: string): string {
  return decoder.decode(readProcBytes(path));
}

/** A scan meets many processes that have left or are hidden, so this builds no errors. */
export function tryOpenProc(path: string): File | undefined {
  const fd = libc.openat(-1, briefCString(path), OPEN.CLOEXEC, 0);
  return fd === -1 ? undefined : new File(fd, path);
}

/** Reads a file about a process, or gives undefined if the process has left or is hidden. */
export function tryReadProcText(path: string): string | undefined {
  using file = tryOpenProc(path);
  if (!file) return undefined;
  let text = "";
  for (;;) {
    const count = libc.read(file.fd, scratch, scratch.length);
    if (count === -1) return undefined;
    if (count === 0) return text;
    text += decoder.decode(scratch.subarray(0, count));
  }
}

/** The same for a file of one short line, which the kernel gives in one read. */
export function tryReadProcLine(path: string): string | undefined {
  using file = tryOpenProc(path);
  const count = file ? libc.read(file.fd, scratch, scratch.length) : -1;
  return count === -1 ? undefined : decoder.decode(scratch.subarray(0, count));
}

export function tryReadLink(path: string): string | undefined {
  const length = libc.readlink(briefCString(path), scratch, scratch.length);
  return length === -1 ? undefined : decoder.decode(scratch.subarray(0, length));
}

/** The numbered entries of /proc, or of a task directory. */
export function listPids(directory = "/proc"): number[] {
  return listDirectory(directory).filter((name) => /^\d+$/.test(name)).map(Number);
}

/** The inodes of the machine's own namespaces, which the kernel fixes. */
export const FIRST_PID_NAMESPACE = 0xeffffffc;
export const FIRST_IPC_NAMESPACE = 0xefffffff;

/** The inode of a process's namespace. `process` is a pid or `thread-self`. */
export function namespaceOf(
  process: number | string,
  type: "ipc" | "mnt" | "pid",
): number | undefined {
  const link = tryReadLink(`/proc/${process}/ns/${type}`);
  return link === undefined ? undefined : Number(link.slice(type.length + 2, -1));
}
