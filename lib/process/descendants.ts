// The kernel remembers a segment's creator, and not its children. These rules find the processes
// that a dead creator may have forked, and tell them from a service that was started again.

import { namespaceOf } from "../proc/read.ts";
import { type Clock, SLACK_SECONDS } from "./clock.ts";
import { isAdopted, type LivingProcess, uidOf } from "./living.ts";
import { currentNamespace } from "./mappings.ts";
import { ShmCallers } from "./shm_callers.ts";

/** A process that made segments, as far as they tell of it. */
export interface Creator {
  pid: number;
  uid: number;
  gone: boolean;
  /** The epoch seconds at which it is known to have been at work. */
  moments: number[];
  /** The end of a long attachment, which is more likely its death than a step before a fork. */
  ending: number;
  /** The earliest and the latest of all its segments' times that are its own. */
  first: number;
  last: number;
  /** Its segments' sizes and modes: a service makes the same again when it restarts. */
  shapes: Set<string>;
  onlyPrivate: boolean;
  /** Another process, now dead, last used one of its segments: perhaps the heir that it had. */
  bereaved: boolean;
  /** The processes that hold its segments, or last used them. */
  users(): number[];
}

export interface Descendant {
  process: LivingProcess;
  /** Whether its ids prove the descent, rather than its start suggesting it. */
  certain: boolean;
}

/** How soon after one of a creator's moments a fork is its own, or may be. */
const [PROMPT_SECONDS, LATE_SECONDS] = [2 + SLACK_SECONDS, 60];
/** How many pids a daemon's forks and helpers take. */
const NEAR_PIDS = 8;
/** The same, where IPC_SET has overwritten the time of creation and only pids are left to go by. */
const RESET_PIDS = 256;

const follows = (pid: number, earlier: number, most = NEAR_PIDS): boolean =>
  pid > earlier && pid <= earlier + most;

export class Descendants {
  readonly #living: Map<number, LivingProcess>;
  readonly #clock: Clock;
  readonly #creators: Creator[];
  readonly #adopted: LivingProcess[] = [];
  /** The members of each process group and session whose leader has gone. */
  readonly #leaderless = new Map<number, LivingProcess[]>();
  readonly #owners = new Map<number, number | undefined>();
  readonly #origins = new Map<LivingProcess, Creator[]>();
  readonly #callers = new ShmCallers();
  readonly #calling = new Map<string | number, boolean>();
  readonly #pidsInOrder: boolean;

  /** `living` must have been read after the creators were found gone. */
  constructor(living: Map<number, LivingProcess>, creators: Creator[], clock: Clock) {
    this.#living = living;
    this.#creators = creators;
    this.#clock = clock;
    let [inOrder, latest] = [true, -Infinity];
    for (const process of living.values()) {
      inOrder &&= process.started >= latest - 0.1;
      latest = process.started;
      if (process.pid === Deno.pid) continue;
      if (isAdopted(process, living)) this.#adopted.push(process);
      for (const leader of new Set([process.group, process.session])) {
        if (living.has(leader)) continue;
        if (!this.#leaderless.has(leader)) this.#leaderless.set(leader, []);
        this.#leaderless.get(leader)!.push(process);
      }
    }
    this.#pidsInOrder = inOrder;
  }

  of(creator: Creator): Descendant | undefined {
    // A pid that names a group or a session cannot have been given out again.
    const member = this.#leaderless.get(creator.pid)?.find((process) =>
      this.#mayInherit(process, creator) && this.#mayUseSegments(process)
    );
    if (member) return { process: member, certain: true };
    for (const process of this.#adopted) {
      const claim = this.#claim(process, creator);
      if (
        claim && this.#mayInherit(process, creator) && !this.#isAnothers(process, creator, claim) &&
        this.#mayUseSegments(process)
      ) {
        return { process, certain: claim === "next" };
      }
    }
    return undefined;
  }

