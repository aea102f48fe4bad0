// The fields of a struct, class or union. Those of base classes and of anonymous members are among
// them, as the source names them.

import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { type Field, type Layout, lengthOf, type Slot } from "../layout.ts";
import { bitSlot } from "../record_layout.ts";
import { AT, TAG } from "./constants.ts";
import { asSize, NoLayout, opaque, type Reader, sizeIn, typeOf, Undefined } from "./reader.ts";

export interface RecordEntry {
  die: Die;
  name: string;
  size: number;
}

/** `base` is what to put before its name, should another field have the same. */
type Member = Field & { base?: string };

/** Leaves out what --field could not spell. */
const asPathStep = (name: string): string => name.replace(/[\s.[\]]/g, "");

function byteOffset(member: Die, { name, size }: RecordEntry, reader: Reader): number {
  if (member.constant(AT.virtuality)) {
    const base = reader.nameOf(typeOf(member));
    throw new NoLayout(
      `${name} has the virtual base class ${base}, which has no fixed offset; ` +
        "name a member's type or that class with --struct, and give its offset with -s",
      size,
    );
  }
  if (!member.has(AT.dataMemberLocation)) {
    return Math.floor((sizeIn(member, AT.dataBitOffset) ?? 0) / 8);
  }
  const offset = member.offset(AT.dataMemberLocation);
  if (offset !== undefined) return asSize(offset);
  throw new NoLayout(`${name} has a member with no fixed offset; read it with --type and -s`, size);
}

function bitFieldSlot(member: Die, offset: number, layout: Layout, reader: Reader): Slot {
  const width = sizeIn(member, AT.bitSize) ?? 0;
  if (width === 0) throw new DwarfError("a bit-field has no width");
  let bit = sizeIn(member, AT.dataBitOffset) ?? offset * 8;
  const fromTop = member.constant(AT.bitOffset);
  if (fromTop !== undefined) {
    // Before DWARF 5, bits count from the top of a storage unit. Packing can make that negative.
    const skipped = Number(BigInt.asIntN(64, fromTop));
    const unit = (sizeIn(member) ?? layout.size) * 8;
    bit += reader.littleEndian ? unit - skipped - width : skipped;
  }
  if (layout.kind === "integer") return bitSlot(bit, Math.min(width, layout.size * 8), layout);
  const length = Math.ceil((bit % 8 + width) / 8);
  return { offset: Math.floor(bit / 8), layout: opaque(layout.name, length) };
}

/** One member that cannot be followed is shown as its bytes, so that the others can be read. */
function memberLayout(member: Die, room: () => number, reader: Reader): Layout {
  const type = typeOf(member);
  try {
    return reader.layoutOf(type);
  } catch (error) {
    if (!(error instanceof NoLayout)) throw error;
    // A virtual base of a base is one of this class too.
    if (member.tag === TAG.inheritance && !(error instanceof Undefined)) throw error;
    const name = reader.nameOf(type);
    reader.warn(`${member.text(AT.name) ?? name} is shown as bytes: ${error.message}`);
    return opaque(name, error.size ?? room());
  }
}

function fieldName(name: string, isRust: boolean): string {
  // gcc writes _vptr.Class, and clang _vptr$Class.
  if (/^_vptr[.$]/.test(name)) return "_vptr";
  return asPathStep(isRust ? name.replace(/^__(?=\d+$)/, "") : name);
}

/** An inherited field that another hides is named as C++ would reach it: `Base::name`. */
function withUniqueNames(members: Member[]): Field[] {
  const namesakes = Map.groupBy(members, ({ name }) => name);
  const taken = new Set<string>();
  return members.map(({ base, ...field }) => {
    const isHidden = base !== undefined && namesakes.get(field.name)!.length > 1;
    const wanted = isHidden ? `${base}::${field.name}` : field.name;
    let name = wanted;
    for (let n = 2; taken.has(name); n++) name = `${wanted}#${n}`;
    taken.add(name);
    return { ...field, name };
  });
}

function takesRoom(die: Die): boolean {
  // Before DWARF 5, a static member is a member that is only declared.
  return die.tag === TAG.inheritance || (die.tag === TAG.member && !die.has(AT.declaration));
}

/** The fields for the members among `entries`, which belong to `record`. */
export function fieldsIn(entries: Die[], record: RecordEntry, reader: Reader): Field[] {
  const isRust = reader.origin.language === "Rust";
  const isUnion = record.die.tag === TAG.union;
  const dies = entries.filter(takesRoom);
  const offsets = dies.map((die) => byteOffset(die, record, reader));
  const members = dies.flatMap((die, index): Member[] => {
    const offset = offsets[index]!;
    const room = (): number =>
      Math.min(record.size, ...offsets.filter((it) => it > offset)) - offset;
    const layout = memberLayout(die, room, reader);
    const name = die.text(AT.name);
    // Rust has no flexible arrays.
    const last = !isRust && (isUnion || index === dies.length - 1);
    if (name !== undefined) {
      const slot = die.has(AT.bitSize)
        ? bitFieldSlot(die, offset, layout, reader)
        : { offset, layout };
      return [{ ...slot, name: fieldName(name, isRust), last }];
    }
    if (die.has(AT.bitSize)) return [];
    const typeName = asPathStep(layout.name.replace(/^(\w+::)+/, ""));
    if (layout.kind !== "record" || layout.fields.some((it) => it.variant !== undefined)) {
      return [{ name: typeName, offset, layout, last }];
    }
    return layout.fields.map((field) => ({
      ...field,
      offset: offset + field.offset,
      last: last && field.last,
      base: die.tag === TAG.inheritance ? typeName : undefined,
    }));
  });
  for (const member of members) {
    if (member.offset >= 0 && member.offset + lengthOf(member) <= record.size) continue;
    if (!isRust) throw new DwarfError(`${member.name} lies outside ${record.name}`);
    throw new NoLayout(`${record.name} has no fixed size; name the type of one of its fields`);
  }
  return withUniqueNames(members);
}
