// The file that records one user's looks at one segment.

import { orNothing } from "../error.ts";
import { namespaceOf, tryReadProcText } from "../proc/read.ts";
import { isOnlyOurs, rename, unlink } from "../sys/directory.ts";
import { type File, OPEN } from "../sys/file.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { AT_SYMLINK_NOFOLLOW, tryStatx } from "../sys/status.ts";

/** What an attach and a detach overwrite. */
export type Trace = Pick<SegmentStatus, "lpid" | "atime" | "dtime">;

/** One attachment by shmscope. */
export interface Visit {
  pid: number;
  /** The segment's atime while this visit is the latest. */
  atime: number;
  /** Whether others were attached too, and it has yet to note what they did meanwhile. */
  unsettled: boolean;
}

export interface LookRecord {
  /** Which boot and PID namespace its pids are of. */
  world: string;
  /** The segment's fingerprint. */
  segment: string;
  /** What the visits have overwritten. */
  before: Trace;
  /** The last users that earlier looks overwrote, if they were alive at the latest look. */
  earlierUsers: Trace[];
  visits: Visit[];
}

export const MOST_VISITS = 256;
export const MOST_EARLIER_USERS = 16;
const MOST_BYTES = 32768;

let pidSpace: string | undefined;

/** Names this boot and this PID namespace, outside which a pid means nothing. */
export function currentPidSpace(): string {
  if (pidSpace === undefined) {
    const boot = tryReadProcText("/proc/sys/kernel/random/boot_id")?.trim();
    pidSpace = `${boot} ${namespaceOf("self", "pid")}`;
  }
  return pidSpace;
}

export function recordName(namespace: number, id: number): string {
  return `${namespace}-${id}`;
}

export function parseRecordName(name: string): { namespace: number; id: number } | undefined {
  const match = /^(\d+)-(\d{1,10})$/.exec(name);
  return match ? { namespace: Number(match[1]), id: Number(match[2]) } : undefined;
}

/** What never changes in a segment's life. Ids and namespace inodes both come round again. */
export function fingerprintOf({ id, size, cpid, cuid, cgid }: SegmentStatus): string {
  return `${id} ${size} ${cpid} ${cuid} ${cgid}`;
}

export function describes(record: LookRecord, status: SegmentStatus): boolean {
  return record.world === currentPidSpace() && record.segment === fingerprintOf(status);
}

const isCount = (value: unknown): boolean => value === Number(value) >>> 0;
const isTrace = (trace: Trace): boolean =>
  [trace.lpid, trace.atime, trace.dtime].every(isCount) && trace.lpid < 2 ** 31;

function parse(text: string): LookRecord | undefined {
  try {
    const record = JSON.parse(text) as LookRecord & { hearsay: Trace[] };
    // Older releases wrote the list under another name.
    record.earlierUsers ??= record.hearsay;
    const sound = typeof record.world === "string" &&
      [record.before, ...record.earlierUsers].every(isTrace) &&
      record.visits.every(({ pid, atime }) => isCount(pid) && isCount(atime));
    return sound ? record : undefined;
  } catch {
    // Anyone may have written it.
    return undefined;
  }
}

export interface FoundRecord {
  record: LookRecord;
  /** Whether only we can have written the file. */
  ours: boolean;
}

export function readRecord(directory: File, name: string): FoundRecord | undefined {
  const { type, size = 0 } = tryStatx(directory.fd, name, AT_SYMLINK_NOFOLLOW) ?? {};
  if (type !== "file" || size > MOST_BYTES) return undefined;
  return orNothing(() => {
    using file = directory.openChild(name, OPEN.NOFOLLOW | OPEN.NONBLOCK);
    if (file.stat().type !== "file") return undefined;
    const bytes = new Uint8Array(size);
    file.readAt(bytes, 0);
    const record = parse(new TextDecoder().decode(bytes));
    return record && { record, ours: isOnlyOurs(file) };
  });
}

export const STAGING_PREFIX = ".next-";

/** A reader, and the run after a kill, see the old record or the new. */
export function writeRecord(directory: File, name: string, record: LookRecord): void {
  const staging = STAGING_PREFIX + Deno.pid;
  try {
    using file = directory.openChild(staging, OPEN.CREATE_NEW | OPEN.READ_WRITE);
    file.write(new TextEncoder().encode(JSON.stringify(record)));
    file.chmod(0o644);
    rename(directory, staging, directory, name, { replace: true });
  } catch (error) {
    unlink(directory, staging);
    throw error;
  }
}
