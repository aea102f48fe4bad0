import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { isGone, Liveness, type ProcessFate, type Users } from "../process/liveness.ts";
import { nameProcess } from "../process/living.ts";
import { identify, opinionOf } from "../programs/mod.ts";
import type { Opinion } from "../programs/program.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { Looks } from "../sysv/looks.ts";
import type { Judgement, Waivers } from "./state.ts";
import type { Evidence, Unvisited } from "./sysv_evidence.ts";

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
  judge(segment: Unvisited, read?: Opinion): Judgement {
    const opinion = read ?? this.#opinionOf(segment);
    const leak = opinion?.verdict === "leak";
    return this.#ownSign(segment, opinion) ?? this.#heir(segment, leak) ??
      this.#relative(segment) ?? this.#doubt(segment) ??
      { state: "orphan", reason: leak ? opinion.reason : describeUsers(segment), knownLeak: leak };
  }

  #opinionOf(segment: Unvisited): Opinion | undefined {
    return opinionOf(this.#evidence.circumstances(segment));
  }

  /** A sign of life in the segment itself, which keeps its relatives too. */
  #ownSign(
    { row, creator, lastUser }: Unvisited,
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

  #heir(segment: Unvisited, knownLeak: boolean): Judgement | undefined {
    const heir = this.#evidence.heirOf(segment);
    if (!heir || (knownLeak && !heir.sure)) return undefined;
    return idle(
      `creator ${segment.creator.pid} may have forked ${nameProcess(heir.process)}, which is alive`,
    );
  }

  #relative(segment: Unvisited): Judgement | undefined {
    const creator = this.#evidence.creatorOf(segment);
    if (creator === null) return undefined;
    if (!this.#keepers.has(creator)) {
      const signs = this.#evidence.suspectsOf(segment).values().map((row) => this.#signOf(row));
      this.#keepers.set(creator, signs.find(Boolean));
    }
    return this.#keepers.get(creator);
  }

  #signOf(row: SegmentRow): Judgement | undefined {
    const relative = `segment ${row.id}, from the same creator,`;
    if (row.nattch > 0) return idle(`${relative} is attached`);
    const segment = this.#evidence.unvisited(row);
    const sign = this.#ownSign(segment, this.#opinionOf(segment));
    return sign && idle(`${relative} is in use: ${sign.reason}`, sign.waiver);
  }

  #doubt({ row, creator, lastUser }: Unvisited): Judgement | undefined {
    if (this.#waivers.includeUnknown) return undefined;
    if (creator.status === "unknown") return unknown(describeFate("creator", creator));
    if (lastUser?.status === "unknown") return unknown(describeFate("last user", lastUser));
    const set = this.#evidence.semaphores.withKey(row.key);
    if (!set || set.users?.every(({ status }) => status !== "unknown")) return undefined;
    return unknown(`the users of semaphore set ${set.id}, of its key, cannot be seen from here`);
  }
}

/** A warning, if an attach that went unrecorded has overwritten the only sign of use. */
export function lastUserWarning(seen: SegmentStatus): string | undefined {
  const { id, key, nattch } = seen;
  if (nattch > 0 || identify(undefined, key)) return undefined;
  const [liveness, memory] = [new Liveness(), new Looks({ listing: false }).recall(seen)];
  for (const trace of [memory.before ?? seen, ...memory.hearsay]) {
    const { creator, lastUser } = liveness.usersOf({ ...seen, ...trace });
    if (!lastUser || isGone(lastUser) || lastUser.pid === Deno.pid) continue;
    if (creator.status === "alive" || (trace.lpid === seen.cpid && seen.cpid !== 0)) continue;
    const who = lastUser.status === "alive"
      ? `living last user, ${lastUser.command} (pid ${trace.lpid})`
      : "last user, which is out of sight and may be alive";
    return `Segment ${id} no longer records its ${who}: ` +
      'until that attaches again, "clean" can take it for an orphan';
  }
  return undefined;
}
