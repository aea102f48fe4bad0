// The columns of the two tables. As the screen narrows, the lowest rank goes first.

import { yellow } from "../terminal/color.ts";
import { humanSize } from "../terminal/humanize.ts";
import {
  amountField,
  bytesField,
  type Field,
  SEGMENT_FIELDS,
  showHolders,
} from "../views/segment_columns.ts";
import type { ProcessGroup } from "./process_groups.ts";
import type { Sampled } from "./sample.ts";

export interface ScreenField<Row> extends Field<Row> {
  /** The column is left out when this is true of every row. */
  isEmpty?(row: Row): boolean;
}

export type ScreenFields<Row> = Record<string, ScreenField<Row>>;

/** The longest name with the longest pid, which must not be cut off. */
const PROCESS_WIDTH = 25;
const PRIVATE_KEY = "0x00000000";
/** What tells apart the names that one program gives: counters, pids and random hex. */
const SERIAL = /[0-9a-f]{6,}|\d+/g;

export function signed(change: number, show: (amount: number) => string = String): string {
  return `${change < 0 ? "-" : "+"}${show(Math.abs(change))}`;
}

function changeField<Row>(
  value: (row: Row) => number,
  show: (amount: number) => string,
  rank: number,
): Field<Row> {
  return {
    ...amountField(value, rank),
    show: (row) => value(row) === 0 ? "-" : signed(value(row), show),
    paint: (row) => value(row) > 0 ? yellow : undefined,
  };
}

function nameOf(segment: Sampled): string {
  return segment.key === PRIVATE_KEY ? "-" : SEGMENT_FIELDS.name.show(segment);
}

export const PLACE_FIELDS: ScreenFields<Sampled> = {
  namespace: { ...SEGMENT_FIELDS.namespace, rank: 5.5 },
  container: { ...SEGMENT_FIELDS.container, rank: 8.5, isEmpty: ({ container }) => !container },
};

export const OBJECT_FIELDS: ScreenFields<Sampled> = {
  ref: SEGMENT_FIELDS.ref,
  name: {
    ...SEGMENT_FIELDS.name,
    show: nameOf,
    isEmpty: (segment) => nameOf(segment) === "-",
    minWidth: 14,
    rank: 9,
  },
  owner: { ...SEGMENT_FIELDS.owner, rank: 6 },
  mode: { ...SEGMENT_FIELDS.mode, rank: 1 },
  size: { ...SEGMENT_FIELDS.size, rank: 7 },
  rss: { ...SEGMENT_FIELDS.rss, rank: 10 },
  growth: changeField(({ growth }) => growth, humanSize, 12),
  swap: { ...SEGMENT_FIELDS.swap, rank: 3, isEmpty: ({ swap }) => !swap },
  state: { ...SEGMENT_FIELDS.state, rank: 8 },
  age: { ...SEGMENT_FIELDS.age, rank: 5 },
  creator: { ...SEGMENT_FIELDS.creator, rank: 2, isEmpty: ({ creator }) => !creator },
  holders: {
    ...SEGMENT_FIELDS.holders,
    show: ({ nattch, holders }) => showHolders(nattch, holders, 1) || "-",
    minWidth: PROCESS_WIDTH,
    rank: 11,
  },
  reason: { ...SEGMENT_FIELDS.reason, rank: 4 },
};

/** Members with the same key together, the commonest first. */
function byFrequency(members: Sampled[], keyOf: (member: Sampled) => string): Sampled[][] {
  return [...Map.groupBy(members, keyOf).values()].sort((a, b) => b.length - a.length);
}

function kindOf({ family, name }: Sampled): string {
  return name ? `${family}:${name}` : family;
}

function patternOf(segment: Sampled): string {
  return kindOf(segment).replace(SERIAL, "*");
}

/** Such as `memfd:frame, posix:job-*`. */
export function describeMembers({ members }: ProcessGroup): string {
  if (members.length === 1 && members[0]!.id !== null) return `sysv ${members[0]!.id}`;
  return byFrequency(members, patternOf).slice(0, 8).map((alike) => {
    const kind = kindOf(alike[0]!);
    return alike.every((member) => kindOf(member) === kind) ? kind : patternOf(alike[0]!);
  }).join(", ");
}

/** A group's column that shows the commonest value among its members. */
function commonest(field: ScreenField<Sampled>, rank = field.rank): ScreenField<ProcessGroup> {
  const typical = ({ members }: ProcessGroup): Sampled =>
    byFrequency(members, (member) => String(field.value(member)))[0]![0]!;
  const { show, isEmpty } = field;
  return {
    value: (group) => field.value(typical(group)),
    show: show && ((group) => show(typical(group))),
    paint: (group) => field.paint?.(typical(group)),
    isEmpty: isEmpty && (({ members }) => members.every(isEmpty)),
    rank,
  };
}

/** Null if the kernel says it of no member. */
function sumOf({ members }: ProcessGroup, name: "size" | "rss" | "swap"): number | null {
  if (members.every((member) => member[name] === null)) return null;
  return members.reduce((sum, member) => sum + (member.isFurtherName ? 0 : member[name] ?? 0), 0);
}

export const GROUP_PLACE_FIELDS: ScreenFields<ProcessGroup> = {
  namespace: commonest(PLACE_FIELDS.namespace!, 1.5),
  container: commonest(PLACE_FIELDS.container!, 4.5),
};

export const GROUP_FIELDS: ScreenFields<ProcessGroup> = {
  process: { value: ({ label }) => label, flexible: true, minWidth: PROCESS_WIDTH },
  owner: commonest(SEGMENT_FIELDS.owner, 2),
  count: amountField(({ members }) => members.length, 8),
  new: {
    ...changeField(({ gained }) => gained.objects, String, 7),
    isEmpty: ({ gained }) => gained.objects === 0,
  },
  size: bytesField((group) => sumOf(group, "size"), 3),
  rss: bytesField((group) => sumOf(group, "rss"), 6),
  growth: changeField(({ gained }) => gained.bytes, humanSize, 9),
  swap: {
    ...bytesField((group) => sumOf(group, "swap"), 1),
    isEmpty: (group) => !sumOf(group, "swap"),
  },
  state: commonest(SEGMENT_FIELDS.state, 4),
  objects: { value: describeMembers, flexible: true, minWidth: 14, rank: 5 },
};
