import { quote, ShmError } from "../error.ts";
import { type SegmentStatus, splitMode } from "../sys/shm.ts";

/** A status with the bytes in memory and in swap, which old kernels do not give. */
export interface SegmentRow extends SegmentStatus {
  rss: number | null;
  swap: number | null;
}

export const SHM_TABLE = "/proc/sysvipc/shm";
const COLUMNS = "key shmid perms size cpid lpid nattch uid gid cuid cgid atime dtime ctime";
const REQUIRED = 14;
const PERMS = 2;
const [NEWLINE, SPACE, MINUS, ZERO] = [10, 32, 45, 48];

function oddLine(table: Uint8Array, start: number, end: number): ShmError {
  const number = table.subarray(0, start).filter((byte) => byte === NEWLINE).length + 1;
  const text = new TextDecoder().decode(table.subarray(start, end)).trim().replace(/ +/g, " ");
  return new ShmError("failed", `Cannot understand line ${number} of ${SHM_TABLE}: ${quote(text)}`);
}

function lineEnd(table: Uint8Array, start: number): number {
  const end = table.indexOf(NEWLINE, start);
  return end < 0 ? table.length : end;
}

/** Reads the numbers of one line into `values`. False unless it fills them exactly. */
function readNumbers(table: Uint8Array, start: number, end: number, values: number[]): boolean {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (table[at] === SPACE) continue;
    // Only the key is signed.
    const negative = count === 0 && table[at] === MINUS;
    if (negative) at++;
    const base = count === PERMS ? 8 : 10;
    const first = at;
    let value = 0;
    for (; at < end && table[at] !== SPACE; at++) {
      const digit = table[at]! - ZERO;
      if (digit < 0 || digit >= base) return false;
      value = value * base + digit;
    }
    if (at === first || at - first > 20 || count === values.length) return false;
    values[count++] = negative ? -value : value;
  }
  return count === values.length;
}

/** Parses bytes rather than text, because the table can have tens of thousands of lines. */
export function parseShmTable(table: Uint8Array): SegmentRow[] {
  let end = lineEnd(table, 0);
  const header = new TextDecoder().decode(table.subarray(0, end)).trim().split(/ +/);
  if (header.slice(0, REQUIRED).join(" ") !== COLUMNS) throw oddLine(table, 0, end);
  const [rss, swap] = [header.indexOf("rss"), header.indexOf("swap")];
  const values = header.map(() => 0);
  const rows: SegmentRow[] = [];
  for (let start = end + 1; start < table.length; start = end + 1) {
    end = lineEnd(table, start);
    if (!readNumbers(table, start, end, values)) throw oddLine(table, start, end);
    const { mode, locked, marked } = splitMode(values[PERMS]!);
    rows.push({
      key: values[0]! >>> 0,
      id: values[1]!,
      mode,
      size: values[3]!,
      cpid: values[4]!,
      lpid: values[5]!,
      nattch: values[6]!,
      uid: values[7]!,
      gid: values[8]!,
      cuid: values[9]!,
      cgid: values[10]!,
      atime: values[11]!,
      dtime: values[12]!,
      ctime: values[13]!,
      locked,
      marked,
      rss: values[rss] ?? null,
      swap: values[swap] ?? null,
    });
  }
  return rows;
}
