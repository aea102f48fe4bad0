import type { Evidence } from "../evidence.ts";
import type { ProcessFate } from "../process/liveness.ts";
import { groupName } from "../sys/accounts.ts";
import { semaphorePid, semaphoreValue, semaphoreWaiters } from "../sys/semaphores.ts";
import { type Access, accessTo } from "../sysv/access.ts";
import { findSet, noSuchSet } from "./selector.ts";
import type { DescribedSet, SetSurvey } from "./survey.ts";

interface Semaphore {
  index: number;
  value: number;
  waiting: number;
  lastUser: ProcessFate | null;
}

/** What `inspect --json` prints for a set. */
export interface InspectedSet extends DescribedSet {
  group: string;
  access: Access;
  evidence: Evidence[];
  /** The ids of the segments that belong with it. */
  segments: number[];
  /** Null if the caller may not read the set. */
  semaphores: Semaphore[] | null;
}

export function inspectSet(id: number, survey: SetSurvey): InspectedSet {
  const status = findSet({ id });
  const examined = survey.examine(status);
  const { described, evidence, use } = examined;
  const read = (index: number): Semaphore => {
    const pid = semaphorePid(id, index);
    const value = semaphoreValue(id, index);
    const waiting = semaphoreWaiters(id, index);
    if (waiting === -1) throw noSuchSet({ id });
    return { index, value, waiting, lastUser: pid === 0 ? null : survey.fateOf(pid, status) };
  };
  return {
    ...described,
    group: groupName(status.gid),
    access: accessTo(status),
    evidence,
    segments: survey.segmentsOf(examined),
    semaphores: use ? Array.from({ length: status.count }, (_, index) => read(index)) : null,
  };
}
