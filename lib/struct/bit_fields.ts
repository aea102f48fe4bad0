// Where a bit-field goes, by System V's rules and by Microsoft's. Positions are in bits.

import { roundUp } from "../format.ts";
import type { Layout } from "./layout.ts";
import { Refusal, type SourceLocation } from "./refusal.ts";

export interface BitField {
  at: SourceLocation;
  layout: Layout;
  width: number;
  packed: boolean;
  /** What an attribute asks for, or 0. */
  aligned: number;
  /** The limit of `#pragma pack`, or 0. */
  pack: number;
  inUnion: boolean;
}

export interface Placement {
  bit: number;
  /** The alignment that it asks of its record, in bytes. */
  align: number;
  /** By Microsoft's rules: the unit of storage that it is in. Only a bit-field may share that. */
  unit?: { size: number; end: number };
}

export function limitedBy(pack: number, align: number): number {
  return Math.min(align, pack || Infinity);
}

/** With gcc's rules for packing. `end` is where the members before it end. */
export function placeAsSystemV(field: BitField, end: number): Placement {
  const { layout, width, packed, aligned, pack } = field;
  const natural = Math.max(aligned, layout.align);
  // No packing applies to it.
  if (width === 0) return { bit: roundUp(end, natural * 8), align: natural };
  let bit = aligned ? roundUp(end, limitedBy(pack, aligned) * 8) : end;
  const boundary = layout.align * 8;
  if (!packed && !pack && bit % boundary + width > layout.size * 8) bit = roundUp(bit, boundary);
  return { bit, align: packed && !pack ? Math.max(aligned, 1) : limitedBy(pack, natural) };
}

/** `open` is the unit of the member before it, if that is a bit-field. */
export function placeAsMicrosoft(field: BitField, end: number, open: Placement["unit"]): Placement {
  const { at, layout: { size }, width, pack } = field;
  if (field.packed || field.aligned || field.inUnion) {
    const what = "a bit-field in a union, or with packed or aligned";
    throw new Refusal(at, `compilers for Windows differ on ${what}; read it with --type and -s`);
  }
  const align = limitedBy(pack, size);
  if (width === 0 && !open) return { bit: end, align: 1 };
  if (width > 0 && open?.size === size && end + width <= open.end) {
    return { bit: end, align, unit: open };
  }
  const bit = roundUp(open?.end ?? end, align * 8);
  return { bit, align, unit: width > 0 ? { size, end: bit + size * 8 } : undefined };
}
