// Finds a living process that a dead creator may have forked. This file gathers the facts, and
// descendant_rules.ts weighs them.

import { type Clock, SLACK_SECONDS } from "./clock.ts";
import type { Creator } from "./creator.ts";
import {
  type Candidate,
  isImmediateFork,
  mayDescendFrom,
  startedWithin,
} from "./descendant_rules.ts";
import { isAdopted, isDetachedProgram, type LivingProcess, possibleFormerUids } from "./living.ts";
import { currentNamespace } from "./mappings.ts";
import { ShmCallers } from "./shm_callers.ts";

export interface Descendant {
  process: LivingProcess;
  /** Whether its pid, group or session shows the descent. Otherwise that is a guess. */
  certain: boolean;
}

export interface Surroundings {
  /** Read after the creators were found gone, so that it has all that they ever forked. */
  living: Map<number, LivingProcess>;
  creators: Creator[];
  clock: Clock;
  /** The pids that hold a creator's segments, or last used them. */
  usersOf(creator: Creator): number[];
}

function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

/** Once pids have wrapped around, a process with a higher pid is older than one with a lower. */
function pidsAreInOrder(living: Map<number, LivingProcess>): boolean {
  let previousStart = -Infinity;
  for (const { started } of living.values()) {
    if (started < previousStart - SLACK_SECONDS) return false;
    previousStart = started;
  }
  return true;
}

export class Descendants {
  readonly #surroundings: Surroundings;
  readonly #pidsInOrder: boolean;
  readonly #candidates: Candidate[] = [];
  /** The members of each process group and session whose leader has gone, by the leader's pid. */
  readonly #leaderless = new Map<number, LivingProcess[]>();
  readonly #shmCallers = new ShmCallers();

  constructor(surroundings: Surroundings) {
    const { living } = surroundings;
    this.#surroundings = surroundings;
    this.#pidsInOrder = pidsAreInOrder(living);
    const here = currentNamespace();
    for (const process of living.values()) {
      // A segment's id means nothing in another namespace. One that we may not see could be ours.
      if (process.pid === Deno.pid || (process.namespace ?? here) !== here) continue;
      if (isAdopted(process, living) || isDetachedProgram(process, living)) {
        this.#candidates.push(this.#candidateFor(process));
      }
      for (const leader of new Set([process.group, process.session])) {
        if (living.has(leader)) continue;
        if (!this.#leaderless.has(leader)) this.#leaderless.set(leader, []);
        this.#leaderless.get(leader)!.push(process);
      }
    }
  }

  of(creator: Creator): Descendant | null {
    // The kernel gives out no pid again while it names a group or a session.
    for (const process of this.#leaderless.get(creator.pid) ?? []) {
      if (this.#shmCallers.includes(process.pid)) return { process, certain: true };
    }
    let guess: Descendant | null = null;
    for (const candidate of this.#candidates) {
      const certain = isImmediateFork(candidate, creator);
      if (!certain && (guess || !mayDescendFrom(candidate, creator))) continue;
      if (!this.#shmCallers.includes(candidate.pid)) continue;
      const process = this.#surroundings.living.get(candidate.pid)!;
      if (certain) return { process, certain };
      guess = { process, certain };
    }
    return guess;
  }

  #candidateFor(process: LivingProcess): Candidate {
    const { creators, clock } = this.#surroundings;
    const start = clock.timeOf(process.started);
    const formerUids = once(() => possibleFormerUids(process.pid));
    const creatorsJustBefore = once(() =>
      creators.filter(({ gone, pid, firstSeen }) =>
        gone && pid < process.pid && startedWithin(start, firstSeen)
      )
    );
    return {
      pid: process.pid,
      session: process.session,
      start,
      hasExeced: !process.forked,
      mayHaveStartedBeforeStep: (from, to) => clock.mayLieBeforeStep(process.started, from, to),
      // A pid above our own was given out before the pids last wrapped around.
      isOlderThan: (pid) => this.#pidsInOrder && process.pid < pid && pid < Deno.pid,
      mayComeFromUser: (uid) => formerUids()?.includes(uid) ?? true,
      creatorsJustBefore,
      ownCreators: once(() => [
        ...creators.filter(({ gone, pid }) => !gone && this.#isSelfOrChild(pid, process)),
        ...creatorsJustBefore().filter((creator) => this.#tookOverFrom(creator, process)),
      ]),
    };
  }

  #tookOverFrom(creator: Creator, process: LivingProcess): boolean {
    if (creator.pid === process.session || creator.pid === process.group) return true;
    return this.#surroundings.usersOf(creator).some((pid) => this.#isSelfOrChild(pid, process));
  }

  #isSelfOrChild(pid: number, process: LivingProcess): boolean {
    return pid === process.pid || this.#surroundings.living.get(pid)?.parent === process.pid;
  }
}
