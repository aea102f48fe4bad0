// The table does not say which segments have huge pages, and since Linux 6.7 it counts each of their
// small pages as a huge one: 512 times too much for 2 MiB pages. That excess gives them away.

import { roundUp } from "../format.ts";
import { readMeminfo } from "../proc/meminfo.ts";
import { tryReadProcText } from "../proc/read.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import { pageSize } from "../sys/memory.ts";
import { shmDevices } from "../sys/shm_device.ts";

const LEAST_OVERSTATED = 2 ** 16;

const overstated = (hugePageSize: number): number => hugePageSize ** 2 / pageSize();

function kernelOverstates(): boolean {
  const [major = 0, minor = 0] = (tryReadProcText("/proc/sys/kernel/osrelease") ?? "").split(".")
    .map((part) => parseInt(part));
  return major * 1000 + minor >= 6007;
}

/** Corrects the rss, where it is more than the segment or the machine's ordinary pages could be. */
export function withTrueRss(row: SegmentRow): SegmentRow {
  const { rss, size } = row;
  if (rss === null) return row;
  const most = roundUp(size, pageSize());
  row.rss = Math.min(rss, most);
  if (rss === 0 || rss % LEAST_OVERSTATED !== 0) return row;
  const hugePageSize = shmDevices().flatMap((device) => device.hugePageSize ?? [])
    .sort((a, b) => b - a).find((page) => rss % overstated(page) === 0);
  if (!hugePageSize) return row;
  if (rss <= roundUp(size, hugePageSize) && !exceedsPossible(rss)) return row;
  return { ...row, rss: rss / overstated(hugePageSize) * hugePageSize, hugePageSize };
}

function exceedsPossible(rss: number): boolean {
  const meminfo = readMeminfo();
  const huge = meminfo("Hugetlb");
  // Shmem is counted in batches, and lags a little.
  if (huge === 0 || rss <= 1.1 * meminfo("Shmem")) return false;
  // On an older kernel, so many huge pages may really be there.
  return rss > huge || kernelOverstates();
}

/** The rss of a segment that a holder has shown to have huge pages. */
export function hugeRss({ rss }: SegmentRow, hugePageSize: number): number | null {
  const wrong = rss !== null && rss % overstated(hugePageSize) === 0 && kernelOverstates();
  return wrong ? rss / overstated(hugePageSize) * hugePageSize : rss;
}
