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
const COLUMN = { KEY: 0, ID: 1, PERMS: 2, SIZE: 3 } as const;
const NEWLINE = 10;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;

function lineEnd(text: Uint8Array, start: number): number {
  const end = text.indexOf(NEWLINE, start);
  return end < 0 ? text.length : end;
}

function wordsOfLine(text: Uint8Array, start: number): string[] {
  return new TextDecoder().decode(text.subarray(start, lineEnd(text, start))).trim().split(/ +/);
}

function oddLine(text: Uint8Array, start: number): ShmError {
  const number = text.subarray(0, start).filter((byte) => byte === NEWLINE).length + 1;
  const line = quote(wordsOfLine(text, start).join(" "));
  return new ShmError("failed", `Cannot understand line ${number} of ${SHM_TABLE}: ${line}`);
}

/** Reads the `count` numbers of one line into `values`, from `first`. Gives where the line ends. */
function readLine(
  text: Uint8Array,
  start: number,
  count: number,
  values: Float64Array,
  first: number,
): number {
  let at = start;
  for (let column = 0; column < count; column++) {
    while (text[at] === SPACE) at++;
    const negative = column === COLUMN.KEY && text[at] === MINUS;
    if (negative) at++;
    const base = column === COLUMN.PERMS ? 8 : 10;
    const firstDigit = at;
    let value = 0;
    for (; text[at]! > SPACE; at++) {
      const digit = text[at]! - ZERO;
      if (digit < 0 || digit >= base) throw oddLine(text, start);
      value = value * base + digit;
    }
    if (at === firstDigit || at - firstDigit > 20) throw oddLine(text, start);
    values[first + column] = negative ? -value : value;
  }
  while (text[at] === SPACE) at++;
  if (at < text.length && text[at] !== NEWLINE) throw oddLine(text, start);
  return at;
}

/**
 * The rows of /proc/sysvipc/shm, in order of id. There can be tens of thousands, and keeping an
 * object for each costs more than all the parsing, so they are kept as numbers.
 */
export class ShmTable {
  readonly #values: Float64Array;
  /** Where each row starts in `#values`. */
  readonly #rows: number[] = [];
  readonly #exactSizes = new Map<number, string>();
  readonly #rss: number;
  readonly #swap: number;

  constructor(text: Uint8Array) {
    const header = wordsOfLine(text, 0);
    if (header.slice(0, REQUIRED).join(" ") !== COLUMNS) throw oddLine(text, 0);
    this.#rss = header.indexOf("rss");
    this.#swap = header.indexOf("swap");
    // A number takes at least two bytes, and the pages that stay unwritten cost nothing.
    const values = new Float64Array((text.length >> 1) + header.length);
    for (let at = lineEnd(text, 0) + 1; at < text.length; at++) {
      const first = this.#rows.length * header.length;
      const start = at;
      at = readLine(text, start, header.length, values, first);
      this.#rows.push(first);
      if (Number.isSafeInteger(values[first + COLUMN.SIZE])) continue;
      this.#exactSizes.set(first, wordsOfLine(text, start)[COLUMN.SIZE]!);
    }
    this.#rows.sort((a, b) => values[a + COLUMN.ID]! - values[b + COLUMN.ID]!);
    this.#values = values;
  }

  get length(): number {
    return this.#rows.length;
  }

  rowAt(index: number): SegmentRow {
    const values = this.#values;
    const first = this.#rows[index]!;
    // "| 0" and ">>> 0" let V8 keep a small number in the row, rather than in an object of its own.
    const { mode, locked, marked } = splitMode(values[first + COLUMN.PERMS]! | 0);
    const row: SegmentRow = {
      key: values[first + COLUMN.KEY]! >>> 0,
      id: values[first + COLUMN.ID]! | 0,
      mode,
      size: values[first + COLUMN.SIZE]!,
      cpid: values[first + 4]! | 0,
      lpid: values[first + 5]! | 0,
      nattch: values[first + 6]!,
      uid: values[first + 7]! >>> 0,
      gid: values[first + 8]! >>> 0,
      cuid: values[first + 9]! >>> 0,
      cgid: values[first + 10]! >>> 0,
      atime: values[first + 11]!,
      dtime: values[first + 12]!,
      ctime: values[first + 13]!,
      locked,
      marked,
      rss: this.#rss < 0 ? null : values[first + this.#rss]!,
      swap: this.#swap < 0 ? null : values[first + this.#swap]!,
    };
    if (Number.isSafeInteger(row.size)) return row;
    const exactSize = this.#exactSizes.get(first)!;
    return { ...row, size: Number(exactSize), exactSize };
  }
}
