// Gathers what a judgement of System V segments needs: who made and last used each one, its
// siblings from the same creator, and whether that creator left a descendant. It decides nothing.

import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { Creator } from "../process/creator.ts";
import { type Descendant, Descendants } from "../process/descendants.ts";
import { isGone, Liveness, type ProcessFate, type Users } from "../process/liveness.ts";
import { type LivingProcess, readLiving, uidOf } from "../process/living.ts";
import { currentNamespace, type MappingIndex } from "../process/mappings.ts";
import { mayBeNeeded } from "../programs/mod.ts";
import type { SegmentContext } from "../programs/program.ts";
import type { Trace } from "../sysv/look_record.ts";
import { Looks, type Recollection } from "../sysv/looks.ts";
import { Semaphores } from "../sysv/semaphores.ts";

/** A segment as it would be if shmscope had never attached it. */
export interface SegmentHistory extends Users {
  row: SegmentRow;
  beforeLook: Trace | null;
}

type Recalled = Pick<Recollection, "before" | "earlierUsers">;

/** The segments of one creator. */
interface SiblingGroup {
  creator: Creator;
  /** A process that has taken over a creator's pid is another creator, and this tells them apart. */
  status: ProcessFate["status"];
  /** Those that may be in use, and so keep the others. */
  toCheck: SegmentRow[];
  /** These two are filled in when first asked for. */
  name: string | undefined;
  descendant: Descendant | null | undefined;
}

const NO_USERS: Trace[] = [];

/** What one pass over the whole table finds. */
interface TableIndex {
  groupsByPid: Map<number, SiblingGroup[]>;
  attached: SegmentRow[];
}

function findGroup(
  { groupsByPid }: TableIndex,
  uid: number,
  { pid, status }: ProcessFate,
): SiblingGroup | undefined {
  return groupsByPid.get(pid)?.find((group) =>
    group.creator.uid === uid && group.status === status
  );
}

function addGroup({ groupsByPid }: TableIndex, uid: number, fate: ProcessFate): SiblingGroup {
  const group = {
    creator: new Creator(fate.pid, uid, isGone(fate)),
    status: fate.status,
    toCheck: [],
    name: undefined,
    descendant: undefined,
  };
  const others = groupsByPid.get(fate.pid);
  if (others) others.push(group);
  else groupsByPid.set(fate.pid, [group]);
  return group;
}

/** The facts that judging one namespace's segments needs. Each is gathered once, when first asked. */
export class SysvFacts {
  readonly liveness: Liveness = new Liveness();
  readonly semaphores: Semaphores = new Semaphores(this.liveness);
  readonly #table: Iterable<SegmentRow>;
  readonly #mappings: MappingIndex;
  readonly #looks = new Looks();
  /** Kept, so that a look of our own in mid-run changes no answer. */
  readonly #recollections = new Map<number, Recalled>();
  readonly #running = new Map<string, LivingProcess[]>();
  #index: TableIndex | undefined;
  #living: Map<number, LivingProcess> | undefined;
  #descendants: Descendants | undefined;

  constructor(table: Iterable<SegmentRow>, mappings: MappingIndex) {
    this.#table = table;
    this.#mappings = mappings;
  }

  historyOf(seen: SegmentRow): SegmentHistory {
    const recalled = this.#recall(seen);
    const row = recalled.before ? { ...seen, ...recalled.before } : seen;
    return {
      row,
      creator: this.liveness.creatorOf(row),
      lastUser: this.#lastUserOf(row, recalled.earlierUsers),
      beforeLook: recalled.before,
    };
  }

