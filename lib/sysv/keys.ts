import { quote, tolerate, usageError } from "../error.ts";
import { statPath } from "../sys/file.ts";
import { shmget } from "../sys/shm.ts";
import type { FileStatus } from "../sys/status.ts";
import { MAX_ID } from "./table.ts";

export type KeySelector =
  | { type: "key"; key: number }
  | { type: "ftok"; path: string; project: number };

/** A key in hex, or in signed or unsigned decimal. */
function parseKeyNumber(text: string): number {
  if (/^0\d+$/.test(text) && Number(text) > 9) {
    const readings = `0x${text} if it is from ipcs, or ${Number(text)} for decimal`;
    throw usageError(`Ambiguous key ${quote(text)}: write ${readings}`);
  }
  const key = /^(-?\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : NaN;
  if (key >= -(2 ** 31) && key < 2 ** 32) return key >>> 0;
  throw usageError(`Bad key ${quote(text)}: write a 32-bit number, such as 0x0052e2c1 or 5432001`);
}

function parseFtok(text: string): KeySelector {
  const [, path, code] = /^ftok:(.+):(\d+|0x[0-9a-f]+|[ -~])$/is.exec(text) ?? [];
  if (path && code) {
    const project = /^\d/.test(code) ? Number(code) : code.charCodeAt(0);
    if (project <= MAX_ID) return { type: "ftok", path, project };
  }
  throw usageError(`Bad key ${quote(text)}: write ftok:PATH:NUMBER or ftok:PATH:LETTER`);
}

/** Parses a key where no id could be meant, so that a bare number is a key too. */
export function parseKey(text: string): KeySelector {
  if (/^ftok:/i.test(text)) return parseFtok(text);
  return { type: "key", key: parseKeyNumber(text.replace(/^key:/i, "")) };
}

/** What ftok(3) makes of a file. */
export function ftokOf({ inode, minor }: FileStatus, project: number): number {
  return (Number(BigInt(inode) & 0xffffn) | (minor & 0xff) << 16 | project << 24) >>> 0;
}

export function keyOf(selector: KeySelector): number {
  if (selector.type === "key") return selector.key;
  return ftokOf(statPath(selector.path), selector.project);
}

export function idOfKey(key: number): number | undefined {
  return key === 0 ? undefined : tolerate(["ENOENT"], () => shmget(key, 0, 0));
}

/** Parses the key of a segment that exists. Eight bare digits may be hex that has lost its 0x. */
export function parseExistingKey(text: string): number {
  const key = keyOf(parseKey(text));
  const asHex = /^\d{8}$/.test(text) && key > 9 ? idOfKey(parseInt(text, 16)) : undefined;
  if (asHex === undefined) return key;
  const readings = `0x${text} for segment ${asHex}, or key:${text} for decimal`;
  throw usageError(`Ambiguous key ${quote(text)}: write ${readings}`);
}
