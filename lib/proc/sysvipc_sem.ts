import type { SetStatus } from "../sys/semaphores.ts";

export const SEM_TABLE = "/proc/sysvipc/sem";

const LINE = /^ *(-?\d+) +(\d+) +([0-7]+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+)/gm;

/** Parses /proc/sysvipc/sem. */
export function parseSemaphoreTable(text: string): SetStatus[] {
  return Array.from(text.matchAll(LINE), (fields) => ({
    id: Number(fields[2]),
    key: Number(fields[1]) >>> 0,
    mode: parseInt(fields[3]!, 8),
    count: Number(fields[4]),
    uid: Number(fields[5]),
    gid: Number(fields[6]),
    cuid: Number(fields[7]),
    cgid: Number(fields[8]),
    otime: Number(fields[9]),
    ctime: Number(fields[10]),
  }));
}
