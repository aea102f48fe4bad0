import type { AnySegment } from "../segment/segment.ts";
import type { Judgement, Waivers } from "../segment/state.ts";
import { keep, type Verdict } from "./entry.ts";
import type { KeepList } from "./keep_list.ts";

export interface Policy extends Waivers {
  /** Seconds. */
  olderThan: number;
  /** Empty lists select everything. */
  owners: number[];
  keys: number[];
  minSize: number;
  /** Patterns for the files that the user vouches for. */
  names: string[];
  keep: KeepList;
  provenOnly: boolean;
}

export function keepFor({ reason, waiver }: Judgement): Verdict {
  return keep(waiver ? `${reason} (see ${waiver})` : reason);
}

/** Why the user's own choices spare a segment, if they do. `age` is in seconds. */
export function objectionTo(segment: AnySegment, age: number, policy: Policy): string | undefined {
  const listed = policy.keep.match(segment);
  if (listed) return `its ${listed} is on the keep list`;
  if (policy.owners.length && !policy.owners.includes(segment.uid)) return "does not match --owner";
  if (policy.keys.length && !policy.keys.includes(Number(segment.key ?? NaN))) {
    return "does not match --key";
  }
  if (segment.size < policy.minSize) return "smaller than --min-size";
  if (age < 0) return "its times are in the future: the clock went backwards";
  if (age < policy.olderThan) return `touched ${Math.floor(age)}s ago, within --older-than`;
  return undefined;
}

export function demandProof(verdict: Verdict, { provenOnly }: Policy): Verdict {
  if (!provenOnly || verdict.basis !== "presumed") return verdict;
  return keep(`${verdict.detail}, but its data is only presumed unneeded (see --proven-only)`);
}
