// The evidence on a System V segment that nothing has attached. docs/reference/signs-of-life.md gives the
// same list in plain words.

import { doubt, type Evidence, guessOfLeak, guessOfUse, proofOfUse } from "../evidence.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { ProcessFate, Users } from "../process/liveness.ts";
import { nameProcess } from "../process/living.ts";
import { askPrograms } from "../programs/mod.ts";
import { keeps } from "./judgement.ts";
import type { SegmentHistory, SysvFacts } from "./sysv_facts.ts";

/** Evidence on one segment that keeps the others of its creator. */
interface SiblingSign {
  id: number;
  evidence: Evidence;
}

export function describeFate(role: string, fate: ProcessFate): string {
  const { pid } = fate;
  switch (fate.status) {
    case "alive":
      return `${role} ${nameProcess(fate)} is alive`;
    case "gone":
      return `${role} ${pid} is gone`;
    case "zombie":
      return `${role} ${pid} is a zombie`;
    case "reused":
      return `${role} ${pid} is gone and its pid reused`;
    case "unknown":
      return pid ? `${role} ${pid} is hidden by /proc` : `${role} is in another PID namespace`;
  }
}

function describeUsers({ creator, lastUser }: Users): string {
  const reason = describeFate("creator", creator);
  if (!lastUser || lastUser.pid === creator.pid) return reason;
  return `${reason}, ${describeFate("last user", lastUser)}`;
}

function isSameFate(a: ProcessFate | null, b: ProcessFate | null): boolean {
  return a?.pid === b?.pid && a?.status === b?.status;
}

export class SysvEvidence {
  readonly #facts: SysvFacts;
  readonly #byCreator = new Map<unknown, SiblingSign[]>();
  #lastGone: { users: Users; evidence: Evidence } | undefined;

  constructor(facts: SysvFacts) {
    this.#facts = facts;
  }

  /** `fromHeader` is what its program said after a look at its contents. */
  evidenceOn(segment: SegmentHistory, fromHeader?: Evidence): Evidence[] {
    const program = fromHeader ?? this.#askPrograms(segment);
    const leaked = program?.kind === "proof-of-leak";
    const evidence = this.#signsOfUse(segment, program);
    this.#addDescendant(evidence, segment, leaked);
    for (const sibling of this.#siblingSigns(segment)) {
      if (sibling.id !== segment.row.id) evidence.push(sibling.evidence);
    }
    this.#addDoubts(evidence, segment);
    if (leaked) evidence.push(program);
    else if (segment.creator.status !== "alive") evidence.push(this.#usersAreGone(segment));
    return evidence;
  }

  /** A leak is mostly one process's thousands of segments, and they can share this. */
  #usersAreGone(users: Users): Evidence {
    const last = this.#lastGone;
    const same = last && isSameFate(last.users.creator, users.creator) &&
      isSameFate(last.users.lastUser, users.lastUser);
    if (same) return last.evidence;
    this.#lastGone = { users, evidence: guessOfLeak(describeUsers(users)) };
    return this.#lastGone.evidence;
  }

  #askPrograms(segment: SegmentHistory): Evidence | undefined {
    return askPrograms(this.#facts.contextOf(segment));
  }

  /** The signs in the segment itself. */
  #signsOfUse(segment: SegmentHistory, program: Evidence | undefined): Evidence[] {
    const { row, creator, lastUser } = segment;
    const signs: Evidence[] = [];
    if (program && keeps(program)) signs.push(program);
    if (creator.status === "alive") signs.push(proofOfUse(describeFate("creator", creator)));
    const semaphores = this.#facts.semaphores.withKey(row.key);
    if (semaphores) {
      const which = `semaphore set ${semaphores.id}, which has the same key`;
      const user = semaphores.users?.find(({ status }) => status === "alive");
      if (user) signs.push(proofOfUse(`process ${nameProcess(user)} uses ${which}`));
      if (semaphores.waiting) signs.push(proofOfUse(`a process waits on ${which}`));
    }
    // A program that proves a leak has accounted for the last user, such as an X server.
    const leaked = program?.kind === "proof-of-leak";
    const isCreator = creator.status === "alive" && lastUser?.pid === creator.pid;
    if (lastUser?.status === "alive" && !isCreator && !leaked) {
      signs.push(guessOfUse(describeFate("last user", lastUser), ["--ignore-last-user"]));
    }
    return signs;
  }

  #addDescendant(evidence: Evidence[], segment: SegmentHistory, leaked: boolean): void {
    const descendant = this.#facts.descendantOf(segment);
    if (!descendant || (leaked && !descendant.certain)) return;
    const child = nameProcess(descendant.process);
    evidence.push(
      guessOfUse(`creator ${segment.creator.pid} may have forked ${child}, which is alive`),
    );
  }

  #addDoubts(evidence: Evidence[], { row, creator, lastUser }: SegmentHistory): void {
    if (creator.status === "unknown") evidence.push(doubt(describeFate("creator", creator)));
    if (lastUser?.status === "unknown") evidence.push(doubt(describeFate("last user", lastUser)));
    const semaphores = this.#facts.semaphores.withKey(row.key);
    if (!semaphores || semaphores.users?.every(({ status }) => status !== "unknown")) return;
    evidence.push(
      doubt(
        `the users of semaphore set ${semaphores.id}, which has the same key, cannot be seen from here`,
      ),
    );
  }

  /** One sign for each way of setting it aside, since a second would change nothing. */
  #siblingSigns(segment: SegmentHistory): SiblingSign[] {
    const creator = this.#facts.creatorOf(segment);
    if (creator === null || segment.creator.status === "alive") return [];
    const known = this.#byCreator.get(creator);
    if (known) return known;
    const byOverrides = new Map<string, SiblingSign>();
    for (const row of this.#facts.siblingsToCheck(segment)) {
      for (const evidence of this.#signsForSiblings(row)) {
        const overrides = evidence.overrides.join();
        if (!byOverrides.has(overrides)) byOverrides.set(overrides, { id: row.id, evidence });
      }
      if (byOverrides.has("")) break;
    }
    const signs = [...byOverrides.values()];
    this.#byCreator.set(creator, signs);
    return signs;
  }

  #signsForSiblings(row: SegmentRow): Evidence[] {
    const sibling = `segment ${row.id}, from the same creator,`;
    if (row.nattch > 0) return [guessOfUse(`${sibling} is attached`)];
    const segment = this.#facts.historyOf(row);
    return this.#signsOfUse(segment, this.#askPrograms(segment))
      .map(({ text, overrides }) => guessOfUse(`${sibling} is in use: ${text}`, overrides));
  }
}
