import { type Evidence, proofOfUse } from "../evidence.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { Users } from "../process/liveness.ts";
import type { LivingProcess } from "../process/living.ts";
import type { Contents } from "../source/byte_source.ts";
import type { FileStatus } from "../sys/status.ts";
import type { FileRule } from "./file_rule.ts";

/** An unattached segment, and what is around it. */
export interface SegmentContext extends Users {
  row: SegmentRow;
  /** The segments of its namespace that something has attached. */
  attached: SegmentRow[];
  /** The living processes of a user with one of these names, in its namespace. */
  running(uid: number, names: RegExp): LivingProcess[];
  /** Given with its contents: whether /dev/shm may still have this file after the cleanup. */
  fileStays?(name: string): boolean;
}

/** A program whose shared memory we know. It must trust nothing that it reads. */
export interface Program {
  name: string;
  /** The files that it makes in /dev/shm. */
  files?: FileRule[];
  /** Names it for a file that no rule can, by what is beside that. This is no evidence. */
  alsoMakes?(name: string, status: FileStatus, exists: (name: string) => boolean): boolean;
  /** This and the rest are for System V. */
  hasKey?(key: number): boolean;
  hasHeader?(contents: Contents, key: number): boolean;
  decode?(contents: Contents, key: number): Record<string, unknown> | null;
  /**
   * Evidence on a segment that its key or its header has shown to be this program's. It can only
   * keep the segment: a plan reads no header, and `clean` removes no more than its plan says.
   */
  evidence?(context: SegmentContext, contents?: Contents): Evidence | undefined;
  /** Asked of every segment, for a program that can be known with no key and no look. */
  evidenceUnread?(context: SegmentContext): Evidence | undefined;
  /** Needed if `evidenceUnread` can keep a segment: whether it could keep one with this row. */
  mayNeed?(row: SegmentRow): boolean;
}

/** For a program that leaves its segments unattached by design. */
export function keptOnPurpose(name: string): () => Evidence {
  return () => proofOfUse(`${name} segments are kept on purpose`, ["--include-persistent"]);
}

/** A 64-bit field for JSON: a number where that is exact, else a decimal string. */
export function int64(view: DataView, offset: number): number | string {
  const value = view.getBigInt64(offset, true);
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

const decoder = new TextDecoder();

/** Empty if any of it is outside the segment. */
export function textAt(contents: Contents, offset: number, length: number): string {
  return decoder.decode(contents.view(offset, length));
}
