import type { Evidence } from "../evidence.ts";
import type { DetailedHolder } from "../process/holder_details.ts";
import type { PlacedMapping } from "../process/mappings.ts";
import type { LiveSource, ReadOptions } from "../source/live_source.ts";
import type { Access } from "../sysv/access.ts";
import type { SemaphoreSet } from "../sysv/semaphores.ts";
import type { AnySegment } from "./segment.ts";

export interface LookOptions extends ReadOptions {
  /** Told, in words, of any side effect that matters. */
  warn?(message: string): void;
}

/** What `inspect` adds to a description. */
export interface Details {
  /** All that speaks for and against a use of it. */
  evidence: Evidence[];
  group: string | null;
  access: Access;
  holders: DetailedHolder[];
  semaphoreSet: SemaphoreSet | null;
  /** A memfd's seals; null for anything else, or if it cannot be opened. */
  seals: string[] | null;
  rss?: number;
  swap?: number;
}

/** Live shared memory of any family, found and not yet touched. This is the one door to its bytes. */
export interface Live {
  readonly id: number | null;
  readonly ref: string;
  readonly size: number;
  describe(): AnySegment;
  /** A file's seals and swap can be learnt only by opening it, which `mayOpen` allows. */
  details(described: AnySegment, options?: { mayOpen: boolean }): Details;
  /** Where its holders have it, in the order of their addresses. */
  mappings(): PlacedMapping[];
  mayRead(): boolean;
  open(options: LookOptions): LiveSource;
  /** Writes within its size, and gives the bytes that were there. */
  overwrite(offset: number, bytes: Uint8Array, options: LookOptions): Uint8Array;
  /** Whether it has been removed, so that only this long-lived reader keeps its memory. */
  isAbandoned(source: LiveSource): boolean;
}
