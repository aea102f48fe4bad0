import { namespaceOf } from "../proc/read.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { type Creator, type Descendant, Descendants } from "../process/descendants.ts";
import { isGone, Liveness, type ProcessFate, type Users } from "../process/liveness.ts";
import { type LivingProcess, readLiving, uidOf } from "../process/living.ts";
import { currentNamespace, type MappingIndex } from "../process/mappings.ts";
import type { Circumstances } from "../programs/program.ts";
import type { Trace } from "../sysv/look_record.ts";
import { Looks, type Memory } from "../sysv/looks.ts";
import { Semaphores } from "../sysv/semaphores.ts";

/** A segment as it would be if shmscope had never attached it. */
export interface SegmentHistory extends Users {
  row: SegmentRow;
  beforeLook: Trace | null;
}

interface Brood {
  creator: Creator;
  /** Its segments that may have a user of their own, and so keep the others. */
  suspects: SegmentRow[];
  heir?: Descendant | null;
}

const MOST_MOMENTS = 64;
const BRIEF_SECONDS = 2;

/** The facts that judging one namespace's segments needs. Each is gathered once, when first asked. */
export class Evidence {
  readonly liveness: Liveness = new Liveness();
  readonly semaphores: Semaphores = new Semaphores(this.liveness);
  readonly #table: Iterable<SegmentRow>;
  readonly #mappings: MappingIndex;
  readonly #looks = new Looks();
  readonly #memories = new Map<number, Memory>();
  readonly #running = new Map<string, LivingProcess[]>();
  #census: { broods: Map<string, Brood>; attached: SegmentRow[] } | undefined;
  #living: Map<number, LivingProcess> | undefined;
  #heirs: Descendants | undefined;

  constructor(table: Iterable<SegmentRow>, mappings: MappingIndex) {
    this.#table = table;
    this.#mappings = mappings;
  }

  historyOf(seen: SegmentRow): SegmentHistory {
    const memory = this.#memories.get(seen.id) ?? this.#looks.recall(seen);
    if (memory.before || memory.hearsay.length > 0) this.#memories.set(seen.id, memory);
    const row = memory.before ? { ...seen, ...memory.before } : seen;
    const { creator, lastUser } = this.liveness.usersOf(row);
    const reported = memory.hearsay
      .map((trace) => this.liveness.usersOf({ ...row, ...trace }).lastUser)
      .find((fate) => fate && !isGone(fate));
    const living = lastUser?.status === "alive";
    return {
      row,
      creator,
      lastUser: living ? lastUser : reported ?? lastUser,
      beforeLook: memory.before,
    };
  }

  circumstances({ row, creator, lastUser }: SegmentHistory): Circumstances {
    const { attached } = this.#takeCensus();
    return { row, creator, lastUser, attached, running: this.#runningAs };
  }

  /** Equal for the segments of one creator. Null if that is out of sight. */
  creatorOf({ row, creator }: SegmentHistory): string | null {
    return creator.pid === 0 ? null : creatorName(row, creator);
  }

  /** The segments of the same creator, this one included, that may have a user of their own. */
  siblingsToCheck(segment: SegmentHistory): SegmentRow[] {
    return this.#broodOf(segment)?.suspects ?? [];
  }

  descendantOf(segment: SegmentHistory): Descendant | null {
    const brood = this.#broodOf(segment);
    if (!brood?.creator.gone) return null;
    this.#heirs ??= new Descendants(
      this.#readLiving(),
      Array.from(this.#takeCensus().broods.values(), ({ creator }) => creator),
      this.liveness.clock,
    );
    if (brood.heir === undefined) brood.heir = this.#heirs.of(brood.creator) ?? null;
    return brood.heir;
  }

  #broodOf(segment: SegmentHistory): Brood | undefined {
    return this.#takeCensus().broods.get(this.creatorOf(segment) ?? "");
  }

  /** After the census: a creator found gone there has forked all that it ever will. */
  #readLiving(): Map<number, LivingProcess> {
    this.#takeCensus();
    return this.#living ??= readLiving();
  }

  readonly #runningAs = (uid: number, names: RegExp): LivingProcess[] => {
    const query = `${uid} ${names}`;
    if (!this.#running.has(query)) {
      const here = currentNamespace();
      this.#running.set(
        query,
        [...this.#readLiving().values()].filter(({ pid, command }) =>
          names.test(command) && uidOf(pid) === uid && (namespaceOf(pid, "ipc") ?? here) === here
        ),
      );
    }
    return this.#running.get(query)!;
  };

  #takeCensus(): { broods: Map<string, Brood>; attached: SegmentRow[] } {
    if (this.#census) return this.#census;
    const [broods, attached] = [new Map<string, Brood>(), [] as SegmentRow[]];
    for (const seen of this.#table) {
      const { row, creator, lastUser } = this.historyOf(seen);
      if (row.nattch > 0) attached.push(row);
      if (creator.pid === 0) continue;
      const name = creatorName(row, creator);
      if (!broods.has(name)) broods.set(name, this.#newBrood(row, creator));
      const brood = broods.get(name)!;
      noteSegment(brood.creator, row);
      brood.creator.bereaved ||= row.lpid !== row.cpid && lastUser !== null && isGone(lastUser);
      if (row.nattch > 0 || row.key !== 0 || (lastUser && !isGone(lastUser))) {
        brood.suspects.push(seen);
      }
    }
    return this.#census = { broods, attached };
  }

  #newBrood({ cpid: pid, cuid: uid }: SegmentRow, fate: ProcessFate): Brood {
    const suspects: SegmentRow[] = [];
    const users = (): number[] =>
      suspects.flatMap((row) => [row.lpid, ...this.#mappings.of(row).map(({ pid }) => pid)]);
    const times = { moments: [], ending: 0, first: Infinity, last: 0 };
    const creator = {
      pid,
      uid,
      gone: isGone(fate),
      ...times,
      shapes: new Set<string>(),
      onlyPrivate: true,
      bereaved: false,
      users,
    };
    return { creator, suspects };
  }
}

/** A process that has taken over a creator's pid is another creator. */
function creatorName({ cpid, cuid }: SegmentRow, { status }: ProcessFate): string {
  return `${cpid} ${cuid} ${status}`;
}

function noteSegment(creator: Creator, row: SegmentRow): void {
  const { ctime, atime, dtime } = row;
  // An attach before ctime shows that ctime is a later change, and is the nearer to creation.
  const own = row.lpid === row.cpid
    ? [ctime, atime, dtime]
    : atime < ctime
    ? [ctime, atime]
    : [ctime];
  for (const moment of own) {
    if (moment === 0 || creator.moments.includes(moment)) continue;
    creator.first = Math.min(creator.first, moment);
    creator.last = Math.max(creator.last, moment);
    if (moment === dtime && dtime > Math.max(atime, ctime) + BRIEF_SECONDS) {
      creator.ending = Math.max(creator.ending, moment);
      continue;
    }
    creator.moments.push(moment);
    // A daemon forks early or last of all, so the middle can go.
    if (creator.moments.length > MOST_MOMENTS) {
      creator.moments.sort((a, b) => a - b).splice(MOST_MOMENTS / 2, 1);
    }
  }
  if (creator.shapes.size < MOST_MOMENTS) creator.shapes.add(`${row.size} ${row.mode}`);
  creator.onlyPrivate &&= row.key === 0;
}
