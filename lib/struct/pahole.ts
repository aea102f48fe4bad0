// pahole prints each member's offset and size in a comment. Those are the compiler's own, and so
// are better than any that we could work out: its declarations lose packing, and omit typedefs.

import { roundUp } from "../format.ts";
import {
  arrayOf,
  bounded,
  integer,
  type Layout,
  lengthOf,
  type RecordLayout,
  recordOf,
} from "./layout.ts";
import { bitSlot, Fields, type Member, type RecordDeclaration } from "./record_layout.ts";
import { catchRefusal, Refusal } from "./refusal.ts";
import type { Token } from "./token.ts";

export interface MemberOffsets {
  offset: number;
  bit: number;
  size: number;
}

export function offsetsIn(paholeComment = ""): MemberOffsets | undefined {
  const [, offset, bit = 0, size] = /^(\w+)(?:: *(\w+))? +(\w+);/.exec(paholeComment) ?? [];
  return size ? { offset: Number(offset), bit: Number(bit), size: Number(size) } : undefined;
}

/** From the summary that ends a struct. */
export function totalSizeIn(paholeComment = ""): number | undefined {
  const size = /size: (\d+), cachelines/.exec(paholeComment)?.[1];
  return size ? Number(size) : undefined;
}

export function isPaholeOutput(tokens: Token[]): boolean {
  return tokens.some(({ paholeComment }) =>
    paholeComment && totalSizeIn(paholeComment) !== undefined
  );
}

const isPadding = ({ name, width }: Member): boolean => !name && width !== undefined;

export function hasPaholeOffsets({ members }: RecordDeclaration): boolean {
  return members.every((member) => isPadding(member) || offsetsIn(member.paholeComment));
}

/** A type that pahole names but does not print is shown as its bytes, or its bits as a number. */
function layoutOf(member: Member, size: number): Layout {
  const layout = catchRefusal(member.type);
  if (layout instanceof Refusal) {
    if (!member.name) throw layout;
    const name = member.typeName;
    return member.width !== undefined || (/^enum [^[]*$/.test(name) && [1, 2, 4, 8].includes(size))
      ? integer(name, size, false)
      : { kind: "bytes", name, size, align: 1, alignmentDoubt: layout };
  }
  if (layout.size === size) return layout;
  // It leaves the brackets off an array that is const or volatile.
  if (member.qualified && layout.size > 0 && size % layout.size === 0) {
    return bounded(arrayOf(layout, size / layout.size), member.at);
  }
  // It prints no size for a union or an empty struct, so we may have their padding wrong.
  if (layout.kind === "record" && layout.fields.every((it) => it.offset + lengthOf(it) <= size)) {
    return { ...layout, size };
  }
  if (/^(struct|union) /.test(layout.name)) {
    return { kind: "bytes", name: layout.name, size, align: 1 };
  }
  const sizes = `${layout.name} has ${layout.size} bytes, but the comment says ${size}`;
  throw new Refusal(member.at, `${sizes}; give the program's --abi, or use --debug-info`);
}

/** `base` is where the record is in the outermost one, from which the comments count. */
export function layOutFromPahole(
  record: RecordDeclaration,
  base: number,
  total: number | undefined,
): RecordLayout {
  const fields = new Fields(record);
  const members = record.members.filter((member) => !isPadding(member));
  let end = 0;
  let align = record.aligned || 1;
  let alignmentDoubt: Refusal | undefined;
  for (const member of members) {
    const { offset, bit, size } = offsetsIn(member.paholeComment)!;
    const { width } = member;
    const layout = layoutOf(member, size);
    const start = (offset - base) * 8 + bit;
    const stop = start + (width ?? size * 8);
    const fitsType = width === undefined ||
      (layout.kind === "integer" && width <= 128 && width > 0);
    if (!fitsType || !(start >= (record.isUnion ? 0 : end)) || stop > (total ?? Infinity) * 8) {
      const reason = "the offset in this comment does not fit the members around it";
      throw new Refusal(member.at, `${reason}; use the unedited output of a recent pahole`);
    }
    const slot = width === undefined
      ? { offset: start / 8, layout }
      : bitSlot(start, width, layout);
    fields.add(member, slot, record.isUnion || member === members.at(-1));
    end = Math.max(end, stop);
    align = Math.max(align, member.aligned, record.packed ? 1 : layout.align);
    alignmentDoubt ??= layout.alignmentDoubt;
  }
  const size = total ?? roundUp(Math.ceil(end / 8), align);
  while (size % align !== 0) align /= 2;
  return bounded({ ...recordOf(record.name, size, align, fields.all), alignmentDoubt }, record.at);
}
