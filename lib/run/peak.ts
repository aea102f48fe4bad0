// The most that a command used, and the limits that this came near.

import type { Fullness } from "../sys/file_facts.ts";
import { pageSize } from "../sys/memory.ts";
import { semaphoreInfo } from "../sys/semaphores.ts";
import { kernelLimits } from "../sys/shm.ts";

/** Beyond what was in use before the command. All but `segments` are bytes. */
export interface Peak {
  /** In memory and swap. */
  sysv: number;
  posix: number;
  segments: number;
}

/** What counts against each limit, from all jobs. `size` and `nr_inodes` are those of /dev/shm. */
export type Demand = Record<
  "size" | "nr_inodes" | "shmmni" | "shmall" | "semmni" | "semmns",
  number
>;

export interface NearLimit {
  name: keyof Demand;
  /** Bytes for `size` and `shmall`, and otherwise a count. */
  peak: number;
  limit: number;
}

/** Many programs grow by doubling, so past this share their next request may have been refused. */
const NEAR = 0.5;

/** Leaves out a limit that was near already, and to which the run added nothing. */
export function limitsNear(before: Demand, most: Demand, shm: Fullness | undefined): NearLimit[] {
  const { shmmni, shmall } = kernelLimits();
  const { semmni, semmns } = semaphoreInfo();
  const limits: Demand = {
    size: shm?.size || Infinity,
    nr_inodes: shm?.inodes || Infinity,
    shmmni: Number(shmmni),
    shmall: Number(shmall) * pageSize(),
    semmni,
    semmns,
  };
  return (Object.keys(limits) as NearLimit["name"][])
    .map((name) => ({ name, peak: most[name], limit: limits[name] }))
    .filter(({ name, peak, limit }) => peak > before[name] && peak > limit * NEAR);
}
