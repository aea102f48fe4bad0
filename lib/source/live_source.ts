import type { CopyableSource } from "./byte_source.ts";

/** Options for {@linkcode openSegment}. */
export interface ReadOptions {
  /** Fail rather than change the segment's atime, dtime and lpid. */
  noAttach?: boolean;
  /** Read even where holes cannot be told from data, and so may be allocated. */
  allowAllocate?: boolean;
}

/** The first three reach a System V segment; `borrow` and the last two reach a file. */
export type Route = "borrow" | "attach-file" | "attach-map" | "name" | "descriptor";

export interface LiveSource extends CopyableSource {
  readonly route: Route;
  /** The fields that this way of reading overwrites. */
  readonly changed: string[];
  /** Whether the reader itself counts in nattch. */
  readonly attached: boolean;
  mayHaveAllocated(): boolean;
}
