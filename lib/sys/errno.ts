import { type ErrorKind, ShmError } from "../error.ts";
import { lastErrno, libc, viewAt } from "./libc.ts";

/** The same on x86-64 and arm64. */
export const ERRNO = {
  EPERM: 1,
  ENOENT: 2,
  ESRCH: 3,
  EINTR: 4,
  EIO: 5,
  ENXIO: 6,
  EBADF: 9,
  EAGAIN: 11,
  ENOMEM: 12,
  EACCES: 13,
  EFAULT: 14,
  EEXIST: 17,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  ENFILE: 23,
  EMFILE: 24,
  ETXTBSY: 26,
  EFBIG: 27,
  ENOSPC: 28,
  EROFS: 30,
  EPIPE: 32,
  ENOSYS: 38,
  ENOTEMPTY: 39,
  ELOOP: 40,
  EIDRM: 43,
  EOVERFLOW: 75,
  EOPNOTSUPP: 95,
} as const;

export type ErrnoName = keyof typeof ERRNO;

const KINDS: Partial<Record<ErrnoName, ErrorKind>> = {
  EPERM: "permission",
  EACCES: "permission",
  ENOENT: "not-found",
  ENOTDIR: "not-found",
  ESRCH: "not-found",
  EIDRM: "not-found",
  EEXIST: "refused",
  EISDIR: "usage",
};

export function systemError(action: string, errno: number = lastErrno()): ShmError {
  const code = (Object.keys(ERRNO) as ErrnoName[]).find((name) => ERRNO[name] === errno);
  const reason = viewAt(libc.strerror(errno)).getCString();
  const message = `Cannot ${action}: ${reason[0]!.toLowerCase()}${reason.slice(1)}`;
  return new ShmError((code && KINDS[code]) ?? "failed", message, { errno, code });
}

/** For refusing, before the call, what the kernel would refuse with this errno. */
export function errnoOf(code: ErrnoName): { errno: number; code: string } {
  return { errno: ERRNO[code], code };
}

/** Turns a return code of -1 into an error. */
export function check(result: number, action: string): number {
  if (result === -1) throw systemError(action);
  return result;
}

/** Repeats a call that a signal interrupted. */
export function restarting(call: () => number): number {
  for (;;) {
    const result = call();
    if (result !== -1 || lastErrno() !== ERRNO.EINTR) return result;
  }
}
