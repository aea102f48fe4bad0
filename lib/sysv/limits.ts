import { pageSize } from "../sys/memory.ts";
import { semaphoreInfo } from "../sys/semaphores.ts";
import { kernelLimits, kernelUsage } from "../sys/shm.ts";
import { snapshotTable } from "./table.ts";

export interface Limit {
  name: "shmmni" | "shmall" | "shmmax" | "semmni" | "semmns";
  unit: "segments" | "bytes" | "sets" | "semaphores";
  limit: bigint;
  /** For shmmax, the size of the largest segment. */
  used: bigint;
  /** Whether it now stops every new segment, or every new semaphore set. */
  exhausted: boolean;
  /** Whether it is at the kernel's way of saying "no limit". */
  unlimited: boolean;
}

export type Limits = Record<Limit["name"], Limit>;

const UNITS = {
  shmmni: "segments",
  shmall: "bytes",
  shmmax: "bytes",
  semmni: "sets",
  semmns: "semaphores",
} as const;

export function readLimits(segments: Iterable<{ size: number }> = snapshotTable()): Limits {
  const { shmmni, shmall, shmmax } = kernelLimits();
  const usage = kernelUsage();
  const { semmni, semmns, sets, semaphores } = semaphoreInfo();
  const page = BigInt(pageSize());
  let largest = 0;
  for (const { size } of segments) largest = Math.max(largest, size);
  const limit = (name: Limit["name"], limit: bigint, used: bigint): Limit => ({
    name,
    unit: UNITS[name],
    limit,
    used,
    exhausted: name === "shmmax" ? limit === 0n : used >= limit,
    unlimited: limit >= 2n ** 63n,
  });
  return {
    shmmni: limit("shmmni", shmmni, BigInt(usage.segments)),
    shmall: limit("shmall", shmall * page, usage.pages * page),
    shmmax: limit("shmmax", shmmax, BigInt(largest)),
    semmni: limit("semmni", BigInt(semmni), BigInt(sets)),
    semmns: limit("semmns", BigInt(semmns), BigInt(semaphores)),
  };
}
