// The routines that GT.M and YottaDB share from an auto-relink directory. A file names the segments
// by id, so after a crash every new process fails if they are gone, and works if they are not.

import { proofOfUse } from "../evidence.ts";
import type { Contents } from "../source/byte_source.ts";
import { type Program, textAt } from "./program.ts";

const PATH_BYTES = 4096;
const CONTROL_FILE = /^\/[^\0]*?\b(gtm|ydb)-relinkctl-[0-9a-f]{32}(?=\0)/;
const LEAST_CODE_BYTES = 2 ** 20;
const LEAST_BLOCK_BYTES = 256;
const MOST_BLOCKS = 64;
const FREE = 0;
const ALLOCATED = 1;
const MARKER = "GTM_CODE";
const MARKER_OFFSET = 40;

/** The index of routines starts with the path of its file. */
function controlFileIn(contents: Contents): string | undefined {
  if (contents.size < PATH_BYTES || textAt(contents, 0, 1) !== "/") return undefined;
  return CONTROL_FILE.exec(textAt(contents, 0, PATH_BYTES))?.[0];
}

/** Object code, in blocks whose sizes are powers of two. Any process may add such a segment. */
function holdsCode(contents: Contents): boolean {
  if (contents.size < LEAST_CODE_BYTES || !Number.isInteger(Math.log2(contents.size))) return false;
  for (let at = 0, seen = 0; seen < MOST_BLOCKS; seen++) {
    const block = contents.view(at, 24);
    if (!block) return false;
    const bytes = LEAST_BLOCK_BYTES * 2 ** block.getUint16(0, true);
    const state = block.getUint8(2);
    if (state === ALLOCATED) return textAt(contents, at + MARKER_OFFSET, MARKER.length) === MARKER;
    if (state !== FREE || at % bytes !== 0 || bytes > contents.size) return false;
    // With every routine unloaded there is one block, whose link to another version is null.
    if (bytes === contents.size) return block.getBigInt64(16, true) === -1n;
    at += bytes;
  }
  return false;
}

export const gtmAutorelink: Program = {
  name: "gtm-autorelink",
  hasHeader: (contents) => controlFileIn(contents) !== undefined || holdsCode(contents),
  decode(contents): Record<string, unknown> | null {
    const controlFile = controlFileIn(contents);
    return controlFile ? { controlFile } : null;
  },
  evidence: () =>
    proofOfUse(
      'GT.M or YottaDB cannot load routines without it; "mupip rundown -relinkctl" frees it',
    ),
};
