import { FILE_FAMILIES, type FileFamily } from "../memfile/refs.ts";
import type { Holder } from "../process/holders.ts";
import type { ProcessFate } from "../process/liveness.ts";
import type { State } from "./state.ts";

/** Every family, in the order of a listing. */
export const FAMILIES: readonly Family[] = ["sysv", ...FILE_FAMILIES];

/** System V, files under /dev/shm, `memfd_create`, and shared anonymous mappings. */
export type Family = "sysv" | FileFamily;

/** All that is known about a System V segment without attaching it, as `list --json` prints it. */
export interface Segment {
  /** Which kind of shared memory it is. */
  family: "sysv";
  /** A name that every command takes: here, the id. */
  ref: string;
  /** System V segments have no name. */
  name: null;
  /** Bytes in a huge page; null for ordinary pages, or if that cannot be told. */
  hugePageSize: number | null;
  /** The shmid. */
  id: number;
  /** As `ipcs` prints it: `"0xdeadbeef"`. */
  key: string;
  /** In octal: `"0640"`. */
  mode: string;
  /** Bytes. */
  size: number;
  /** The digits of a size past 2^53, which `size` can only come near. Absent otherwise. */
  exactSize?: string;
  /** Bytes in memory; null if the kernel does not say. */
  rss: number | null;
  /** Bytes in swap; null if the kernel does not say. */
  swap: number | null;
  /** The owner. */
  uid: number;
  /** The owning group. */
  gid: number;
  /** The creating user. */
  cuid: number;
  /** The creating group. */
  cgid: number;
  /** The creating process. */
  cpid: number;
  /** The last process to attach or detach. */
  lpid: number;
  /** How many mappings there are, in all processes. */
  nattch: number;
  /** The last attach, in ISO 8601; null if never. */
  atime: string | null;
  /** The last detach; null if never. */
  dtime: string | null;
  /** Creation, or the last change of owner or mode. */
  ctime: string | null;
  /** `lpid`, `atime` and `dtime` before shmscope attached it, while the kernel still shows that. */
  beforeLook: { lpid: number; atime: string | null; dtime: string | null } | null;
  /** Whether it is locked against swapping. */
  locked: boolean;
  /** Whether it is in use. */
  state: State;
  /** The state explained, for people. */
  reason: string;
  /** The inode of its IPC namespace. */
  namespace: number;
  /** The owner's name, or the uid if it has none. */
  owner: string;
  /** What became of `cpid`. */
  creator: ProcessFate;
  /** What became of `lpid`; null if the segment was never attached. */
  lastUser: ProcessFate | null;
  /** The processes that have it attached, as far as the caller can see. */
  holders: Holder[];
  /** False if `holders` accounts for less than `nattch`. */
  holdersComplete: boolean;
}

type OnlySysv =
  | "id"
  | "key"
  | "cuid"
  | "cgid"
  | "cpid"
  | "lpid"
  | "nattch"
  | "dtime"
  | "beforeLook"
  | "locked"
  | "creator"
  | "lastUser";

/** The same for shared memory that is a file. The fields that only System V has are null. */
export interface FileSegment
  extends Omit<Segment, OnlySysv | "family" | "name" | "mode" | "gid">, Record<OnlySysv, null> {
  /** Which kind of shared memory it is. */
  family: FileFamily;
  /** Its name in /dev/shm, now or before it was unlinked, or a memfd's. Untrusted text. */
  name: string | null;
  /** In octal. Null, as are `gid` and the times, if it is only mapped and the caller is not root. */
  mode: string | null;
  /** The owning group. */
  gid: number | null;
  /** The last write through a descriptor. Most writes through a mapping do not set it. */
  mtime: string | null;
  /** As `MAJOR:MINOR`. */
  device: string;
  /** In decimal, since it may pass 2^53. */
  inode: string;
  /** Whether it was in /dev/shm and has lost its name. */
  unlinked: boolean;
  /** The known program that gives such names. */
  program: string | null;
  /** The process whose /dev/shm it is in, for `--target`; null for the caller's own. */
  target: number | null;
  /** The directory that stood in for /dev/shm, with `--dir`. Absent otherwise. */
  directory?: string;
}

/** Shared memory of any family. */
export type AnySegment = Segment | FileSegment;

/** For messages: `segment 7`, or the ref. */
export function labelOf({ id, ref }: Pick<AnySegment, "id" | "ref">): string {
  return id === null ? ref : `segment ${id}`;
}

/** The same at the start of a sentence. */
export function titleOf({ id, ref }: Pick<AnySegment, "id" | "ref">): string {
  return id === null ? ref : `Segment ${id}`;
}

/** The latest of a segment's times, leaving out our own looks. Empty if it has none. */
export function lastTouchOf(segment: AnySegment): string {
  const { atime, dtime } = segment.beforeLook ?? segment;
  let latest = segment.ctime ?? "";
  if (atime && atime > latest) latest = atime;
  if (dtime && dtime > latest) latest = dtime;
  return latest;
}

/** Seconds since then; negative if the clock went backwards. */
export function ageOf(segment: AnySegment, now: number = Date.now()): number {
  const latest = lastTouchOf(segment);
  return latest ? (now - Date.parse(latest)) / 1000 : 0;
}

export function isInUse({ nattch, holders }: AnySegment): boolean {
  return (nattch ?? holders.length) > 0;
}

export function isSysvAlone(families: readonly Family[]): boolean {
  return families.every((family) => family === "sysv");
}

/** Puts the digits of a size past 2^53 just after it, where the JSON printer looks for them. */
export function withExactSize<T extends AnySegment>(segment: T, exactSize: string | undefined): T {
  if (exactSize === undefined) return segment;
  return Object.fromEntries(
    Object.entries(segment).flatMap((field) =>
      field[0] === "size" ? [field, ["exactSize", exactSize]] : [field]
    ),
  ) as T;
}
