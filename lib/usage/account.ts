import type { Outlook } from "../cleanup/forecast.ts";
import { orNothing } from "../error.ts";
import { currentRoot } from "../memfile/shm_root.ts";
import { readMeminfo } from "../proc/meminfo.ts";
import { namespaceOf } from "../proc/read.ts";
import { type Gaps, noGaps } from "../process/gaps.ts";
import type { Hold } from "../process/hold_scan.ts";
import { currentNamespace, liveTask } from "../process/mappings.ts";
import { eachNamespace } from "../segment/census.ts";
import { hasSegmentTable } from "../sysv/table.ts";
import { Accountant, type MountUsage } from "./accountant.ts";
import { ContainerDescriber, type ContainerUsage } from "./container_usage.ts";
import { sightingsOfContainer } from "./containers.ts";
import { findHugePageUsers, type HugePageUser, type HugePool, readHugePools } from "./huge_pool.ts";
import {
  largestFirst,
  type Ledger,
  type ProcessShare,
  type Share,
  sumOfFamilies,
  type UsageObject,
} from "./ledger.ts";
import { allViews, findMemoryMounts, readSightings, type View } from "./mounts.ts";
import {
  exhaustedHugePools,
  tightContainers,
  type TightLimit,
  tightSysctls,
} from "./tight_limits.ts";

export interface HugePages extends Omit<HugePool, "pageSize"> {
  pools: HugePool[];
  /** The files and segments that use them, the largest first. */
  objects: UsageObject[];
  processes: HugePageUser[];
  mounts: MountUsage[];
}

/** The total of a plan of `clean`, for the caller. */
export interface PlanTotal {
  /** The command that prints that plan. It removes nothing. */
  command: string;
  objects: number;
  memory: number;
}

export interface Cleanup extends PlanTotal {
  /** The same, with what stays for now only because it was used recently. */
  withRecent: PlanTotal;
}

/** Amounts are bytes. */
export interface Usage {
  /** Shmem, of /proc/meminfo. It is the whole machine's, even in a container. */
  total: number;
  families: Ledger["families"];
  /** What the families leave of the total. */
  unattributed: number;
  /** What they count beyond it: a file's pages in swap, or a change while we looked. */
  excess: number;
  /** Shared huge pages, which are outside Shmem and outside all the figures but `hugePages`. */
  huge: number;
  hugePages: HugePages;
  unheld: number;
  unseen: number;
  largest: UsageObject[];
  mounts: MountUsage[];
  processes: ProcessShare[];
  owners: Share[];
  /** The container that the figures are about: ours, or the target's. Null for a whole machine. */
  container: ContainerUsage | null;
  /** What belongs to each other container. */
  containers: ContainerUsage[];
  /** The limits that are exhausted or nearly so, the exhausted first. */
  tightLimits: TightLimit[];
  cleanup: Cleanup;
  /** False if some processes or namespaces could not be seen. */
  complete: boolean;
}

export interface UsageOptions {
  /** Only the container of this process, whose IPC namespace this thread has entered. */
  target?: number;
  /** How many of the largest objects to give. */
  most: number;
}

function sumOf(amounts: number[]): number {
  return amounts.reduce((sum, amount) => sum + amount, 0);
}

function describeHugePages(accountant: Accountant, mounts: MountUsage[]): HugePages {
  const pools = readHugePools().filter(({ total }) => total > 0);
  const used = sumOf(pools.map((pool) => pool.used));
  return {
    total: sumOf(pools.map(({ total }) => total)),
    used,
    reserved: sumOf(pools.map(({ reserved }) => reserved)),
    pools,
    objects: accountant.largestHuge.objects,
    processes: used > 0 ? findHugePageUsers() : [],
    mounts: mounts.filter(({ family }) => family === "hugetlbfs"),
  };
}

