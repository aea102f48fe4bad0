// Writes down what each of our attachments overwrites. looks.ts says why, and reads it back.

import { orNothing } from "../error.ts";
import { currentNamespace } from "../process/mappings.ts";
import { findNamespaces } from "../process/namespaces.ts";
import { effectiveUid } from "../sys/credentials.ts";
import { lookUp, namesIn, unlink } from "../sys/directory.ts";
import { type File, OPEN } from "../sys/file.ts";
import type { Mapping } from "../sys/mapping.ts";
import { processExists } from "../sys/process.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";
import {
  currentPidSpace,
  fingerprintOf,
  type LookRecord,
  MOST_EARLIER_USERS,
  MOST_VISITS,
  parseRecordName,
  readRecord,
  recordName,
  STAGING_PREFIX,
  type Trace,
  type Visit,
  writeRecord,
} from "./look_record.ts";
import { Looks, type Recollection } from "./looks.ts";
import { findRecordDirectories, openOwnRecords } from "./state_directory.ts";

const LOCK_NAME = ".lock";
const LOCK_WAIT_MS = 5000;
/** A record from another boot or PID namespace cannot be checked from here. */
const UNCHECKED_SECONDS = 30 * 86400;
/** How long a run of looks shares one directory, and one search for other users' directories. */
const SESSION_MS = 1000;

/** The recorded visits that the kernel shows now, or may show later. */
function visitsToKeep({ lpid, atime }: SegmentStatus, recalled: Recollection): Visit[] {
  // A visitor that is still attached will be the last user when it detaches.
  const visits = (recalled.ownRecord?.visits ?? []).filter(({ pid }) =>
    pid === lpid || (pid !== Deno.pid && processExists(pid))
  );
  if (!recalled.before) return visits;
  // The latest attach may be that of a visitor who has gone, so its time is carried on.
  return [...visits.filter(({ pid }) => pid !== lpid), { pid: lpid, atime, unsettled: false }];
}

/** Only a user that may be alive can keep a segment, so dead ones never crowd it out. */
function usersToKeep(users: Trace[]): Trace[] {
  const byPid = new Map<number, Trace>();
  for (const user of users) {
    if (byPid.size === MOST_EARLIER_USERS) break;
    if (user.lpid !== 0 && !byPid.has(user.lpid) && processExists(user.lpid)) {
      byPid.set(user.lpid, user);
    }
  }
  return [...byPid.values()];
}

/** Writes our records of looks at one IPC namespace. */
class Recorder {
  readonly namespace = currentNamespace();
  readonly expires = performance.now() + SESSION_MS;
  readonly directory = openOwnRecords();
  readonly #looks = new Looks({ listing: false });

  /** Keeps other looks of ours from coming between a record and its attach. */
  lock(): File | undefined {
    const flags = OPEN.CREATE | OPEN.NOFOLLOW | OPEN.NONBLOCK;
    const lock = orNothing(() => this.directory?.openChild(LOCK_NAME, flags));
    orNothing(() => lock?.lock(LOCK_WAIT_MS));
    return lock;
  }

  /** Records what our next attach or detach will overwrite. False if that cannot be written. */
  note(status: SegmentStatus, step: "attach" | "detach"): boolean {
    const { directory } = this;
    if (!directory) return false;
    const recalled = this.#looks.recall(status);
    const { lpid, atime, dtime } = status;
    const visit = step === "attach"
      ? { pid: Deno.pid, atime: Math.floor(Date.now() / 1000), unsettled: status.nattch > 0 }
      : { pid: Deno.pid, atime, unsettled: false };
    const record: LookRecord = {
      world: currentPidSpace(),
      segment: fingerprintOf(status),
      before: recalled.before ?? { lpid, atime, dtime },
      earlierUsers: usersToKeep(recalled.earlierUsers),
      visits: [...visitsToKeep(status, recalled), visit].slice(-MOST_VISITS),
    };
    const written = orNothing(() => {
      writeRecord(directory, recordName(this.namespace, status.id), record);
      return true;
    });
    return written ?? false;
  }

  /** Drops the records of segments and namespaces that have gone. */
  prune(): void {
    const { directory } = this;
    if (!directory) return;
    let known: ReturnType<typeof findNamespaces> | undefined;
    const isStale = (name: string): boolean => {
      if (name.startsWith(STAGING_PREFIX)) return true;
      const subject = parseRecordName(name);
      if (!subject) return false;
      const { namespace, id } = subject;
      if (namespace === this.namespace) return !statAny(id);
      if (readRecord(directory, name)?.record.world === currentPidSpace()) {
        known ??= findNamespaces();
        if (known.namespaces.some(({ label }) => label.inode === namespace)) return false;
        if (known.hiddenProcesses === 0) return true;
      }
      return Date.now() / 1000 - (lookUp(directory, name)?.modified ?? 0) > UNCHECKED_SECONDS;
    };
    using _lock = this.lock();
    orNothing(() => namesIn(directory).filter(isStale).forEach((name) => unlink(directory, name)));
  }
}

let current: Recorder | undefined;
let nextPruning = 0;

function recorder(): Recorder {
  if (current?.namespace === currentNamespace() && performance.now() < current.expires) {
    return current;
  }
  current?.directory?.close();
  current = new Recorder();
  if (performance.now() >= nextPruning) current.prune();
  nextPruning = performance.now() + 60 * SESSION_MS;
  return current;
}

export interface Visitor {
  mapping: Mapping;
  /** Whether what it overwrote is in a record that root's `clean` can rely on. */
  remembered: boolean;
}

/** A plain user's records go at logout, and root may not find them, so only root's are relied on. */
export function recordsAreReliable(): boolean {
  return effectiveUid() === 0;
}

/** Records who has used the segment while we were attached, before our detach overwrites that. */
function noteDetach(atAttach: SegmentStatus): void {
  const now = statAny(atAttach.id);
  if (!now) return;
  const wasAlone = atAttach.nattch === 0 && now.lpid === Deno.pid && now.dtime === atAttach.dtime;
  if (wasAlone) return;
  const records = recorder();
  using _lock = records.lock();
  records.note(statAny(now.id) ?? now, "detach");
}

/** Attaches with `attach`, having recorded what that and the detach overwrite, if that can be. */
export function recordingLook(id: number, attach: () => Mapping): Visitor {
  const records = recorder();
  using _lock = records.lock();
  const status = statAny(id);
  const recorded = status !== undefined && records.note(status, "attach");
  const mapping = attach();
  mapping.withholdFromChildren();
  if (recorded) {
    mapping.beforeDetach = (): void => {
      if (currentNamespace() === records.namespace) noteDetach(status);
    };
  }
  return { mapping, remembered: recorded && recordsAreReliable() };
}

/** For after removals, whose records are then stale. Makes no directory where there is none. */
export function pruneRecords(): void {
  if (!current && findRecordDirectories().length === 0) return;
  const records = new Recorder();
  records.prune();
  records.directory?.close();
}
