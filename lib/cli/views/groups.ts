import type { Listed } from "../../segment/census.ts";
import { amountField, bytesField, type Field, showFate } from "./segment_columns.ts";

export interface Group {
  name: string;
  segments: number;
  orphans: number;
  size: number;
  rss: number;
  swap: number;
}

/** The groups that a segment counts in. With several holders, it counts in each one's. */
const NAMERS = {
  owner: ({ owner }) => [owner],
  process: ({ holders, nattch }) =>
    holders.length > 0
      ? holders.map(({ command, pid }) => `${command}[${pid}]`)
      : [nattch ? "(unseen)" : "(none)"],
  creator: ({ creator }) => [creator ? showFate(creator) : "unknown"],
  family: ({ family }) => [family],
  state: ({ state }) => [state],
  namespace: ({ namespace }) => [String(namespace)],
} satisfies Record<string, (segment: Listed) => string[]>;

export const GROUPINGS = Object.keys(NAMERS) as (keyof typeof NAMERS)[];

export const GROUP_FIELDS: [string, Field<Group>][] = [
  ["segments", amountField(({ segments }) => segments)],
  ["orphans", amountField(({ orphans }) => orphans)],
  ["size", bytesField(({ size }) => size)],
  ["rss", bytesField(({ rss }) => rss)],
  ["swap", bytesField(({ swap }) => swap)],
];

/** Totals, the largest first. */
export function groupSegments(segments: Iterable<Listed>, by: keyof typeof NAMERS): Group[] {
  const groups = new Map<string, Group>();
  for (const segment of segments) {
    for (const name of NAMERS[by](segment)) {
      const group = groups.get(name) ?? { name, segments: 0, orphans: 0, size: 0, rss: 0, swap: 0 };
      groups.set(name, group);
      group.segments++;
      group.orphans += Number(segment.state === "orphan");
      for (const field of ["size", "rss", "swap"] as const) group[field] += segment[field] ?? 0;
    }
  }
  return [...groups.values()].sort((a, b) => b.size - a.size);
}
