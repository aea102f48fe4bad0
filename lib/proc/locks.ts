import { deviceOf, type Exact, exact } from "../sys/status.ts";

export interface FileLock {
  kind: "lease" | "lock";
  /** A lease that even a reader would break. */
  exclusive: boolean;
  /** 0 or less if it has none in our PID namespace. */
  pid: number;
  device: number;
  inode: Exact;
}

const LINE = /^\d+: (\w+) +(\w+) +(\w+) +(-?\d+) +([0-9a-f]+):([0-9a-f]+):(\d+) /gm;

/** Parses /proc/locks, leaving out those who wait. */
export function parseLocks(text: string): FileLock[] {
  return Array.from(text.matchAll(LINE), ([, kind, state, access, pid, major, minor, inode]) => ({
    kind: kind === "LEASE" || kind === "DELEG" ? "lease" : "lock",
    // One that is being broken shows what it will become, and is still there.
    exclusive: access === "WRITE" || state === "BREAKING",
    pid: Number(pid),
    device: deviceOf({ major: parseInt(major!, 16), minor: parseInt(minor!, 16) }),
    inode: exact(inode!),
  }));
}
