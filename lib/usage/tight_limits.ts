// The limits that are exhausted or nearly so, and who uses the most of each.

import { roundUp } from "../format.ts";
import { Liveness } from "../process/liveness.ts";
import { userName } from "../sys/accounts.ts";
import type { Fullness } from "../sys/file_facts.ts";
import { pageSize } from "../sys/memory.ts";
import { type Limit, readLimits } from "../sysv/limits.ts";
import { readSetTable } from "../sysv/semaphores.ts";
import { hasSegmentTable, snapshotTable } from "../sysv/table.ts";
import type { ContainerUsage } from "./container_usage.ts";
import { NEARLY_FULL } from "./fullness.ts";
import { type HugePageUser, type HugePool, isExhausted } from "./huge_pool.ts";

/** A user or a process, and its part of what is used. */
export interface Consumer {
  name: string;
  used: number;
}

export interface TightLimit {
  /** A sysctl, an option of a mount, or a cgroup's limit. */
  name: Limit["name"] | "size" | "nr_inodes" | "nr_hugepages" | "memory";
  /** The mount's path, the container's name or the size of the huge pages. Null for a sysctl. */
  of: string | number | null;
  /** A process in the namespace that it applies to; null for the caller's. */
  target: number | null;
  /** Bytes, or else what is counted. */
  unit: Limit["unit"] | "inodes";
  limit: number;
  used: number;
  exhausted: boolean;
  /** The user who owns the most. */
  owner: Consumer | null;
  /** A living process that created half or more; for huge pages, the one that maps the most. */
  process: Consumer & { pid: number } | null;
}

/** What one object takes of a limit. */
interface Charge {
  uid: number;
  amount: number;
  /** Its creator, if the kernel records one, and a time by which that had started. */
  creator?: { pid: number; aliveAt: number };
}

function* segmentCharges(amountOf: (size: number) => number): Generator<Charge> {
  for (const { uid, size, cpid, ctime } of snapshotTable()) {
    yield { uid, amount: amountOf(size), creator: { pid: cpid, aliveAt: ctime } };
  }
}

/** What counts against each sysctl. */
const CHARGES: Record<Limit["name"], () => Iterable<Charge>> = {
  shmmni: () => segmentCharges(() => 1),
  shmall: () => segmentCharges((size) => roundUp(size, pageSize())),
  shmmax: () => [],
  semmni: () => readSetTable().map(({ uid }) => ({ uid, amount: 1 })),
  semmns: () => readSetTable().map(({ uid, count }) => ({ uid, amount: count })),
};

/** Sums by uid or pid. */
export class Tally {
  readonly #sums = new Map<number, number>();

  add(id: number, amount: number): void {
    this.#sums.set(id, (this.#sums.get(id) ?? 0) + amount);
  }

  get largest(): { id: number; used: number } | undefined {
    let largest: { id: number; used: number } | undefined;
    for (const [id, used] of this.#sums) if (used > (largest?.used ?? 0)) largest = { id, used };
    return largest;
  }

  get largestOwner(): Consumer | null {
    const { largest } = this;
    return largest ? { name: userName(largest.id), used: largest.used } : null;
  }
}

function isTight(used: number, limit: number): boolean {
  return limit > 0 && used / limit >= NEARLY_FULL;
}

function findConsumers(
  charges: Iterable<Charge>,
  used: number,
): Pick<TightLimit, "owner" | "process"> {
  const liveness = new Liveness();
  const owners = new Tally();
  const creators = new Tally();
  const names = new Map<number, string>();
  for (const { uid, amount, creator } of charges) {
    owners.add(uid, amount);
    const command = creator && liveness.fateOf(creator.pid, creator.aliveAt).command;
    if (!command) continue;
    creators.add(creator.pid, amount);
    names.set(creator.pid, command);
  }
  const most = creators.largest;
  return {
    owner: owners.largestOwner,
    process: most && most.used >= used / 2
      ? { name: names.get(most.id)!, pid: most.id, used: most.used }
      : null,
  };
}

/** Those of this thread's IPC namespace. `target` is a process in it, unless it is our own. */
export function tightSysctls(target: number | null = null): TightLimit[] {
  // shmmax bounds each segment alone, so no segment uses it up.
  const limits = hasSegmentTable() ? Object.values(readLimits([])) : [];
  return limits.flatMap(({ name, unit, exhausted, ...exact }) => {
    const limit = Number(exact.limit);
    const used = Number(exact.used);
    if (!exhausted && !isTight(used, limit)) return [];
    const consumers = findConsumers(CHARGES[name](), used);
    return { name, of: null, target, unit, limit, used, exhausted, ...consumers };
  });
}

/** What the files of one mount take, by owner. */
export interface MountOwners {
  bytes: Tally;
  inodes: Tally;
}

export function tightMountLimits(
  mount: Fullness & { path: string; target: number | null },
  owners: MountOwners,
): TightLimit[] {
  const about = { of: mount.path, target: mount.target, process: null };
  const limits = [
    { name: "size", unit: "bytes", limit: mount.size, used: mount.used },
    { name: "nr_inodes", unit: "inodes", limit: mount.inodes, used: mount.inodesUsed },
  ] as const;
  return limits.filter(({ used, limit }) => isTight(used, limit)).map((tight) => ({
    ...tight,
    ...about,
    exhausted: tight.used >= tight.limit,
    owner: owners[tight.unit].largestOwner,
  }));
}

/** A pool is usually sized to fit its users, so only one with no page left is worth a warning. */
export function exhaustedHugePools(
  pools: HugePool[],
  owners: Tally,
  [user]: HugePageUser[],
): TightLimit[] {
  // Neither a process's figure nor the owners' tell one size of page from another.
  const isOnlyPool = pools.filter(({ used }) => used > 0).length === 1;
  return pools.filter(isExhausted).map(({ pageSize, total }) => ({
    name: "nr_hugepages",
    of: pageSize,
    target: null,
    unit: "bytes",
    limit: total,
    used: total,
    exhausted: true,
    owner: isOnlyPool ? owners.largestOwner : null,
    process: isOnlyPool && user ? { name: user.command, pid: user.pid, used: user.memory } : null,
  }));
}

/** The containers whose shared memory alone takes nearly all the memory that they may have. */
export function tightContainers(
  containers: ContainerUsage[],
): TightLimit[] {
  return containers.flatMap(({ name, pid, charged, limit, limitKind }) => {
    if (limitKind !== "own" || !charged || !limit || !isTight(charged, limit)) return [];
    const figures = { unit: "bytes", limit, used: charged, exhausted: charged >= limit } as const;
    return { name: "memory", of: name, target: pid, ...figures, owner: null, process: null };
  });
}
