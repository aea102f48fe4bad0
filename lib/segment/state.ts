import { plural } from "../format.ts";
import { type Holder, unseenAttachments } from "../process/holders.ts";

export const STATES = ["attached", "pending", "idle", "orphan", "unknown"] as const;

/** What a segment's holders, its processes and its program say about whether it is in use. */
export type State = "attached" | "pending" | "idle" | "orphan" | "unknown";

export interface Judgement {
  state: State;
  /** The evidence. */
  reason: string;
  /** For an orphan, whether its program is known never to come back for it. */
  knownLeak?: boolean;
  /** The flag of `clean` that would set this evidence aside. */
  waiver?: string;
}

/** Evidence that the user has chosen to set aside. */
export interface Waivers {
  includePersistent?: boolean;
  includeUnknown?: boolean;
  ignoreLastUser?: boolean;
}

export function describeHolding(nattch: number, holders: Holder[]): string {
  const unseen = unseenAttachments(nattch, holders);
  const seen = `held by ${plural(holders.length, "process")}`;
  if (unseen === 0) return seen;
  const hidden = `${plural(unseen, "attachment")} not visible from here`;
  return holders.length ? `${seen}, and ${hidden}` : hidden;
}
