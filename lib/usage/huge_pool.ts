// The pool of huge pages, which the kernel does not count in Shmem.

import { orNothing } from "../error.ts";
import { listPids, tryReadProcText } from "../proc/read.ts";
import { readMeminfo } from "../proc/meminfo.ts";
import { listDirectory } from "../sys/directory.ts";
import { commandName } from "../sys/proc_scan.ts";
import { largestFirst } from "./ledger.ts";

/** Amounts are bytes. */
export interface HugePool {
  pageSize: number;
  total: number;
  used: number;
  /** Promised to a mapping or a file and not yet touched. They are not in `used`, nor to be had. */
  reserved: number;
}

export interface HugePageUser {
  pid: number;
  command: string;
  /** Bytes that it has mapped, shared or private. */
  memory: number;
}

const POOLS = "/sys/kernel/mm/hugepages";

function readPool(name: string): HugePool {
  const pageSize = parseInt(name.slice("hugepages-".length)) * 1024;
  const bytesOf = (file: string): number =>
    Number(tryReadProcText(`${POOLS}/${name}/${file}_hugepages`) ?? 0) * pageSize;
  const total = bytesOf("nr");
  return { pageSize, total, used: total - bytesOf("free"), reserved: bytesOf("resv") };
}

/** /proc/meminfo has only the pool of the default size, and serves where /sys is not mounted. */
function readDefaultPool(): HugePool {
  const meminfo = readMeminfo();
  const pageSize = meminfo("Hugepagesize");
  const total = meminfo("HugePages_Total") * pageSize;
  const used = total - meminfo("HugePages_Free") * pageSize;
  return { pageSize, total, used, reserved: meminfo("HugePages_Rsvd") * pageSize };
}

/** One for each size of page that the machine has, the smallest first. */
export function readHugePools(): HugePool[] {
  const pools = orNothing(() => listDirectory(POOLS))?.map(readPool) ?? [readDefaultPool()];
  return pools.filter(({ pageSize }) => pageSize > 0).sort((a, b) => a.pageSize - b.pageSize);
}

/** Whether no page is left, and the kernel may not add one on demand. */
export function isExhausted({ pageSize, total, used, reserved }: HugePool): boolean {
  const count = (file: string): number =>
    Number(tryReadProcText(`${POOLS}/hugepages-${pageSize / 1024}kB/${file}_hugepages`) ?? 0);
  return used + reserved >= total && count("surplus") >= count("nr_overcommit");
}

/** Private huge pages belong to no file or segment, so only their process shows them. */
export function findHugePageUsers(): HugePageUser[] {
  return largestFirst(
    listPids().flatMap((pid) => {
      const status = tryReadProcText(`/proc/${pid}/status`) ?? "";
      const memory = Number(/^HugetlbPages:\s+(\d+) kB$/m.exec(status)?.[1] ?? 0) * 1024;
      const command = memory > 0 && commandName(pid);
      return command ? { pid, command, memory } : [];
    }),
  );
}
