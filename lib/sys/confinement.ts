// Limits for a process that hands an untrusted file to a C library.

import { check } from "./errno.ts";
import { bytesOf, libc } from "./libc.ts";

const RLIMIT = { CPU: 0, DATA: 2, CORE: 4 };

function lowerLimit(resource: number, limit: number): void {
  const limits = new BigUint64Array(2);
  check(libc.getrlimit(resource, bytesOf(limits)), "read our limits");
  if (limits[0]! > limit) limits[0] = BigInt(limit);
  check(libc.setrlimit(resource, bytesOf(limits)), "lower our limits");
}

/** From now on a loop ends in SIGXCPU, a huge allocation fails, and a crash leaves no core file. */
export function confine(cpuSeconds: number, dataBytes: number): void {
  lowerLimit(RLIMIT.CPU, cpuSeconds);
  lowerLimit(RLIMIT.DATA, dataBytes);
  lowerLimit(RLIMIT.CORE, 0);
}
