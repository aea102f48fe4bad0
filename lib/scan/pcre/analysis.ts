// What can be said of every match of a pattern, from its tree.

import { type ByteSet, setWhere, union, WITHIN_LINE } from "./byte_set.ts";
import type { Node } from "./syntax.ts";

/** A run of one byte may be collapsed by a multiple of this: see `collapsible`. */
export const RUN_PERIOD = 64;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
/** None of an endless thing is nothing. */
const times = (a: number, b: number): number => a && b && a * b;

function childrenOf(node: Node): Node[] {
  if ("parts" in node) return node.parts;
  if ("body" in node) return [node.body];
  return [];
}

function descendants(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(descendants)];
}

/** Every byte that any part can take. No attempt gets past another. */
export function alphabetOf(...nodes: Node[]): ByteSet {
  return union(
    nodes.flatMap(descendants).flatMap((node) => {
      if (node.type === "byte") return [node.set];
      if (node.type === "reference") return [WITHIN_LINE];
      return [];
    }),
  );
}

/** The fewest or the most bytes that a match has. */
export function widthOf(node: Node, bound: "min" | "max"): number {
  const widths = childrenOf(node).map((child) => widthOf(child, bound));
  switch (node.type) {
    case "byte":
      return 1;
    case "look":
      return 0;
    case "reference":
      return bound === "min" ? 0 : Infinity;
    case "repeat":
      return times(node[bound], widths[0]!);
    case "choice":
      return Math[bound](...widths);
    case "sequence":
      return sum(widths);
  }
}

/** How many bytes an attempt can pass over, given what an endless repeat counts for. */
function extentOf(node: Node, endless: (body: number, min: number) => number): number {
  if (node.type === "byte") return 1;
  if (node.type === "reference") return Infinity;
  const extents = childrenOf(node).map((child) => extentOf(child, endless));
  if (node.type === "choice") return Math.max(...extents);
  if (node.type !== "repeat") return sum(extents);
  return node.max === Infinity ? endless(extents[0]!, node.min) : times(node.max, extents[0]!);
}

/** How far from its start an attempt can look. */
export function reachOf(tree: Node): number {
  return extentOf(tree, () => Infinity) + 1;
}

/** How far into a run of one byte, from either end, the pattern can tell places apart. */
export function runContextOf(tree: Node): number {
  return extentOf(tree, (body, min) => (min + 2) * body + RUN_PERIOD) + RUN_PERIOD;
}

function fitsRunOf(byte: number, node: Node): boolean {
  const fits = (child: Node): boolean => fitsRunOf(byte, child);
  if (node.type === "byte") return node.set[byte] === 1;
  if (node.type === "repeat") return node.min === 0 || fits(node.body);
  if (node.type === "choice") return node.parts.some(fits);
  return node.type !== "sequence" || node.parts.every(fits);
}

/**
 * The bytes whose long runs can lose their middle with no change to what matches. That holds if
 * each endless repeat either cannot go round inside the run, or does so in steps that divide
 * RUN_PERIOD.
 */
export function collapsible(tree: Node): ByteSet {
  const uneven = descendants(tree).flatMap((node) => {
    if (node.type !== "repeat" || node.max < Infinity) return [];
    const width = widthOf(node.body, "max");
    return width === widthOf(node.body, "min") && RUN_PERIOD % width === 0 ? [] : [node.body];
  });
  return setWhere((byte) => !uneven.some((body) => fitsRunOf(byte, body)));
}