  #claim(process: LivingProcess, creator: Creator): "next" | "prompt" | "late" | undefined {
    const start = this.#clock.timeOf(process.started);
    const before = start < creator.first - SLACK_SECONDS;
    const near = follows(process.pid, creator.pid, before ? RESET_PIDS : NEAR_PIDS);
    const [from, to] = [creator.first - SLACK_SECONDS, creator.last + LATE_SECONDS];
    const stepped = this.#clock.mayLieBeforeStep(process.started, from, to);
    if (!near && !stepped && (start < from || start > to)) return undefined;
    // Until pids wrap around, a child's is the higher.
    if (process.pid < creator.pid && creator.pid < Deno.pid && this.#pidsInOrder) return undefined;
    const within = (seconds: number): boolean =>
      creator.moments.some((moment) =>
        start >= moment - SLACK_SECONDS && start <= moment + seconds
      );
    if ([process.pid, process.session].includes(creator.pid + 1)) return "next";
    if (within(PROMPT_SECONDS) || (near && start < creator.first)) return "prompt";
    const afterEnding = start >= creator.ending - SLACK_SECONDS &&
      start <= creator.ending + LATE_SECONDS;
    return near || stepped || afterEnding || within(LATE_SECONDS) ? "late" : undefined;
  }

  #mayUseSegments({ pid, stack }: LivingProcess): boolean {
    if (!this.#calling.has(stack ?? pid)) {
      this.#calling.set(stack ?? pid, this.#callers.includes(pid));
    }
    return this.#calling.get(stack ?? pid)!;
  }

  /** Only root can become another user, and an id means nothing in another namespace. */
  #mayInherit({ pid, namespace }: LivingProcess, creator: Creator): boolean {
    if (!this.#owners.has(pid)) {
      const here = currentNamespace();
      this.#owners.set(
        pid,
        (namespace ?? namespaceOf(pid, "ipc") ?? here) === here ? uidOf(pid) ?? 0 : undefined,
      );
    }
    const uid = this.#owners.get(pid);
    return uid !== undefined && (creator.uid === 0 || uid === 0 || uid === creator.uid);
  }

  /** Whether a newer creator accounts for the process better. The weaker the claim, the less it takes. */
  #isAnothers(
    process: LivingProcess,
    creator: Creator,
    claim: "next" | "prompt" | "late",
  ): boolean {
    if (claim === "next") return false;
    const start = this.#clock.timeOf(process.started);
    const afterEnding = creator.ending > 0 && start >= creator.ending - SLACK_SECONDS;
    return this.#originsOf(process).some((other) => {
      if (other === creator || other.first < creator.last) return false;
      const twin = other.uid === creator.uid && !other.shapes.isDisjointFrom(creator.shapes);
      if (claim === "prompt") {
        return twin && creator.bereaved && other.pid > creator.pid &&
          (!other.gone || other.pid === process.session || other.pid === process.group ||
            other.users().some((pid) => this.#isKin(pid, process)));
      }
      // A child may well make a segment like its parent's, but under a key of its own.
      if (twin && (afterEnding || creator.bereaved || (other.onlyPrivate && creator.onlyPrivate))) {
        return true;
      }
      if (!other.gone) return afterEnding;
      // A session that began between the two may be the first one's double fork.
      const between = process.session > creator.pid && process.session <= other.pid;
      return follows(process.pid, other.pid) && (afterEnding || !between);
    });
  }

  /** The creators that a process is one of, or started just after. */
  #originsOf(process: LivingProcess): Creator[] {
    let origins = this.#origins.get(process);
    if (origins) return origins;
    const start = this.#clock.timeOf(process.started);
    origins = this.#creators.filter(({ gone, pid, first }) =>
      gone
        ? pid < process.pid && start >= first - SLACK_SECONDS && start <= first + PROMPT_SECONDS
        : this.#isKin(pid, process)
    );
    this.#origins.set(process, origins);
    return origins;
  }

  #isKin(pid: number, process: LivingProcess): boolean {
    return pid === process.pid || this.#living.get(pid)?.parent === process.pid;
  }
}
