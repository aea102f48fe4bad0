export interface QueueRow {
  id: number;
  /** Unsigned. 0 for a private queue. */
  key: number;
  /** What is waiting in it. */
  bytes: number;
  messages: number;
  /** The last process to send and to receive, and when, in epoch seconds. */
  lspid: number;
  lrpid: number;
  stime: number;
  rtime: number;
}

export const MSG_TABLE = "/proc/sysvipc/msg";

const LINE = /^ *(-?\d+) +(\d+) +\d+ +(\d+) +(\d+) +(\d+) +(\d+)(?: +\d+){4} +(\d+) +(\d+)/gm;

/** Parses /proc/sysvipc/msg. */
export function parseQueueTable(text: string): QueueRow[] {
  return Array.from(text.matchAll(LINE), (fields) => ({
    key: Number(fields[1]) >>> 0,
    id: Number(fields[2]),
    bytes: Number(fields[3]),
    messages: Number(fields[4]),
    lspid: Number(fields[5]),
    lrpid: Number(fields[6]),
    stime: Number(fields[7]),
    rtime: Number(fields[8]),
  }));
}
