import type { Evidence } from "../evidence.ts";
import { plural } from "../format.ts";
import { type Holder, unseenAttachments } from "../process/holders.ts";

export const STATES = ["attached", "pending", "idle", "orphan", "unknown"] as const;

/** What a segment's holders, its processes and its program say about whether it is in use. */
export type State = "attached" | "pending" | "idle" | "orphan" | "unknown";

function describeHolding(nattch: number, holders: Holder[]): string {
  const unseen = unseenAttachments(nattch, holders);
  const seen = `held by ${plural(holders.length, "process")}`;
  if (unseen === 0) return seen;
  const hidden = `${plural(unseen, "attachment")} not visible from here`;
  return holders.length ? `${seen}, and ${hidden}` : hidden;
}

/** `removal` says how the object has been removed already, if it has. */
export function evidenceOfHolders(nattch: number, holders: Holder[], removal?: string): Evidence {
  const holding = describeHolding(nattch, holders);
  return {
    kind: "proof-of-use",
    text: removal ? `${removal}, ${holding}` : holding,
    overrides: [],
    held: removal ? "pending" : "attached",
  };
}
