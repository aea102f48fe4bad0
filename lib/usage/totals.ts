import { orNothing } from "../error.ts";
import { readMeminfo } from "../proc/meminfo.ts";
import { noGaps } from "../process/gaps.ts";
import { eachNamespace } from "../segment/census.ts";
import { pageSize } from "../sys/memory.ts";
import { kernelUsage } from "../sys/shm.ts";
import { hasSegmentTable } from "../sysv/table.ts";
import type { Usage } from "./account.ts";
import { Accountant, type MountUsage } from "./accountant.ts";
import { type HugePool, readHugePools } from "./huge_pool.ts";
import { sumOfFamilies } from "./ledger.ts";
import { allViews, boundShmsOf, findMemoryMounts, readSightings } from "./mounts.ts";

export type MountTotal = Pick<MountUsage, "path" | "family" | "target" | "size" | "used"> & {
  device: number;
};

export interface Totals extends Pick<Usage, "total" | "families" | "unattributed"> {
  mounts: MountTotal[];
  pools: HugePool[];
}

/** The sums of `usage`, for a collector that asks every minute. It takes the kernel's totals where it can. */
export function totalShmem(): Totals {
  const sightings = readSightings(allViews());
  const found = findMemoryMounts(sightings).filter(({ family }) => family !== "hugetlbfs");
  const accountant = new Accountant(found, sightings, 1);
  const { families } = accountant.ledger;
  const pools = readHugePools();
  for (const _place of hasSegmentTable() ? eachNamespace(noGaps()) : []) {
    // The kernel's total mixes huge pages with ordinary ones.
    if (pools.some(({ used }) => used > 0)) {
      accountant.addSegments(null, false);
    } else {
      families.sysv += Number(kernelUsage().residentPages) * pageSize();
      accountant.excludeListedSegments();
    }
  }
  accountant.addNameless(() => true);
  const mounts = found.flatMap((mount) =>
    orNothing((): MountTotal => {
      const { root, family, within } = mount;
      const fullness = root.fullness();
      const isMeasured = fullness.size > 0 && within === "/" && boundShmsOf(mount).length === 0;
      if (isMeasured) families[family === "posix" ? "posix" : "tmpfs"] += fullness.used;
      const { size, used } = isMeasured ? fullness : accountant.addMount(mount);
      return { path: root.path, family, target: root.target, device: root.device, size, used };
    }) ?? []
  );
  const total = readMeminfo()("Shmem");
  const unattributed = Math.max(0, total - sumOfFamilies(families));
  return { total, families, unattributed, mounts, pools };
}
