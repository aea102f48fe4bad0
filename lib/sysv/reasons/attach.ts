// The errors of shmat and shmdt.

import { SHMAT } from "../../sys/mapping.ts";
import { pageSize } from "../../sys/memory.ts";
import { SHMGET } from "../../sys/shm.ts";
import type { Permission } from "../access.ts";
import { type Attach, type Detach, formatAddress, mustCreate } from "../calls.ts";
import {
  accessReason,
  bytes,
  type Cause,
  certain,
  KERNEL_MEMORY,
  noSuchId,
  verdict,
} from "./causes.ts";
import type { Evidence } from "./evidence.ts";

const CHOOSE_NONE = "choose another address, or let the kernel choose";

const offsetInPage = (address: bigint): bigint => address % BigInt(pageSize());

function unaligned(address: bigint): string {
  return `address ${formatAddress(address)} is not page-aligned: pages have ${bytes(pageSize())}`;
}

function invalid({ id, address, flags }: Attach, evidence: Evidence): string | undefined {
  const missing = noSuchId("segment", id, evidence);
  if (id < 0) return verdict(missing);
  if (offsetInPage(address) !== 0n && !(flags & SHMAT.RND)) {
    return verdict(certain(unaligned(address), "align it, or have it rounded down (SHM_RND)"));
  }
  const start = address - offsetInPage(address);
  const remaps = (flags & SHMAT.REMAP) !== 0;
  if (start === 0n && remaps) {
    return verdict(
      certain("SHM_REMAP needs an address, and it was NULL", "give one, or drop the flag"),
    );
  }
  const placed = (text: string): Cause => ({
    holds: evidence.exists === false ? false : undefined,
    text,
    wayOut: CHOOSE_NONE,
  });
  const range = evidence.object ? `the ${bytes(evidence.object.size)}` : "the range";
  const [, hugeKiB] = /^Hugepagesize: +(\d+) kB\nHugetlb: +[1-9]/m
    .exec(evidence.machine("/proc/meminfo") ?? "") ?? [];
  const maker = evidence.earlier?.call;
  const isOrdinary = maker && mustCreate(maker) && !(maker.flags & SHMGET.HUGETLB);
  const hugePage = isOrdinary ? 0n : BigInt(hugeKiB ?? 0) * 1024n;
  return verdict(
    missing,
    start !== 0n && !remaps &&
      placed(`${range} at ${formatAddress(start)} would overlap something that was mapped already`),
    hugePage > 0n && start % hugePage !== 0n &&
      placed(`the segment has huge pages, and the address is no multiple of ${bytes(hugePage)}`),
  );
}

function overAddressLimit(size: number | undefined, evidence: Evidence): Cause {
  const limit = /^Max address space +(\w+)/m.exec(evidence.caller("limits") ?? "")?.[1];
  const used = Number(/^VmSize:\s+(\d+)/m.exec(evidence.caller("status") ?? "")?.[1] ?? 0) * 1024;
  const isOver = size !== undefined && size + used > Number(limit);
  const taken = used > 0 ? `, with ${bytes(used)} taken` : "";
  return {
    holds: limit === "unlimited" ? false : isOver || undefined,
    text: isOver
      ? `it needs ${bytes(size)} of address space, and RLIMIT_AS allows ${
        bytes(Number(limit))
      }${taken}`
      : "it would pass RLIMIT_AS, the limit on the caller's address space",
    wayOut: 'raise "ulimit -v"',
  };
}

function tooManyMappings(evidence: Evidence): Cause {
  const limit = Number(evidence.machine("/proc/sys/vm/max_map_count"));
  const isFull = (evidence.caller("maps") ?? "").split("\n").length >= limit;
  return {
    // Another process may have unmapped them since.
    holds: evidence.isOwn ? isFull : isFull || undefined,
    text: `the caller had all the ${limit} mappings that vm.max_map_count allows`,
    wayOut: "detach what it no longer needs, or have root raise that limit",
  };
}

/** Stacks lie near the end, except that x86-64 with five levels of page tables goes on past them. */
function endOfAddresses(evidence: Evidence): bigint {
  const stack = /^(\w+)-.*\[stack\]$/m.exec(evidence.machine("/proc/self/maps") ?? "")?.[1];
  if (!stack || / la57\b/.test(evidence.machine("/proc/cpuinfo") ?? "")) return 2n ** 56n;
  return 2n ** BigInt(BigInt(`0x${stack}`).toString(2).length);
}

function noMemory({ address }: Attach, evidence: Evidence): string | undefined {
  const size = evidence.object?.size;
  if (address + BigInt(size ?? 1) < endOfAddresses(evidence)) {
    return verdict(overAddressLimit(size, evidence), tooManyMappings(evidence), KERNEL_MEMORY);
  }
  return address === 0n
    ? "the segment is larger than the whole address space; make it smaller"
    : `at ${
      formatAddress(address)
    } it would reach past the end of the address space; ${CHOOSE_NONE}`;
}

export function attachReason(call: Attach, errno: string, evidence: Evidence): string | undefined {
  if (errno === "EINVAL") return invalid(call, evidence);
  if (errno === "ENOMEM") return noMemory(call, evidence);
  if (errno === "EACCES") {
    const wanted: Permission[] = ["read"];
    if (!(call.flags & SHMAT.RDONLY)) wanted.push("write");
    if (call.flags & SHMAT.EXEC) wanted.push("execute");
    return accessReason("segment", wanted, evidence);
  }
  const lowest = BigInt(evidence.machine("/proc/sys/vm/mmap_min_addr") ?? 0);
  if (errno !== "EPERM" || call.address === 0n || call.address >= lowest) return undefined;
  return `vm.mmap_min_addr allows no address below ${formatAddress(lowest)}; ${CHOOSE_NONE}`;
}

export function detachReason({ address }: Detach): string {
  return offsetInPage(address) === 0n
    ? `no segment was attached at ${
      formatAddress(address)
    }; pass what shmat returned, and only once`
    : `${unaligned(address)}; pass what shmat returned, if it succeeded`;
}
