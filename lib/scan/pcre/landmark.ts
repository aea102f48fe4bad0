// Chooses something that every match contains, and that SIMD finds faster than PCRE2 can try.

import { type ByteSet, union } from "./byte_set.ts";
import { alphabetOf, widthOf } from "./measures.ts";
import type { Node } from "./syntax.ts";

export const PROBES = 4;
/** The kernel for runs sees only those that touch the edge of a vector. */
const SHORTEST_RUN = 16;
/** The most bytes of one stretch that are considered, so the farthest that a probe lies. */
export const LONGEST_STRETCH = 64;
const USELESS_CHANCE = 0.2;

export interface Probe {
  set: ByteSet;
  offset: number;
}

export type Landmark = {
  /** The bytes that a match may have before the landmark, and how many. */
  lead: { set: ByteSet; longest: number };
} & ({ probes: Probe[] } | { run: ByteSet; length: number });

/** One byte of every match, or some bytes that are `unknown`. */
type Step = ByteSet | { unknown: Node };

const isKnown = (step: Step): step is ByteSet => step instanceof Uint8Array;

function leading(steps: Step[]): ByteSet[] {
  const end = steps.findIndex((step) => !isKnown(step));
  return steps.slice(0, end < 0 ? undefined : end) as ByteSet[];
}

function choiceSteps(node: Node, branches: Step[][]): Step[] {
  const heads = branches.map(leading);
  const length = Math.min(...heads.map((head) => head.length));
  const shared = Array.from({ length }, (_, i) => union(heads.map((head) => head[i]!)));
  return branches.every((steps) => steps.length === length)
    ? shared
    : [...shared, { unknown: node }];
}

/** `fromEnd` puts the certain part of a repeat or a choice last, next to what follows it. */
function stepsOf(node: Node, fromEnd: boolean): Step[] {
  if (node.type === "byte") return [node.set];
  if (widthOf(node, "max") === 0) return [];
  const facing = (steps: Step[]): Step[] => fromEnd ? steps.toReversed() : steps;
  if (node.type === "choice") {
    return facing(choiceSteps(node, node.parts.map((part) => facing(stepsOf(part, fromEnd)))));
  }
  if (node.type === "sequence") return node.parts.flatMap((part) => stepsOf(part, fromEnd));
  if (node.type !== "repeat") return [{ unknown: node }];
  const body = stepsOf(node.body, fromEnd);
  const count = Math.min(node.min, Math.ceil(LONGEST_STRETCH / body.length));
  const certain = Array.from({ length: count }, () => body).flat();
  if (count === node.max) return certain;
  const rest = { unknown: { ...node, min: 0, max: node.max - count } };
  if (fromEnd) return [rest, ...certain];
  return [...certain, rest];
}

/** The pattern read forwards, and with each number of its first parts read from their ends. */
function readingsOf(tree: Node): Step[][] {
  const flat = (node: Node): Node[] => node.type === "sequence" ? node.parts.flatMap(flat) : [node];
  const parts = flat(tree).slice(0, LONGEST_STRETCH);
  const [forward, backward] = [false, true].map((end) => parts.map((part) => stepsOf(part, end)));
  const turns = parts.flatMap((part, i) => part.type === "byte" ? [] : [i + 1]);
  return [0, ...turns].map((turn) => [...backward!.slice(0, turn), ...forward!.slice(turn)].flat());
}

/** A guess at how often a byte turns up, in a mix of text, binary data and empty memory. */
const FREQUENCY = Float64Array.from({ length: 256 }, (_, byte) => {
  if (byte === 0 || byte === 0x20) return 0.1;
  if (byte >= 0x61 && byte <= 0x7a) return 0.015;
  return byte >= 0x2c && byte <= 0x39 ? 0.006 : 0.0015;
});
const chances = new WeakMap<ByteSet, number>();

function chanceOf(set: ByteSet): number {
  if (!chances.has(set)) {
    chances.set(
      set,
      FREQUENCY.reduce((all, f, byte) => all + f * set[byte]!, 0),
    );
  }
  return chances.get(set)!;
}

type Candidate = { chance: number } & ({ probes: Probe[] } | { run: ByteSet; length: number });

function candidatesIn(stretch: ByteSet[]): Candidate[] {
  const probes = stretch.map((set, offset) => ({ set, offset }))
    .sort((a, b) => chanceOf(a.set) - chanceOf(b.set)).slice(0, PROBES);
  const chance = probes.reduce((all, { set }) => all * chanceOf(set), 1);
  if (stretch.length < SHORTEST_RUN) return [{ probes, chance }];
  const run = union(stretch);
  const { length } = stretch;
  // Like bytes come together, so a run is far likelier than its bytes would be apart.
  return [{ probes, chance }, { run, length, chance: chanceOf(run) ** (length / 4) }];
}

export function landmarkOf(tree: Node): Landmark | undefined {
  let best: { candidate: Candidate; before: Step[] } | undefined;
  for (const steps of readingsOf(tree)) {
    for (let at = 0; at < steps.length; at++) {
      const stretch = leading(steps.slice(at, at + LONGEST_STRETCH));
      if (stretch.length === 0) continue;
      for (const candidate of candidatesIn(stretch)) {
        if (candidate.chance >= (best?.candidate.chance ?? USELESS_CHANCE)) continue;
        best = { candidate, before: steps.slice(0, at) };
      }
      at += stretch.length - 1;
    }
  }
  if (!best) return undefined;
  const parts = best.before.map((step): Node =>
    isKnown(step) ? { type: "byte", set: step } : step.unknown
  );
  const lead = { set: alphabetOf(...parts), longest: widthOf({ type: "sequence", parts }, "max") };
  return { ...best.candidate, lead };
}
