import { orNothing } from "../error.ts";
import { SLACK_SECONDS } from "../process/clock.ts";
import { currentNamespace } from "../process/mappings.ts";
import { isOnlyOurs, namesIn } from "../sys/directory.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import {
  birthmarkOf,
  currentWorld,
  type LookRecord,
  readRecord,
  recordName,
  type Trace,
} from "./look_record.ts";
import { findRecordDirectories, openRecords } from "./state_directory.ts";

/** What is remembered of a segment from before shmscope attached it. */
export interface Memory {
  /** By our own record; null unless the kernel still shows our visit. */
  before: Trace | null;
  /** By other users' records. These may keep a segment, and never hasten its removal. */
  hearsay: Trace[];
}

const NOTHING: Memory = { before: null, hearsay: [] };
const MOST_HEARSAY = 16;
/** How long after its record an attach may come. */
const ATTACH_SECONDS = 2;

export function describes(record: LookRecord, status: SegmentStatus): boolean {
  return record.world === currentWorld() && record.segment === birthmarkOf(status);
}

/** Whether the latest attach was one of these visits. */
function showsVisit({ visits }: LookRecord, { atime }: Trace): boolean {
  return visits.some((visit) =>
    atime >= visit.atime - SLACK_SECONDS && atime <= visit.atime + ATTACH_SECONDS
  );
}

/** What `now` would be without the record's visits, if it shows one of them. */
function undo(record: LookRecord, now: Trace): Trace | undefined {
  const visit = record.visits.findLast(({ pid }) => pid === now.lpid);
  if (!visit || now.atime < visit.atime - SLACK_SECONDS) return undefined;
  // A killed visitor could not note who came meanwhile. Pid 0 stands for a user that is unknown.
  if (!showsVisit(record, now)) return { lpid: 0, atime: now.atime, dtime: now.dtime };
  return visit.unsettled ? { ...record.before, dtime: now.dtime } : record.before;
}

/** The records of looks at this thread's IPC namespace, by every user. */
export class Looks {
  readonly #namespace = currentNamespace();
  readonly #listing: boolean;
  #directories: { state: string; name: string; records?: Set<string> }[] | undefined;

  /** A listing makes each recall quick, and takes memory for every record. */
  constructor({ listing = true } = {}) {
    this.#listing = listing;
  }

  /** `own` is our record as it is this instant, where the caller has read that. */
  recall(status: SegmentStatus, own?: LookRecord | null): Memory {
    if (status.lpid === 0) return NOTHING;
    const found = this.#recordsOf(status).filter(({ ours }) => !ours || own === undefined);
    if (own) found.push({ record: own, ours: true });
    if (found.length === 0) return NOTHING;
    const memory: Memory = { before: null, hearsay: [] };
    for (const { record, ours } of found) {
      const before = ours && undo(record, status);
      if (!before) continue;
      memory.before = before;
      memory.hearsay.push(...record.hearsay);
    }
    for (const { record, ours } of found) {
      const before = !ours && undo(record, status);
      if (before) memory.hearsay.push(before, ...record.hearsay);
    }
    memory.hearsay = [...new Map(memory.hearsay.map((trace) => [trace.lpid, trace])).values()]
      .slice(-MOST_HEARSAY);
    return memory;
  }

  #recordsOf(status: SegmentStatus): { record: LookRecord; ours: boolean }[] {
    this.#directories ??= findRecordDirectories().map((place) => {
      if (!this.#listing) return place;
      using directory = openRecords(place);
      return { ...place, records: new Set(directory && orNothing(() => namesIn(directory))) };
    });
    if (this.#directories.length === 0) return [];
    const name = recordName(this.#namespace, status.id);
    return this.#directories.flatMap((place) => {
      using directory = (place.records?.has(name) ?? true) ? openRecords(place) : undefined;
      const found = directory && readRecord(directory, name);
      if (!found || !describes(found.record, status)) return [];
      return [{ record: found.record, ours: found.ours && isOnlyOurs(directory) }];
    });
  }
}
