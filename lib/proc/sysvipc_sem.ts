export interface SemaphoreRow {
  key: number;
  id: number;
  count: number;
  /** The last operation, and creation or the last change. Epoch seconds; 0 means never. */
  otime: number;
  ctime: number;
}

const LINE = /^ *(-?\d+) +(\d+) +\d+ +(\d+)(?: +\d+){4} +(\d+) +(\d+)/gm;

/** Parses /proc/sysvipc/sem. */
export function parseSemaphoreTable(text: string): SemaphoreRow[] {
  return Array.from(text.matchAll(LINE), (match) => {
    const field = (index: number): number => Number(match[index]);
    return { key: field(1) >>> 0, id: field(2), count: field(3), otime: field(4), ctime: field(5) };
  });
}
