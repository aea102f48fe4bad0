import { check } from "./errno.ts";
import type { File } from "./file.ts";
import { libc } from "./libc.ts";

const OP = { SETSIG: 10, SETLEASE: 1024, GETLEASE: 1025 } as const;
const F_WRLCK = 1;
const SIGURG = 23;

/**
 * Takes a write lease, which lasts until the file is closed. It fails with EAGAIN if any other
 * descriptor or mapping exists, wherever that is. While it is held, others' opens wait.
 */
export function takeLease(file: File): void {
  // The default, SIGIO, would kill us when someone opens the file. This one is ignored.
  check(libc.fcntl(file.fd, OP.SETSIG, SIGURG), `lease ${file.path}`);
  check(libc.fcntl(file.fd, OP.SETLEASE, F_WRLCK), `lease ${file.path}`);
}

/** False once anyone has begun to open the file. */
export function isLeaseIntact(file: File): boolean {
  return libc.fcntl(file.fd, OP.GETLEASE, 0) === F_WRLCK;
}
