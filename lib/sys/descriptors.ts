// The descriptors that we share with the programs that we start.

import { orNothing } from "../error.ts";
import { listDirectory } from "./directory.ts";
import { check } from "./errno.ts";
import { AT_FDCWD, File, OPEN } from "./file.ts";
import { bytesOf, cString, libc } from "./libc.ts";
import { decodeName } from "./names.ts";
import { isSameFile } from "./status.ts";

const F_GETFD = 1;
const F_SETFD = 2;
const FD_CLOEXEC = 1;
const O_APPEND = 0o2000;

function openDescriptors(): number[] {
  return listDirectory("/proc/self/fd").map(Number);
}

/** Those that our caller gave us, and that a program that we start would get too. */
export function inheritedDescriptors(): number[] {
  return openDescriptors().filter((fd) => libc.fcntl(fd, F_GETFD, 0) === 0);
}

/** The inherited descriptors, with the copies that Deno keeps of standard output, but not stderr. */
export function descriptorsMeantForCommand(): number[] {
  const isCopyOf = (fd: number, stream: number): boolean =>
    orNothing(() => isSameFile(new File(fd, "").stat(), new File(stream, "").stat())) ?? false;
  const copies = openDescriptors().filter((fd) => isCopyOf(fd, 1) && !isCopyOf(fd, 2));
  return [...new Set([...inheritedDescriptors(), ...copies])].filter((fd) => fd !== 2);
}

/** Lets go of what these lead to. Their numbers stay taken, since Deno may still use them. */
export function releaseDescriptors(descriptors: number[]): void {
  using nothing = orNothing(() => File.open("/dev/null", OPEN.READ_WRITE));
  if (!nothing) return;
  for (const fd of descriptors) {
    libc.dup2(nothing.fd, fd);
    libc.fcntl(fd, F_SETFD, FD_CLOEXEC);
  }
}

export function makePipe(): { reader: File; writer: File } {
  const ends = new Int32Array(2);
  check(libc.pipe2(bytesOf(ends), OPEN.CLOEXEC), "make a pipe");
  return { reader: new File(ends[0]!, "a pipe"), writer: new File(ends[1]!, "a pipe") };
}

/** As the shell's `>>` does. */
function openForAppending(path: string): File {
  const flags = OPEN.WRITE | OPEN.CREATE | O_APPEND | OPEN.CLOEXEC;
  return new File(check(libc.openat(AT_FDCWD, cString(path), flags, 0o666), `write ${path}`), path);
}

/** These lead to a stream that others write to as well, so what is there is kept. */
export const STREAM = /^\/dev\/(stdout|stderr|fd\/\d+)$/;

/** For a report that replaces the last one. */
export function openEmpty(path: string): File {
  const file = openForAppending(path);
  if (file.stat().type === "file" && !STREAM.test(path)) file.truncate(0);
  return file;
}

/** Where a link such as /proc/self/cwd leads, with the bytes that are not UTF-8 kept. */
export function exactLinkTarget(path: string): string {
  const buffer = new Uint8Array(4096);
  const length = check(libc.readlink(cString(path), buffer, buffer.length), `read ${path}`);
  return decodeName(buffer.subarray(0, length));
}
