// The one place that decides whether an object is in use. `list`, `top`, `metrics` and `inspect`
// show the result. `clean` acts on it, and may only be more careful.

import type { Evidence, EvidenceKind, Override } from "../evidence.ts";
import type { State } from "./state.ts";

/** Why an object may go. `empty` is a segment with no data and no key, which only `clean` tells apart. */
export type Basis = "declared" | "known-leak" | "presumed" | "empty";

export interface Judgement {
  state: State;
  /** The piece of evidence that decided. */
  cause: Evidence;
  /** Null unless the state is `orphan`. */
  basis: Basis | null;
}

const STATE_WHEN_KEPT: Partial<Record<EvidenceKind, State>> = {
  "proof-of-use": "idle",
  "guess-of-use": "idle",
  "doubt": "unknown",
};

/** The strongest first. */
const REASONS_TO_GO: readonly { kind: EvidenceKind; basis: Basis }[] = [
  { kind: "declared", basis: "declared" },
  { kind: "proof-of-leak", basis: "known-leak" },
  { kind: "guess-of-leak", basis: "presumed" },
];

export function keeps({ kind }: Evidence): boolean {
  return kind in STATE_WHEN_KEPT;
}

/**
 * Any proof of use, guess of use or doubt keeps the object, unless one of `flags` sets it aside.
 * The first of them gives the state, so the evidence should come with the most telling first.
 */
export function judge(evidence: readonly Evidence[], flags: readonly Override[] = []): Judgement {
  let unproven = false;
  for (const piece of evidence) {
    const state = STATE_WHEN_KEPT[piece.kind];
    if (!state) continue;
    const used = piece.overrides.findLast((flag) => flags.includes(flag));
    if (!used) return { state: piece.held ?? state, cause: piece, basis: null };
    // Ignoring a doubt does not answer it.
    if (used === "--include-unknown") unproven = true;
  }
  for (const { kind, basis } of REASONS_TO_GO) {
    for (const cause of evidence) {
      if (cause.kind === kind) {
        return { state: "orphan", cause, basis: unproven ? "presumed" : basis };
      }
    }
  }
  throw new Error("The evidence neither keeps an object nor lets it go");
}

/** What a listing shows. */
export function stateAndReason(evidence: readonly Evidence[]): { state: State; reason: string } {
  const { state, cause } = judge(evidence);
  return { state, reason: cause.text };
}
