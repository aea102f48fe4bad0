// Attaching a segment overwrites its last user and its times, which may be the only sign that it is
// in use. So each look is recorded (look_recorder.ts), and this file reads the records back.
//
// - Our own record gives back the values from before our look, while the kernel still shows it.
// - Anybody's record can name an earlier user. That can keep a segment, and never hastens its
//   removal, so a record that another user has forged does no harm to data.
// - A record counts only in the PID namespace that made it. That of a segment which has gone is
//   deleted by the next read or removal.
// - If `attach` is killed after another process has used the segment, that process is lost from the
//   record. The segment is then not called an orphan until it is next used.

import { orNothing } from "../error.ts";
import { SLACK_SECONDS } from "../process/clock.ts";
import { currentNamespace } from "../process/mappings.ts";
import { isOnlyOurs, namesIn } from "../sys/directory.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import {
  describes,
  type LookRecord,
  parseRecordName,
  readRecord,
  recordName,
  type Trace,
} from "./look_record.ts";
import { findRecordDirectories, openRecords, type RecordDirectory } from "./state_directory.ts";

/** What is remembered of a segment from before shmscope attached it. */
export interface Recollection {
  /** By our own record; null unless the kernel still shows our visit. */
  before: Trace | null;
  /** The last users that anybody's looks have overwritten. */
  earlierUsers: Trace[];
  ownRecord: LookRecord | null;
}

const NOTHING: Recollection = { before: null, earlierUsers: [], ownRecord: null };
/** How long after its record an attach may come. */
const ATTACH_SECONDS = 2;

/** What `now` would be without the record's visits, if it shows one of them. */
function undoVisits({ visits, before }: LookRecord, now: Trace): Trace | null {
  const visit = visits.findLast(({ pid }) => pid === now.lpid);
  if (!visit || now.atime < visit.atime - SLACK_SECONDS) return null;
  const lastAttachWasVisit = visits.some(({ atime }) =>
    now.atime >= atime - SLACK_SECONDS && now.atime <= atime + ATTACH_SECONDS
  );
  // A killed visitor could not note who came meanwhile. Pid 0 stands for a user that is unknown.
  if (!lastAttachWasVisit) return { lpid: 0, atime: now.atime, dtime: now.dtime };
  const dtime = visit.unsettled ? now.dtime : before.dtime;
  return { lpid: before.lpid, atime: before.atime, dtime };
}

/** The records of looks at this thread's IPC namespace, by every user. */
export class Looks {
  readonly #namespace = currentNamespace();
  readonly #listing: boolean;
  #directories: RecordDirectory[] | undefined;
  #recordedIds: Set<number> | undefined;

  /** A listing makes each recall quick, but misses the records that are written after it. */
  constructor({ listing = true } = {}) {
    this.#listing = listing;
  }

  recall(status: SegmentStatus): Recollection {
    if (status.lpid === 0) return NOTHING;
    this.#directories ??= findRecordDirectories();
    if (this.#listing) {
      this.#recordedIds ??= this.#listIds(this.#directories);
      if (!this.#recordedIds.has(status.id)) return NOTHING;
    }
    const recalled: Recollection = { before: null, earlierUsers: [], ownRecord: null };
    for (const place of this.#directories) {
      using directory = openRecords(place);
      const found = directory && readRecord(directory, recordName(this.#namespace, status.id));
      if (!found || !describes(found.record, status)) continue;
      const { record } = found;
      const before = undoVisits(record, status);
      if (found.ours && isOnlyOurs(directory) && !recalled.ownRecord) {
        recalled.ownRecord = record;
        recalled.before = before;
      } else if (before) {
        recalled.earlierUsers.push(before);
      }
      // A user with no known pid can never be seen to die, so it counts only while the visit shows.
      const known = [record.before, ...record.earlierUsers].filter(({ lpid }) => lpid !== 0);
      recalled.earlierUsers.push(...known);
    }
    return recalled;
  }

  #listIds(directories: RecordDirectory[]): Set<number> {
    const ids = new Set<number>();
    for (const place of directories) {
      using directory = openRecords(place);
      const names = directory && orNothing(() => namesIn(directory));
      for (const name of names ?? []) {
        const subject = parseRecordName(name);
        if (subject?.namespace === this.#namespace) ids.add(subject.id);
      }
    }
    return ids;
  }
}
