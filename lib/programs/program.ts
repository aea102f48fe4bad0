import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { Users } from "../process/liveness.ts";
import { type LivingProcess, nameProcess } from "../process/living.ts";
import type { Origin, Owners, ProcessSort } from "../process/owners.ts";
import type { Contents } from "../source/byte_source.ts";

/** What a program's own ways say of a segment that nothing holds. */
export interface Opinion {
  /** `on-purpose` is needed too, but --include-persistent overrules it. Only files are `unknown`. */
  verdict: "needed" | "on-purpose" | "unknown" | "leak";
  reason: string;
}

/** An unattached segment, and what is around it. */
export interface Circumstances extends Users {
  row: SegmentRow;
  /** The segments of its namespace that something has attached. */
  attached: SegmentRow[];
  /** The living processes of a user with one of these names, in its namespace. */
  running(uid: number, names: RegExp): LivingProcess[];
}

/** A file in /dev/shm. */
export interface SharedFile extends Origin {
  name: string;
  /** Whether any process is seen to have it open, mapped or locked. */
  held: boolean;
  /** Undefined if it cannot be read without a trace. */
  read<T>(examine: (contents: Contents) => T): T | undefined;
}

/** A program's ways with /dev/shm. */
export interface FileHabits {
  names: RegExp;
  /** The sets that stay or go together. By default each file is alone. */
  group?(files: SharedFile[]): SharedFile[][];
  /** Judges a set of which none is held. */
  judge(files: SharedFile[], owners: Owners): Opinion | undefined;
}

/** Groups files by owner, and by the part of their names that `pattern` matches. */
export function groupedBy(pattern: RegExp): (files: SharedFile[]) => SharedFile[][] {
  return (
    files,
  ) => [
    ...Map.groupBy(files, ({ name, uid }) => `${uid} ${pattern.exec(name)?.at(-1) ?? name}`)
      .values(),
  ];
}

/** For files that their owner does not hold: a leak only once no process can be that owner. */
export function judgeByElders(
  files: SharedFile[],
  owners: Owners,
  sort: ProcessSort,
  what: string,
): Opinion {
  for (const file of files) {
    const elder = owners.elder(file, sort);
    if (!elder) continue;
    return {
      verdict: "needed",
      reason: `${what} ${nameProcess(elder)} is alive, and may be its owner`,
    };
  }
  const doubt = files.values().map((file) => owners.blindness(file)).find(Boolean);
  if (doubt) return { verdict: "unknown", reason: doubt };
  return { verdict: "leak", reason: `no ${what} of its user that could have made it is alive` };
}

/** A program whose segments we know. It must trust nothing that it reads. */
export interface Program {
  name: string;
  hasKey?(key: number): boolean;
  hasHeader?(contents: Contents): boolean;
  decode?(contents: Contents, key: number): Record<string, unknown> | null;
  /** Judges a segment that its key or its header has shown to be this program's. */
  judge?(circumstances: Circumstances, contents?: Contents): Opinion | undefined;
  /** Asked of every segment, for a program that can be known with no key and no look. */
  judgeUnread?(circumstances: Circumstances): Opinion | undefined;
  files?: FileHabits;
}

/** For a program that leaves its segments unattached by design. */
export function keptOnPurpose(name: string): () => Opinion {
  return () => ({ verdict: "on-purpose", reason: `${name} segments are kept on purpose` });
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
