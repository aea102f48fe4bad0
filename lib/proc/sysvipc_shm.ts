import { quote, ShmError } from "../error.ts";
import { type SegmentStatus, splitMode } from "../sys/shm.ts";

/** A status with the bytes in memory and in swap, which old kernels do not give. */
export interface SegmentRow extends SegmentStatus {
  rss: number | null;
  swap: number | null;
  /** Set only where the table itself gives that away. */
  hugePageSize?: number;
}

export const SHM_TABLE = "/proc/sysvipc/shm";
const COLUMNS = "key shmid perms size cpid lpid nattch uid gid cuid cgid atime dtime ctime";
const REQUIRED = 14;
const [PERMS, SIZE] = [2, 3];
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
function readNumbers(table: Uint8Array, start: number, values: number[]): boolean {
  let at = start;
  for (let column = 0; column < values.length; column++) {
    while (table[at] === SPACE) at++;
    // Only the key is signed.
    const negative = column === 0 && table[at] === MINUS;
    if (negative) at++;
    const base = column === PERMS ? 8 : 10;
    const first = at;
    let value = 0;
    for (let digit; (digit = table[at]! - ZERO) >= 0 && digit < base; at++) {
      value = value * base + digit;
    }
    if (at === first || at - first > 20 || table[at]! > SPACE) return false;
    values[column] = negative ? -value : value;
  }
  while (table[at] === SPACE) at++;
  return at === table.length || table[at] === NEWLINE;
}

/** The second number of a line, unchecked. */
function idAt(table: Uint8Array, start: number): number {
  let [at, id] = [start, 0];
  while (table[at] === SPACE) at++;
  while (table[at]! > SPACE) at++;
  while (table[at] === SPACE) at++;
  while (table[at]! > SPACE) id = id * 10 + table[at++]! - ZERO;
  return id;
}

/**
 * Where the lines start, in order of id, and a parser for one. The table can have tens of thousands
 * of lines, and keeping a row for each costs more than all the parsing.
 */
export function indexShmTable(
  table: Uint8Array,
): { lines: number[]; rowAt(start: number): SegmentRow } {
  const headerEnd = lineEnd(table, 0);
  const header = new TextDecoder().decode(table.subarray(0, headerEnd)).trim().split(/ +/);
  if (header.slice(0, REQUIRED).join(" ") !== COLUMNS) throw oddLine(table, 0, headerEnd);
  const [rss, swap] = [header.indexOf("rss"), header.indexOf("swap")];
  const values = header.map(() => 0);
  const lines: number[] = [];
  for (let at = headerEnd + 1; at < table.length; at = lineEnd(table, at) + 1) lines.push(at);

  const rowAt = (start: number): SegmentRow => {
    if (!readNumbers(table, start, values)) throw oddLine(table, start, lineEnd(table, start));
    const { mode, locked, marked } = splitMode(values[PERMS]!);
    const row: SegmentRow = {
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
    };
    if (Number.isSafeInteger(row.size)) return row;
    const line = new TextDecoder().decode(table.subarray(start, lineEnd(table, start)));
    const exactSize = line.trim().split(/ +/)[SIZE]!;
    return { ...row, size: Number(exactSize), exactSize };
  };
  return { lines: lines.sort((a, b) => idAt(table, a) - idAt(table, b)), rowAt };
}
