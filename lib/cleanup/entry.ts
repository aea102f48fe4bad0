import type { Listed } from "../segment/census.ts";
import type { Basis } from "../segment/judgement.ts";
import type { AnySegment } from "../segment/segment.ts";
import type { FileStatus } from "../sys/status.ts";
import type { SemaphoreSet } from "../sysv/semaphores.ts";

/** What a plan says is to be done with an object. */
export interface Verdict {
  /** `denied` is a removal that the caller has no right to make. */
  verdict: "remove" | "keep" | "denied";
  basis: Basis | null;
  detail: string;
}

/** What became of an object. */
export interface Result {
  /** `marked` means that it is still held, so nothing has been freed. */
  outcome: "removed" | "marked" | "kept" | "gone" | "failed";
  detail: string;
  backup: string | null;
}

/** One line of the audit record. */
export type AuditRecord =
  & Listed
  & Verdict
  & Pick<Entry, "undecided" | "outcome" | "backup" | "semaphoreSet">;

/** Only the first two are shared memory. The others go with the files of a job. */
export type EntryType = "segment" | FileStatus["type"];

export function keep(detail: string): Verdict {
  return { verdict: "keep", basis: null, detail };
}

export function deny(detail: string): Verdict {
  return { verdict: "denied", basis: null, detail };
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

/** One object of a plan. A plan may have a million, so each is described only as it is printed. */
export abstract class Entry implements Verdict {
  verdict: Verdict["verdict"] = "keep";
  basis: Basis | null = null;
  detail = "";
  outcome: Result["outcome"] | null = null;
  backup: string | null = null;
  /** The semaphore set of its key, if it is to go and has one. */
  semaphoreSet: SemaphoreSet | null = null;
  /** Undefined unless every namespace is cleaned. */
  container: string | null | undefined = undefined;

  /** Null for a file. */
  abstract get id(): number | null;
  /** Null unless it is a file that has, or had, a name. */
  abstract readonly name: string | null;
  abstract get type(): EntryType;
  abstract get size(): number;
  /** Bytes in memory and in swap. */
  abstract get memory(): number;
  /** A new description of the object as it was when the plan was made. */
  abstract describe(): AnySegment;

  /** Whether its header, which has not been read, may yet show that it must stay. */
  get undecided(): boolean {
    return false;
  }

  decide({ verdict, basis, detail }: Verdict): void {
    this.verdict = verdict;
    this.basis = basis;
    this.detail = detail;
  }

  settle({ outcome, detail, backup }: Result): void {
    this.outcome = outcome;
    this.backup = backup;
    this.detail = detail || this.detail;
    if (outcome === "kept") this.basis = null;
  }

  record(): AuditRecord {
    const { verdict, undecided, basis, detail, outcome, backup, semaphoreSet, container } = this;
    const decided = { verdict, undecided, basis, detail, outcome, backup, semaphoreSet, container };
    return Object.assign(this.describe(), decided);
  }
}
