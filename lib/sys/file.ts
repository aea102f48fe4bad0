// Files go through libc because Deno's own API wants --allow-all for /proc, has no openat or
// SEEK_DATA, and does asynchronous work on threads that setns has not moved.

import { ShmError, usageError } from "../error.ts";
import { check, ERRNO, restarting, systemError } from "./errno.ts";
import { briefCString, bytesOf, lastErrno, libc } from "./libc.ts";
import { AT_EMPTY_PATH, AT_FDCWD, AT_SYMLINK_NOFOLLOW, type FileStatus, statx } from "./status.ts";

const ARM = Deno.build.arch === "aarch64";
const DIRECTORY = ARM ? 0o40000 : 0o200000;

export const OPEN = {
  READ: 0,
  WRITE: 1,
  READ_WRITE: 2,
  CREATE: 0o100,
  CREATE_NEW: 0o300,
  NONBLOCK: 0o4000,
  DIRECTORY,
  NOFOLLOW: ARM ? 0o100000 : 0o400000,
  NOATIME: 0o1000000,
  CLOEXEC: 0o2000000,
  PATH: 0o10000000,
  TMPFILE: 0o20000000 | DIRECTORY,
} as const;

export { AT_FDCWD, type FileStatus };
const SEEK = { SET: 0, DATA: 3, HOLE: 4 } as const;
const LOCK_EX = 2;
const LOCK_NB = 4;
const POLLIN = 1;
const POLLOUT = 4;
const POLLERR = 8;

export function statPath(path: string): FileStatus {
  return statx(AT_FDCWD, path, 0, path);
}

/** An open file descriptor. `path` is for messages only. */
export class File implements Disposable {
  #fd: number;
  readonly path: string;

  constructor(fd: number, path: string) {
    this.#fd = fd;
    this.path = path;
  }

  static open(path: string, flags: number = OPEN.READ): File {
    return new File(AT_FDCWD, "").openChild(path, flags);
  }

  get fd(): number {
    return this.#fd;
  }

  childPath(name: string): string {
    return this.path === "" ? name : `${this.path.replace(/\/$/, "")}/${name}`;
  }

  /** Opens a name in this directory. A file that it creates is private to the caller. */
  openChild(name: string, flags: number, shown: string = this.childPath(name)): File {
    const fd = libc.openat(this.#fd, briefCString(name), flags | OPEN.CLOEXEC, 0o600);
    return new File(check(fd, `open ${shown}`), shown);
  }

  /** Describes a name in this directory, without following a symlink. */
  statChild(name: string): FileStatus {
    return statx(this.#fd, name, AT_SYMLINK_NOFOLLOW, this.childPath(name));
  }

  stat(): FileStatus {
    return statx(this.#fd, "", AT_EMPTY_PATH, this.path);
  }

  /** Fills `buffer` from `offset`. */
  readAt(buffer: Uint8Array, offset: number): void {
    for (let done = 0; done < buffer.length;) {
      const rest = buffer.subarray(done);
      const count = restarting(() => libc.pread(this.#fd, rest, rest.length, offset + done));
      if (check(count, `read ${this.path}`) === 0) throw this.#endedEarly(offset + done);
      done += count;
    }
  }

  /** Reads to the end, refusing more than `limit` bytes. */
  readAll(limit: number, expected = 0): Uint8Array {
    let buffer = new Uint8Array(expected + 16384);
    for (let length = 0;;) {
      if (length === buffer.length) {
        const larger = new Uint8Array(length * 4);
        larger.set(buffer);
        buffer = larger;
      }
      const rest = buffer.subarray(length, limit + 1);
      const count = this.#whenReady(POLLIN, () => libc.read(this.#fd, rest, rest.length));
      if (check(count, `read ${this.path}`) === 0) return buffer.subarray(0, length);
      length += count;
      if (length > limit) {
        throw usageError(`Cannot read ${this.path}: it is over the ${limit / 2 ** 20} MiB limit`);
      }
    }
  }

  write(bytes: Uint8Array): void {
    for (let rest = bytes; rest.length > 0;) {
      const count = this.#whenReady(POLLOUT, () => libc.write(this.#fd, rest, rest.length));
      rest = rest.subarray(check(count, `write ${this.path}`));
    }
  }

  /** Writes a range of `from` without passing it through us. False if the kernel cannot. */
  writeFrom(from: File, offset: number, length: number): boolean {
    const position = new BigInt64Array([BigInt(offset)]);
    for (let left = length; left > 0;) {
      const count = restarting(() => libc.sendfile(this.#fd, from.fd, bytesOf(position), left));
      if (count === -1 && left === length && lastErrno() === ERRNO.EINVAL) return false;
      if (check(count, `write ${this.path}`) === 0) throw from.#endedEarly(Number(position[0]));
      left -= count;
    }
    return true;
  }

  seek(offset: number): void {
    check(libc.lseek(this.#fd, offset, SEEK.SET), `seek in ${this.path}`);
  }

  /** Where the next data or hole starts, or undefined if there is none. */
  seekNext(what: "DATA" | "HOLE", offset: number): number | undefined {
    const found = libc.lseek(this.#fd, offset, SEEK[what]);
    if (found !== -1) return found;
    if (lastErrno() === ERRNO.ENXIO) return undefined;
    throw systemError(`seek in ${this.path}`);
  }

  truncate(size: number): void {
    check(libc.ftruncate(this.#fd, size), `write ${this.path}`);
  }

  sync(): void {
    check(libc.fsync(this.#fd), `sync ${this.path}`);
  }

  chmod(mode: number): void {
    check(libc.fchmod(this.#fd, mode), `set the mode of ${this.path}`);
  }

  chown(uid: number, gid = -1): void {
    check(libc.fchown(this.#fd, uid | 0, gid | 0), `set the owner of ${this.path}`);
  }

  /** Takes an exclusive lock that lasts until close. False if it was not had in time. */
  lock(waitMs: number): boolean {
    const deadline = performance.now() + waitMs;
    while (libc.flock(this.#fd, LOCK_EX | LOCK_NB) === -1) {
      if (lastErrno() !== ERRNO.EAGAIN) throw systemError(`lock ${this.path}`);
      if (performance.now() > deadline) return false;
      libc.poll(null, 0, 10);
    }
    return true;
  }

  /** Throws EPIPE if this is a pipe that its reader has closed. */
  assertHasReader(): void {
    if (this.#poll(0, 0) & POLLERR) throw systemError(`write ${this.path}`, ERRNO.EPIPE);
  }

  close(): void {
    if (this.#fd >= 0) libc.close(this.#fd);
    this.#fd = -1;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #poll(events: number, timeoutMs: number): number {
    const pollfd = new Int32Array([this.#fd, events]);
    libc.poll(bytesOf(pollfd), 1, timeoutMs);
    return pollfd[1]! >>> 16;
  }

  /** Standard streams may have been left non-blocking by another program. */
  #whenReady(events: number, call: () => number): number {
    for (;;) {
      const result = restarting(call);
      if (result !== -1 || lastErrno() !== ERRNO.EAGAIN) return result;
      this.#poll(events, -1);
    }
  }

  #endedEarly(offset: number): ShmError {
    return new ShmError("failed", `Cannot read ${this.path}: it ends early, at offset ${offset}`);
  }
}
