// Berkeley DB with DB_SYSTEM_MEM. An environment's regions outlive its processes, and its files
// name them by id: once one is gone, no program can open it, and pages not yet written are lost.

import { proofOfUse } from "../evidence.ts";
import type { Contents } from "../source/byte_source.ts";
import type { Program } from "./program.ts";

const MAGIC = 0x120897;
const QUEUE_BYTES = 16;
const SIZE_QUEUES = 11;
const QUEUES_BYTES = (1 + SIZE_QUEUES) * QUEUE_BYTES;
const MOST_ALLOCATOR_BYTES = 1024;

/** The first region, which lists the others. */
function primaryHeader(contents: Contents): DataView | undefined {
  const view = contents.view(0, 20);
  return view?.getUint32(0, true) === MAGIC ? view : undefined;
}

/**
 * The cache, locks and so on have no magic, and a filter can hide the first region from us. They
 * start with an allocator: one queue of all its chunks, then queues of the free ones by size.
 */
function startsWithAllocator(contents: Contents): boolean {
  const view = contents.view(0, QUEUES_BYTES);
  if (!view) return false;
  const offsetAt = (at: number): number => Number(view.getBigInt64(at, true));
  const firstChunk = offsetAt(0);
  if (firstChunk < QUEUES_BYTES || firstChunk > MOST_ALLOCATOR_BYTES) return false;
  for (let at = 0; at < QUEUES_BYTES; at += QUEUE_BYTES) {
    const first = offsetAt(at);
    const last = offsetAt(at + 8);
    const empty = first === -1 && last === 0;
    const inside = [first, last].every((to) => to > 0 && to % 8 === 0 && to < contents.size);
    if (!empty && !inside) return false;
  }
  // A chunk links back by a relative offset, and the first one links to the queue itself.
  return contents.view(firstChunk + 8, 8)?.getBigInt64(0, true) === BigInt(-firstChunk);
}

export const berkeleyDb: Program = {
  name: "berkeley-db",
  hasHeader: (contents) => Boolean(primaryHeader(contents)) || startsWithAllocator(contents),
  decode(contents): Record<string, unknown> | null {
    const view = primaryHeader(contents);
    if (!view) return null;
    const version = [8, 12, 16].map((offset) => view.getUint32(offset, true)).join(".");
    return { version, panic: view.getUint32(4, true) !== 0 };
  },
  evidence: () =>
    proofOfUse(
      "a Berkeley DB environment cannot open without it, and may have unsaved pages in it",
    ),
};
