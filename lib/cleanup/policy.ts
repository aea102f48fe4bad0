// The user's choices for one run of `clean`, and the ways in which they keep more than the judgement.

import type { Evidence, Override } from "../evidence.ts";
import { keep, type Verdict } from "./entry.ts";
import type { Identity, KeepList } from "./keep_list.ts";
import type { Operands } from "./operands.ts";
import type { ScratchPattern } from "./scratch.ts";

export interface Policy {
  /** Without these, every object is considered. */
  operands?: Operands;
  /** Seconds. */
  olderThan: number;
  /** Empty lists select everything. */
  owners: number[];
  keys: number[];
  minSize: number;
  /** Patterns for the files that the user vouches for. */
  names: string[];
  scratch: ScratchPattern[];
  keep: KeepList;
  provenOnly: boolean;
  /** The flags that set evidence aside for every object. */
  overrides: readonly Override[];
}

/** What --older-than is, unless it is given. */
export const USUAL_AGE_MINUTES = 10;

/** How the reason ends for what would go if it were older. */
export const TOO_RECENT = "which is too recent (see --older-than)";

/**
 * Keeps an object for a piece of evidence, and names the flag that would set it aside. It never
 * names --name, which people take for a filter, nor --scratch where a living process may be the owner.
 */
export function keepFor({ text, overrides }: Evidence): Verdict {
  const flag = overrides.includes("--name")
    ? "--scratch"
    : overrides.find((other) => other !== "--scratch");
  return keep(flag ? `${text} (see ${flag})` : text);
}

/** Why the user's own choices spare an object, if they do. `age` is in seconds. */
export function objectionTo(
  object: Identity & { size: number },
  age: number,
  policy: Policy,
): string | undefined {
  const listed = policy.keep.match(object);
  if (listed) return `its ${listed} is on the keep list`;
  if (policy.owners.length && !policy.owners.includes(object.uid)) {
    return "it does not match --owner";
  }
  if (policy.keys.length && !policy.keys.includes(Number(object.key ?? NaN))) {
    return "it does not match --key";
  }
  if (object.size < policy.minSize) return "it is smaller than --min-size";
  if (age < 0) return "its times are in the future: the clock went backwards";
  if (age < policy.olderThan) return `it was used ${Math.floor(age)}s ago, ${TOO_RECENT}`;
  return undefined;
}

export function demandProof(verdict: Verdict, { provenOnly }: Policy): Verdict {
  if (!provenOnly || verdict.basis !== "presumed") return verdict;
  return keep(`${verdict.detail}, but that is no proof, so --proven-only keeps it`);
}