function addEveryNamespace(accountant: Accountant, gaps: Gaps): void {
  const ours = currentNamespace();
  for (const { label, views, fileScope } of eachNamespace(gaps)) {
    const [view] = views;
    const isOurs = label.inode === ours;
    const pid = typeof view === "number" ? view : label.pid;
    const target = isOurs ? null : pid;
    accountant.addSegments(target, isOurs);
    accountant.forecast.addPlace(fileScope().roots, !isOurs);
    // A namespace with no process in it has nobody to fail.
    if (isOurs || target !== null) accountant.tightLimits.push(...tightSysctls(target));
  }
  accountant.addNameless(() => true);
}

function addTarget(accountant: Accountant, task: number, views: Set<View>): void {
  const { containers } = accountant;
  const members = containers.membersOf(containers.ofIsolated(task), views);
  const inside = new Set(members.map((pid) => namespaceOf(pid, "mnt")));
  const isInside = (hold: Hold): boolean => inside.has(namespaceOf(hold.task, "mnt"));
  accountant.addSegments(task, false);
  accountant.forecast.addPlace([currentRoot() ?? []].flat(), false);
  accountant.tightLimits.push(...tightSysctls(task));
  accountant.addNameless((holds) => holds.some(isInside), true);
}

function describeCleanup({ forecast }: Accountant, target: number | undefined): Cleanup {
  const describe = ({ objects, memory, isElsewhere }: Outlook, flags: string): PlanTotal => {
    const everywhere = isElsewhere ? " --all-namespaces" : "";
    const where = target === undefined ? everywhere : ` --target ${target}`;
    return { command: `shmscope clean -A${flags}${where}`, objects, memory };
  };
  const { now, withRecent } = forecast.finish();
  return { ...describe(now, ""), withRecent: describe(withRecent, " --older-than 0") };
}

/** Where the shared memory is, in every namespace that can be reached. */
export function accountForShmem({ target, most }: UsageOptions): Usage {
  const task = target === undefined ? undefined : liveTask(target)?.task ?? target;
  const sightings = task === undefined ? readSightings(allViews()) : sightingsOfContainer(task);
  const views = new Set(sightings.map(({ view }) => view));
  const found = findMemoryMounts(sightings);
  const accountant = new Accountant(found, sightings, most);
  const gaps = noGaps();
  if (task === undefined) addEveryNamespace(accountant, gaps);
  else addTarget(accountant, task, views);
  // A container may stop while we look.
  const measured = found.flatMap((mount) =>
    orNothing(() => ({ mount, usage: accountant.addMount(mount) })) ?? []
  );
  const mounts = measured.map(({ usage }) => usage).sort((a, b) => b.used - a.used);
  const { ledger } = accountant;
  const total = readMeminfo()("Shmem");
  const memory = sumOfFamilies(ledger.families);
  const rest = total - memory;
  const describer = new ContainerDescriber(accountant.containers, views, measured);
  const containers = ledger.containers.entries().flatMap(([container, memory]) =>
    container ? [describer.describe(container, memory)] : []
  ).toArray();
  const reachedAll = gaps.skipped.length === 0 && gaps.hiddenProcesses === 0 && hasSegmentTable();
  const hugePages = describeHugePages(accountant, mounts);
  const container = describer.describeScope(memory, task);
  const tightLimits = [
    ...accountant.tightLimits,
    ...exhaustedHugePools(hugePages.pools, accountant.hugeOwners, hugePages.processes),
    ...tightContainers([container ?? [], task === undefined ? containers : []].flat()),
  ];
  return {
    total,
    families: ledger.families,
    unattributed: Math.max(0, rest),
    excess: Math.max(0, -rest),
    huge: accountant.huge,
    hugePages,
    unheld: ledger.unheld,
    unseen: ledger.unseen,
    largest: accountant.largest.objects,
    mounts: mounts.filter(({ family }) => family !== "hugetlbfs"),
    processes: ledger.processes(),
    owners: ledger.owners(),
    container,
    containers: largestFirst(containers),
    tightLimits: tightLimits.sort((a, b) => Number(b.exhausted) - Number(a.exhausted)),
    cleanup: describeCleanup(accountant, target),
    complete: reachedAll && accountant.seesAllProcesses && !accountant.hasOutsideHolders,
  };
}
