import type { Listed } from "../segment/census.ts";
import type { AnySegment } from "../segment/segment.ts";
import type { SemaphoreSet } from "../sysv/semaphores.ts";

/** Why a segment may go. `presumed` has data, and only its processes are known to be gone. */
export type Basis = "empty" | "known-leak" | "presumed";

export interface Verdict {
  /** `denied` is a removal that the caller has no right to make. */
  verdict: "remove" | "keep" | "denied";
  basis: Basis | null;
  detail: string;
}

export interface Result {
  /** `marked` means that it is still held, so nothing has been freed. */
  outcome: "removed" | "marked" | "kept" | "gone" | "failed";
  detail: string;
  backup: string | null;
}

/** One line of a plan, and of the audit record. */
export type Entry = Listed & Verdict & {
  outcome: Result["outcome"] | null;
  backup: string | null;
  /** The semaphore set of its key, if it is to go and has one. */
  semaphoreSet: SemaphoreSet | null;
};

export function keep(detail: string): Verdict {
  return { verdict: "keep", basis: null, detail };
}

export function result(
  outcome: Result["outcome"],
  detail: string,
  backup: string | null = null,
): Result {
  return { outcome, detail, backup };
}

export const GONE: Result = result("gone", "something else removed it first");

export const INTERRUPTED: Result = result("kept", "the run was interrupted");

/** Takes over `segment`: a plan may have a million entries. */
export function entryOf(segment: AnySegment, verdict: Verdict): Entry {
  return Object.assign(segment, verdict, { outcome: null, backup: null, semaphoreSet: null });
}

export function settle(entry: Entry, { outcome, detail, backup }: Result): void {
  entry.outcome = outcome;
  entry.backup = backup;
  entry.detail = detail || entry.detail;
  if (outcome === "kept") entry.basis = null;
}
