// POSIX pax archives. A file with holes is in GNU's sparse format 1.0, which bsdtar reads too.

import { roundUp } from "../../format.ts";
import type { Range } from "../../source/byte_source.ts";
import { SPARSE_DIRECTORY, TAR_BLOCK } from "../../source/sparse_member.ts";

export { TAR_BLOCK };
export const TAR_END = new Uint8Array(2 * TAR_BLOCK);
const MAX_PLAIN_SIZE = 8 ** 11 - 1;
const FIELD = { name: 0, mode: 100, uid: 108, gid: 116, size: 124, time: 136, sum: 148, type: 156 };
const MAGIC = { offset: 257, text: "ustar\x0000" };
const TYPE = { file: "0", extension: "x" };

// Our names are ASCII, so a string's length is its count of bytes.
const encoder = new TextEncoder();

function padded(text: string): string {
  return text.padEnd(roundUp(text.length, TAR_BLOCK), "\0");
}

function octal(value: number, digits: number): string {
  return `${value.toString(8).padStart(digits, "0")}\0`;
}

function header(name: string, size: number, type: string): string {
  const fields: [number, string][] = [
    [FIELD.name, name.slice(0, FIELD.mode)],
    [FIELD.mode, octal(0o600, 7)],
    [FIELD.uid, octal(0, 7)],
    [FIELD.gid, octal(0, 7)],
    [FIELD.size, octal(size > MAX_PLAIN_SIZE ? 0 : size, 11)],
    [FIELD.time, octal(Math.floor(Date.now() / 1000), 11)],
    [FIELD.sum, " ".repeat(8)],
    [FIELD.type, type],
    [MAGIC.offset, MAGIC.text],
  ];
  const block = fields.reduce((text, [offset, value]) => text.padEnd(offset, "\0") + value, "");
  let sum = 0;
  for (let i = 0; i < block.length; i++) sum += block.charCodeAt(i);
  return padded(block.slice(0, FIELD.sum) + octal(sum, 6) + block.slice(FIELD.sum + 7));
}

/** A record starts with its own length, those digits included. */
function record([key, value]: [string, string | number]): string {
  const rest = ` ${key}=${value}\n`;
  return `${rest.length + String(rest.length + String(rest.length).length).length}${rest}`;
}

function headers(name: string, size: number, extra: Record<string, string | number>): string {
  const records = Object.entries({
    ...name.length > FIELD.mode && { path: name },
    ...extra,
    ...size > MAX_PLAIN_SIZE && { size },
  }).map(record).join("");
  const extension = records && header("PaxHeader", records.length, TYPE.extension);
  return extension + padded(records) + header(name, size, TYPE.file);
}

/** What comes before a file's bytes. */
export function fileHead(name: string, size: number): Uint8Array {
  return encoder.encode(headers(name, size, {}));
}

export function lengthOf(ranges: Range[]): number {
  return ranges.reduce((sum, { start, end }) => sum + end - start, 0);
}

/**
 * What comes before the bytes of `data`, whose ranges are whole blocks except at the file's end.
 */
export function sparseFileHead(name: string, size: number, data: Range[]): Uint8Array {
  if (lengthOf(data) === size) return fileHead(name, size);
  // A final hole is marked by an empty range.
  const ranges = data.at(-1)?.end === size ? data : [...data, { start: size, end: size }];
  const map = padded(
    `${ranges.length}\n${ranges.map(({ start, end }) => `${start}\n${end - start}\n`).join("")}`,
  );
  // A tar that knows no sparse files keeps this name, and so makes nothing that looks like an image.
  const head = headers(`${SPARSE_DIRECTORY}/${name}`, map.length + lengthOf(data), {
    "GNU.sparse.major": 1,
    "GNU.sparse.minor": 0,
    "GNU.sparse.name": name,
    "GNU.sparse.realsize": size,
  });
  return encoder.encode(head + map);
}
