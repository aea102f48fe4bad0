import { orNothing } from "../error.ts";
import { currentNamespace } from "../process/mappings.ts";
import { findNamespaces } from "../process/namespaces.ts";
import { lookUp, namesIn, unlink } from "../sys/directory.ts";
import { type File, OPEN } from "../sys/file.ts";
import type { Mapping } from "../sys/mapping.ts";
import { processExists } from "../sys/process.ts";
import { type SegmentStatus, statAny } from "../sys/shm.ts";
import {
  birthmarkOf,
  currentWorld,
  type LookRecord,
  MOST_VISITS,
  readRecord,
  recordName,
  STAGING_PREFIX,
  writeRecord,
} from "./look_record.ts";
import { describes, Looks } from "./looks.ts";
import { findRecordDirectories, openOwnRecords } from "./state_directory.ts";

const LOCK_NAME = ".lock";
const LOCK_WAIT_MS = 5000;
/** A record from another boot or PID namespace cannot be checked from here. */
const UNCHECKED_SECONDS = 30 * 86400;
/** How long a run of looks shares one directory, and one search for other users' directories. */
const SESSION_MS = 1000;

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
    const name = recordName(this.namespace, status.id);
    const found = readRecord(directory, name);
    const old = found?.ours && describes(found.record, status) ? found.record : null;
    const { before, hearsay } = this.#looks.recall(status, old);
    const { lpid, atime, dtime } = status;
    // One that is still attached will be the last user when it detaches.
    const others = (old?.visits ?? []).filter(({ pid }) =>
      pid === lpid || (pid !== Deno.pid && processExists(pid))
    );
    const visit = step === "attach"
      ? { pid: Deno.pid, atime: Math.floor(Date.now() / 1000), unsettled: status.nattch > 0 }
      : { pid: Deno.pid, atime, unsettled: false };
    // The latest attach may be that of a visitor who has gone, so its time is carried on.
    const latest = before ? [{ pid: lpid, atime, unsettled: false }] : [];
    const record: LookRecord = {
      world: currentWorld(),
      segment: birthmarkOf(status),
      before: before ?? { lpid, atime, dtime },
      hearsay,
      visits: [...others.filter(({ pid }) => !before || pid !== lpid), ...latest, visit].slice(
        -MOST_VISITS,
      ),
    };
    return orNothing(() => (writeRecord(directory, name, record), true)) ?? false;
  }

  /** Drops the records of segments and namespaces that have gone. */
  prune(): void {
    const { directory } = this;
    if (!directory) return;
    let known: ReturnType<typeof findNamespaces> | undefined;
    const isStale = (name: string): boolean => {
      if (name.startsWith(STAGING_PREFIX)) return true;
      const [, namespace, id] = /^(\d+)-(\d{1,10})$/.exec(name)?.map(Number) ?? [];
      if (id === undefined) return false;
      if (namespace === this.namespace) return !statAny(id);
      if (readRecord(directory, name)?.record.world === currentWorld()) {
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
  /** False if there was nowhere to record what it overwrote. */
  remembered: boolean;
}

/** Attaches with `attach`, having recorded what that and the detach overwrite, if that can be. */
export function recordingLook(id: number, attach: () => Mapping): Visitor {
  const records = recorder();
  using _lock = records.lock();
  const status = statAny(id);
  const remembered = status !== undefined && records.note(status, "attach");
  const mapping = attach();
  mapping.withholdFromChildren();
  if (!remembered) return { mapping, remembered };
  mapping.beforeDetach = (): void => {
    const now = currentNamespace() === records.namespace && statAny(id);
    // Alone from start to end, there is nothing new to note.
    if (!now || (status.nattch === 0 && now.lpid === Deno.pid && now.dtime === status.dtime)) {
      return;
    }
    const later = recorder();
    using _lock = later.lock();
    later.note(statAny(id) ?? now, "detach");
  };
  return { mapping, remembered };
}

/** For after removals, whose records are then stale. Makes no directory where there is none. */
export function pruneRecords(): void {
  if (!current && findRecordDirectories().length === 0) return;
  const records = new Recorder();
  records.prune();
  records.directory?.close();
}