  contextOf({ row, creator, lastUser }: SegmentHistory): SegmentContext {
    const { attached } = this.#indexTable();
    return { row, creator, lastUser, attached, running: this.#runningAs };
  }

  /** Equal for the segments of one creator. Null if that is out of sight. */
  creatorOf({ row, creator }: SegmentHistory): string | null {
    if (creator.pid === 0) return null;
    const group = findGroup(this.#indexTable(), row.cuid, creator);
    if (group?.name) return group.name;
    const name = `${creator.pid} ${row.cuid} ${creator.status}`;
    if (group) group.name = name;
    return name;
  }

  /** The segments of the same creator, this one included, that may have a user of their own. */
  siblingsToCheck({ row, creator }: SegmentHistory): SegmentRow[] {
    return findGroup(this.#indexTable(), row.cuid, creator)?.toCheck ?? [];
  }

  /** A living process that the segment's dead creator may have forked. */
  descendantOf({ row, creator }: SegmentHistory): Descendant | null {
    const group = findGroup(this.#indexTable(), row.cuid, creator);
    if (!group?.creator.gone) return null;
    if (group.descendant === undefined) {
      this.#descendants ??= this.#findDescendants();
      group.descendant = this.#descendants.of(group.creator);
    }
    return group.descendant;
  }

  #recall(seen: SegmentRow): Recalled {
    const known = this.#recollections.get(seen.id);
    if (known) return known;
    const recollection = this.#looks.recall(seen);
    const { before, earlierUsers } = recollection;
    if (!before && earlierUsers.length === 0) return recollection;
    // After "dump --all" every segment has a record, so no more of each is kept than is needed.
    const others = earlierUsers.filter(({ lpid, atime }) =>
      lpid !== before?.lpid || atime !== before.atime
    );
    const recalled = { before, earlierUsers: others.length > 0 ? others : NO_USERS };
    this.#recollections.set(seen.id, recalled);
    return recalled;
  }

  /** An earlier user that may be alive counts for more than a later one that is gone. */
  #lastUserOf(row: SegmentRow, earlierUsers: Trace[]): ProcessFate | null {
    let chosen = this.liveness.lastUserOf(row);
    for (const trace of earlierUsers) {
      if (chosen?.status === "alive") break;
      const earlier = this.liveness.lastUserOf(trace);
      if (earlier && !isGone(earlier)) chosen = earlier;
    }
    return chosen;
  }

  #findDescendants(): Descendants {
    const { groupsByPid } = this.#indexTable();
    const usersOf = (creator: Creator): number[] => {
      const { toCheck } = groupsByPid.get(creator.pid)!.find((group) => group.creator === creator)!;
      return toCheck.flatMap((row) => [row.lpid, ...this.#mappings.of(row).map(({ pid }) => pid)]);
    };
    return new Descendants({
      living: this.#readLiving(),
      creators: [...groupsByPid.values()].flat().map(({ creator }) => creator),
      clock: this.liveness.clock,
      usersOf,
    });
  }

  #readLiving(): Map<number, LivingProcess> {
    // The table goes first: a creator found gone there has forked all that it ever will.
    this.#indexTable();
    this.#living ??= readLiving();
    return this.#living;
  }

  readonly #runningAs = (uid: number, names: RegExp): LivingProcess[] => {
    const query = `${uid} ${names}`;
    if (!this.#running.has(query)) {
      const here = currentNamespace();
      const found = this.#readLiving().values().filter(({ pid, command, namespace = here }) =>
        namespace === here && names.test(command) && uidOf(pid) === uid
      );
      this.#running.set(query, [...found]);
    }
    return this.#running.get(query)!;
  };

  #indexTable(): TableIndex {
    if (this.#index) return this.#index;
    const index: TableIndex = { groupsByPid: new Map(), attached: [] };
    for (const seen of this.#table) {
      const { row, creator, lastUser } = this.historyOf(seen);
      if (row.nattch > 0) index.attached.push(row);
      if (creator.pid === 0) continue;
      const group = findGroup(index, row.cuid, creator) ?? addGroup(index, row.cuid, creator);
      group.creator.addSegment(row, lastUser);
      const mayBeInUse = row.nattch > 0 || (lastUser && !isGone(lastUser)) ||
        (row.key !== 0 && (mayBeNeeded(row) || this.semaphores.withKey(row.key)));
      if (mayBeInUse) group.toCheck.push(seen);
    }
    this.#index = index;
    return index;
  }
}
