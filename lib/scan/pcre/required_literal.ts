// Chooses the required literal: bytes in a row that every match contains, which SIMD finds faster
// than PCRE2 can try the pattern. Each of them may be a class, so `[0-9a-f]{32}` counts too.

import { alphabetOf, widthOf } from "./analysis.ts";
import { type ByteSet, union } from "./byte_set.ts";
import type { Node } from "./syntax.ts";

export const PROBES = 4;
/** The kernel for runs sees only those that touch the edge of a vector. */
const SHORTEST_RUN = 16;
/** The most bytes of a literal that are considered, so the farthest that a probe lies. */
export const MAX_LITERAL_BYTES = 64;
const MAX_HIT_RATE = 0.2;

/** One of the rarest bytes of a literal, and how far into it that is. */
export interface Probe {
  set: ByteSet;
  offset: number;
}

/** It is found either by a few probes, or as a run of bytes of one class. */
export type RequiredLiteral = {
  /** The bytes that a match may have before the literal, and how many. */
  prefix: { set: ByteSet; longest: number };
} & ({ probes: Probe[] } | { run: ByteSet; length: number });

/** One byte of every match, or some bytes that are `unknown`. */
type Element = ByteSet | { unknown: Node };

const isKnown = (element: Element): element is ByteSet => element instanceof Uint8Array;

function leading(elements: Element[]): ByteSet[] {
  const end = elements.findIndex((element) => !isKnown(element));
  return elements.slice(0, end < 0 ? undefined : end) as ByteSet[];
}

function choiceElements(node: Node, branches: Element[][]): Element[] {
  const heads = branches.map(leading);
  const length = Math.min(...heads.map((head) => head.length));
  const shared = Array.from({ length }, (_, i) => union(heads.map((head) => head[i]!)));
  return branches.every((elements) => elements.length === length)
    ? shared
    : [...shared, { unknown: node }];
}

/** `fromEnd` puts the certain part of a repeat or a choice last, next to what follows it. */
function elementsOf(node: Node, fromEnd: boolean): Element[] {
  if (node.type === "byte") return [node.set];
  if (widthOf(node, "max") === 0) return [];
  const facing = (elements: Element[]): Element[] => fromEnd ? elements.toReversed() : elements;
  if (node.type === "choice") {
    return facing(
      choiceElements(node, node.parts.map((part) => facing(elementsOf(part, fromEnd)))),
    );
  }
  if (node.type === "sequence") return node.parts.flatMap((part) => elementsOf(part, fromEnd));
  if (node.type !== "repeat") return [{ unknown: node }];
  const body = elementsOf(node.body, fromEnd);
  const count = Math.min(node.min, Math.ceil(MAX_LITERAL_BYTES / body.length));
  const certain = Array.from({ length: count }, () => body).flat();
  if (count === node.max) return certain;
  const rest = { unknown: { ...node, min: 0, max: node.max - count } };
  if (fromEnd) return [rest, ...certain];
  return [...certain, rest];
}

/** The pattern read forwards, and with each number of its first parts read from their ends. */
function alignmentsOf(tree: Node): Element[][] {
  const flat = (node: Node): Node[] => node.type === "sequence" ? node.parts.flatMap(flat) : [node];
  const parts = flat(tree).slice(0, MAX_LITERAL_BYTES);
  const [forward, backward] = [false, true].map((end) =>
    parts.map((part) => elementsOf(part, end))
  );
  const turns = parts.flatMap((part, i) => part.type === "byte" ? [] : [i + 1]);
  return [0, ...turns].map((turn) => [...backward!.slice(0, turn), ...forward!.slice(turn)].flat());
}

/** A guess at how often a byte turns up, in a mix of text, binary data and empty memory. */
const FREQUENCY = Float64Array.from({ length: 256 }, (_, byte) => {
  if (byte === 0 || byte === 0x20) return 0.1;
  if (byte >= 0x61 && byte <= 0x7a) return 0.015;
  return byte >= 0x2c && byte <= 0x39 ? 0.006 : 0.0015;
});
const hitRates = new WeakMap<ByteSet, number>();

function hitRateOf(set: ByteSet): number {
  if (!hitRates.has(set)) {
    hitRates.set(
      set,
      FREQUENCY.reduce((all, f, byte) => all + f * set[byte]!, 0),
    );
  }
  return hitRates.get(set)!;
}

type Candidate = { hitRate: number } & ({ probes: Probe[] } | { run: ByteSet; length: number });

function candidatesIn(sets: ByteSet[]): Candidate[] {
  const probes = sets.map((set, offset) => ({ set, offset }))
    .sort((a, b) => hitRateOf(a.set) - hitRateOf(b.set)).slice(0, PROBES);
  const hitRate = probes.reduce((all, { set }) => all * hitRateOf(set), 1);
  if (sets.length < SHORTEST_RUN) return [{ probes, hitRate }];
  const run = union(sets);
  const { length } = sets;
  // Like bytes come together, so a run is far likelier than its bytes would be apart.
  return [{ probes, hitRate }, { run, length, hitRate: hitRateOf(run) ** (length / 4) }];
}

export function requiredLiteralOf(tree: Node): RequiredLiteral | undefined {
  let best: { candidate: Candidate; before: Element[] } | undefined;
  for (const elements of alignmentsOf(tree)) {
    for (let at = 0; at < elements.length; at++) {
      const sets = leading(elements.slice(at, at + MAX_LITERAL_BYTES));
      if (sets.length === 0) continue;
      for (const candidate of candidatesIn(sets)) {
        if (candidate.hitRate >= (best?.candidate.hitRate ?? MAX_HIT_RATE)) continue;
        best = { candidate, before: elements.slice(0, at) };
      }
      at += sets.length - 1;
    }
  }
  if (!best) return undefined;
  const parts = best.before.map((element): Node =>
    isKnown(element) ? { type: "byte", set: element } : element.unknown
  );
  const prefix = {
    set: alphabetOf(...parts),
    longest: widthOf({ type: "sequence", parts }, "max"),
  };
  return { ...best.candidate, prefix };
}
