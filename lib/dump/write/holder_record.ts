// Fits a segment's holders into its manifest, which every release refuses if it is too large.

import type { Holder } from "../../process/holders.ts";
import type { AnySegment } from "../../segment/segment.ts";
import { containersIn } from "../format/untrusted_json.ts";

/** With the limits on ranges and notes, these keep a manifest within what is read. */
const MAX_HOLDERS = 8192;
const MAX_HOLDER_BYTES = 2 * 2 ** 20;
/** A command line full of braces must not use up the number that a reader allows. */
const BYTES_PER_CONTAINER = 16;

const encoder = new TextEncoder();

function costOf(holder: Holder): number {
  // Indented as deep as in a manifest.
  const text = JSON.stringify(holder, null, 2).replace(/^/gm, "      ");
  const bytes = encoder.encode(`${text},\n`);
  return bytes.length + containersIn(bytes) * BYTES_PER_CONTAINER;
}

/** `detailed` has the same holders in the same order. Those that fit keep their details. */
export function withHolders(segment: AnySegment, detailed: Holder[]): AnySegment {
  const plain = segment.holders.slice(0, MAX_HOLDERS);
  const costs = plain.map(costOf);
  let room = costs.reduce((left, cost) => left - cost, MAX_HOLDER_BYTES);
  const holders = plain.map((holder, at) => {
    const extra = costOf(detailed[at]!) - costs[at]!;
    if (extra > room) return holder;
    room -= extra;
    return detailed[at]!;
  });
  const holdersComplete = segment.holdersComplete && holders.length === segment.holders.length;
  return { ...segment, holders, holdersComplete };
}
