// Perl's IPC::ShareLite, which IPC::SharedCache uses too. A value is a chain of segments. Whichever
// writer outgrows the chain adds to it, so one value can have several creators.

import type { Contents } from "../source/byte_source.ts";
import { statAny } from "../sys/shm.ts";
import { keptOnPurpose, type Program } from "./program.ts";

/** The header has no magic, so only the default size is evidence enough. */
const SEGMENT_BYTES = 65536;
const HEADER_BYTES = 16;
const ROOM = SEGMENT_BYTES - HEADER_BYTES;
const END_OF_CHAIN = -1;
const MOST_GENERATIONS = 2 ** 20;
/** Links take the free keys that follow the head's. */
const MOST_KEY_DISTANCE = 2 ** 16;
const kept = keptOnPurpose("perl-sharelite");

function isLink(contents: Contents, key: number): boolean {
  const view = contents.size === SEGMENT_BYTES && contents.view(0, HEADER_BYTES);
  if (!view) return false;
  const int32 = (offset: number): number => view.getInt32(offset, true);
  const nextId = int32(0);
  const length = int32(4);
  const generation = int32(8);
  const version = int32(12);
  if (nextId < END_OF_CHAIN) return false;
  const last = nextId === END_OF_CHAIN;
  // Only the head fills in more than the next id.
  if (length === 0 && generation === 0 && version === 0) {
    return last || isNextLink(nextId, key);
  }
  return generation > 0 && generation < MOST_GENERATIONS && version >= generation &&
    length >= 0 && last === (length <= ROOM);
}

/** Any small number could be an id, as in Boost's header, so the segment that it names must fit. */
function isNextLink(id: number, key: number): boolean {
  const next = statAny(id);
  if (key === 0 || next?.size !== SEGMENT_BYTES) return false;
  return next.key !== key && Math.abs(next.key - key) <= MOST_KEY_DISTANCE;
}

export const perlSharelite: Program = {
  name: "perl-sharelite",
  hasHeader: isLink,
  evidence: ({ row }) => row.key === 0 ? undefined : kept(),
};
