import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { ProcessFate, Users } from "../process/liveness.ts";
import { nameProcess } from "../process/living.ts";
import { opinionOf } from "../programs/mod.ts";
import type { Opinion } from "../programs/program.ts";
import type { Judgement, Waivers } from "./state.ts";
import type { Evidence, SegmentHistory } from "./sysv_evidence.ts";

function describeFate(role: string, fate: ProcessFate): string {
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
  return lastUser && lastUser.pid !== creator.pid
    ? `${reason}, ${describeFate("last user", lastUser)}`
    : reason;
}

const idle = (reason: string, waiver?: string): Judgement => ({ state: "idle", reason, waiver });
const unknown = (reason: string): Judgement => ({
  state: "unknown",
  reason,
  waiver: "--include-unknown",
});

/** Weighs the evidence on segments that nothing has attached. Any one sign of life keeps. */
export class Judge {
  readonly #evidence: Evidence;
  readonly #waivers: Waivers;
  /** For each creator, the segment that keeps its others. */
  readonly #keepers = new Map<string, Judgement | undefined>();

  constructor(evidence: Evidence, waivers: Waivers = {}) {
    this.#evidence = evidence;
    this.#waivers = waivers;
  }

  /** `read` is what its program said after a look at its contents. */
  judge(segment: SegmentHistory, read?: Opinion): Judgement {
    const opinion = read ?? this.#opinionOf(segment);
    const leak = opinion?.verdict === "leak";
    return this.#ownSign(segment, opinion) ?? this.#descendant(segment, leak) ??
      this.#relative(segment) ?? this.#doubt(segment) ??
      { state: "orphan", reason: leak ? opinion.reason : describeUsers(segment), knownLeak: leak };
  }

  #opinionOf(segment: SegmentHistory): Opinion | undefined {
    return opinionOf(this.#evidence.circumstances(segment));
  }

  /** A sign of life in the segment itself, which keeps its relatives too. */
  #ownSign(
    { row, creator, lastUser }: SegmentHistory,
    opinion: Opinion | undefined,
  ): Judgement | undefined {
    if (opinion?.verdict === "on-purpose" && !this.#waivers.includePersistent) {
      return idle(opinion.reason, "--include-persistent");
    }
    if (creator.status === "alive") return idle(describeFate("creator", creator));
    if (opinion?.verdict === "needed") return idle(opinion.reason);
    const set = this.#evidence.semaphores.withKey(row.key);
    const user = set?.users?.find(({ status }) => status === "alive");
    if (user) return idle(`process ${nameProcess(user)} uses semaphore set ${set!.id}, of its key`);
    if (set?.waiting) return idle(`a process waits on semaphore set ${set.id}, of its key`);
    if (
      lastUser?.status !== "alive" || opinion?.verdict === "leak" || this.#waivers.ignoreLastUser
    ) {
      return undefined;
    }
    return idle(describeFate("last user", lastUser), "--ignore-last-user");
  }

  #descendant(segment: SegmentHistory, knownLeak: boolean): Judgement | undefined {
    const descendant = this.#evidence.descendantOf(segment);
    if (!descendant || (knownLeak && !descendant.certain)) return undefined;
    return idle(
      `creator ${segment.creator.pid} may have forked ${
        nameProcess(descendant.process)
      }, which is alive`,
    );
  }

  #relative(segment: SegmentHistory): Judgement | undefined {
    const creator = this.#evidence.creatorOf(segment);
    if (creator === null) return undefined;
    if (!this.#keepers.has(creator)) {
      const signs = this.#evidence.siblingsToCheck(segment).values().map((row) =>
        this.#signOf(row)
      );
      this.#keepers.set(creator, signs.find(Boolean));
    }
    return this.#keepers.get(creator);
  }

  #signOf(row: SegmentRow): Judgement | undefined {
    const relative = `segment ${row.id}, from the same creator,`;
    if (row.nattch > 0) return idle(`${relative} is attached`);
    const segment = this.#evidence.historyOf(row);
    const sign = this.#ownSign(segment, this.#opinionOf(segment));
    return sign && idle(`${relative} is in use: ${sign.reason}`, sign.waiver);
  }

  #doubt({ row, creator, lastUser }: SegmentHistory): Judgement | undefined {
    if (this.#waivers.includeUnknown) return undefined;
    if (creator.status === "unknown") return unknown(describeFate("creator", creator));
    if (lastUser?.status === "unknown") return unknown(describeFate("last user", lastUser));
    const set = this.#evidence.semaphores.withKey(row.key);
    if (!set || set.users?.every(({ status }) => status !== "unknown")) return undefined;
    return unknown(`the users of semaphore set ${set.id}, of its key, cannot be seen from here`);
  }
}
