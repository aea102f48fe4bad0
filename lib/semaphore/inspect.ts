import type { Evidence } from "../evidence.ts";
import type { ProcessFate } from "../process/liveness.ts";
import { groupName } from "../sys/accounts.ts";
import { readSemaphores } from "../sys/semaphores.ts";
import { type Access, accessTo } from "../sysv/access.ts";
import { summarizeUse } from "../sysv/semaphores.ts";
import { findSet } from "./selector.ts";
import type { DescribedSet, SetSurvey } from "./survey.ts";

/** What `inspect --json` prints for a set. */
export interface InspectedSet extends DescribedSet {
  group: string;
  access: Access;
  evidence: Evidence[];
  /** Null if the caller may not read the set. */
  semaphores:
    | { index: number; value: number; waiting: number; lastUser: ProcessFate | null }[]
    | null;
}

export function inspectSet(id: number, survey: SetSurvey): InspectedSet {
  const status = findSet({ id });
  const semaphores = readSemaphores(status);
  const { described, evidence } = survey.examine(
    status,
    semaphores && summarizeUse(status, semaphores),
  );
  const users = new Map(described.lastUsers?.map((user) => [user.pid, user]));
  return {
    ...described,
    group: groupName(status.gid),
    access: accessTo(status),
    evidence,
    semaphores: semaphores?.map(({ value, pid, waiting }, index) => (
      { index, value, waiting, lastUser: users.get(pid) ?? null }
    )) ?? null,
  };
}
