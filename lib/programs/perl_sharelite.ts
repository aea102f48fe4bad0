// Perl's IPC::ShareLite, which IPC::SharedCache uses too. A value is a chain of segments. Whichever
// writer outgrows the chain adds to it, so one value can have several creators.

import type { Contents } from "../source/byte_source.ts";
import { keptOnPurpose, type Opinion, type Program } from "./program.ts";

/** The header has no magic, so only the default size is evidence enough. */
const SEGMENT_BYTES = 65536;
const HEADER_BYTES = 16;
const ROOM = SEGMENT_BYTES - HEADER_BYTES;
const END_OF_CHAIN = -1;
const MOST_GENERATIONS = 2 ** 20;
const kept = keptOnPurpose("perl-sharelite");

function isLink(contents: Contents): boolean {
  const view = contents.size === SEGMENT_BYTES && contents.view(0, HEADER_BYTES);
  if (!view) return false;
  const int32 = (offset: number): number => view.getInt32(offset, true);
  const [nextId, length, generation, version] = [int32(0), int32(4), int32(8), int32(12)];
  if (nextId < END_OF_CHAIN) return false;
  const last = nextId === END_OF_CHAIN;
  // Only the head fills in more than the next id. A link before the last is full.
  if (length === 0 && generation === 0 && version === 0) {
    return last || [HEADER_BYTES, SEGMENT_BYTES - 64].every((at) => hasData(contents, at));
  }
  return generation > 0 && generation < MOST_GENERATIONS && version >= generation &&
    length >= 0 && last === (length <= ROOM);
}

function hasData(contents: Contents, offset: number): boolean {
  const view = contents.view(offset, 64)!;
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength).some(Boolean);
}

export const perlSharelite: Program = {
  name: "perl-sharelite",
  hasHeader: isLink,
  judge: ({ row }): Opinion | undefined => row.key === 0 ? undefined : kept(),
};
