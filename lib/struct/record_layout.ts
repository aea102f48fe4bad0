// Places the members of a struct or union as gcc does.

import { roundUp } from "../format.ts";
import type { Abi } from "./abi.ts";
import { limitedBy, placeAsMicrosoft, placeAsSystemV, type Placement } from "./bit_fields.ts";
import type { CType } from "./c_type.ts";
import {
  bounded,
  type Field,
  type Layout,
  type RecordLayout,
  recordOf,
  type Slot,
} from "./layout.ts";
import type { Budget } from "./limits.ts";
import { Refusal, type SourceLocation } from "./refusal.ts";

export interface Member {
  at: SourceLocation;
  /** Absent for an anonymous struct or union, and for a bit-field that only pads. */
  name?: string;
  type: CType;
  /** As it is spelled, for when it cannot be laid out. */
  typeName: string;
  /** Whether it starts with const or volatile. */
  qualified: boolean;
  width?: number;
  packed: boolean;
  /** What an attribute or `_Alignas` asks for, or 0. */
  aligned: number;
  /** pahole's comments after it. */
  paholeComment?: string;
}

export interface RecordDeclaration {
  at: SourceLocation;
  name: string;
  isUnion: boolean;
  members: Member[];
  packed: boolean;
  aligned: number;
  /** The limit of `#pragma pack`, or 0. */
  pack: number;
  /** Each level of anonymous members copies the fields inside it. */
  budget: Budget;
}

/** Collects members as fields, with those of anonymous members in their place. */
export class Fields {
  readonly all: Field[] = [];
  readonly #names = new Set<string>();
  readonly #budget: Budget;

  constructor({ budget }: RecordDeclaration) {
    this.#budget = budget;
  }

  add(member: Member, slot: Slot, last: boolean): void {
    const { name, at } = member;
    let inner: Field[] = [];
    if (name) inner = [{ ...slot, name, offset: 0, last }];
    else if ("fields" in slot.layout) inner = slot.layout.fields;
    this.#budget.spend(at, inner.length);
    for (const field of inner) {
      if (this.#names.has(field.name)) {
        throw new Refusal(at, `there are two members named ${field.name}; rename one`);
      }
      this.#names.add(field.name);
      this.all.push({ ...field, offset: slot.offset + field.offset, last: last && field.last });
    }
  }
}

export function bitSlot(bit: number, width: number, layout: Layout): Slot {
  return { offset: Math.floor(bit / 8), layout, bits: { start: bit % 8, width } };
}

function checkBitField({ at, name }: Member, width: number, layout: Layout): void {
  if (layout.kind !== "integer" || layout.realigned) {
    throw new Refusal(at, `cannot lay out a bit-field of ${layout.name}; use a plain integer type`);
  }
  const least = name ? 1 : 0;
  const most = layout.role === "bool" ? 1 : layout.size * 8;
  if (width < least || width > most) {
    throw new Refusal(at, `this bit-field has ${width} bits; it may have ${least} to ${most}`);
  }
}

/** Positions are in bits. */
export function layOutRecord(record: RecordDeclaration, abi: Abi): RecordLayout {
  const { members, isUnion, pack } = record;
  const place = abi.bitFields === "Microsoft" ? placeAsMicrosoft : placeAsSystemV;
  const fields = new Fields(record);
  let end = 0;
  let unit: Placement["unit"];
  let recordAlign = Math.max(record.aligned, 1);
  for (const member of members) {
    const { at, name, width, aligned } = member;
    const layout = member.type();
    if (layout.alignmentDoubt) throw layout.alignmentDoubt;
    const packed = member.packed || record.packed;
    const last = isUnion || member === members.at(-1);
    const start = isUnion ? 0 : end;
    let placed: Placement;
    if (width === undefined) {
      const align = limitedBy(pack, Math.max(aligned, packed ? 1 : layout.align));
      placed = { bit: roundUp(unit?.end ?? start, align * 8), align };
      fields.add(member, { offset: placed.bit / 8, layout }, last);
    } else {
      checkBitField(member, width, layout);
      placed = place({ at, layout, width, packed, aligned, pack, inUnion: isUnion }, start, unit);
      if (name) fields.add(member, bitSlot(placed.bit, width, layout), last);
      else if (!abi.unnamedBitFieldsAlign) placed.align = 1;
    }
    unit = placed.unit;
    end = Math.max(end, placed.bit + (width ?? layout.size * 8));
    recordAlign = Math.max(recordAlign, placed.align);
  }
  const size = roundUp(Math.ceil((unit?.end ?? end) / 8), recordAlign);
  return bounded(recordOf(record.name, size, recordAlign, fields.all), record.at);
}
