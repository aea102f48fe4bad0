// A new user namespace gives us every capability. This takes them away again from what we start.

import { check } from "./errno.ts";
import { bytesOf, libc } from "./libc.ts";

const CAPABILITY_VERSION_3 = 0x20080522;
const PR_CAPBSET_DROP = 24;
const PR_CAP_AMBIENT = 47;
const PR_CAP_AMBIENT_CLEAR_ALL = 4;
/** CAP_DAC_READ_SEARCH and CAP_SYS_PTRACE, to see all that a command has left. */
const KEPT_FOR_LOOKING = 1 << 2 | 1 << 19;

/** Leaves the programs that this thread starts no capabilities, and these two masks. */
export function shedCapabilities(bounding: bigint, inheritable: bigint): void {
  const action = "give up our capabilities";
  check(libc.prctlNumeric(PR_CAP_AMBIENT, PR_CAP_AMBIENT_CLEAR_ALL, 0, 0, 0), action);
  for (let bit = 0; bit < 64; bit++) {
    // This fails only for the numbers that the kernel does not have.
    if ((bounding >> BigInt(bit) & 1n) === 0n) libc.prctlNumeric(PR_CAPBSET_DROP, bit, 0, 0, 0);
  }
  const low = Number(inheritable & 0xffffffffn);
  const high = Number(inheritable >> 32n);
  // The low words of the effective, permitted and inheritable sets, and then the high words.
  const sets = new Uint32Array([KEPT_FOR_LOOKING, KEPT_FOR_LOOKING, low, 0, 0, high]);
  const header = new Uint32Array([CAPABILITY_VERSION_3, 0]);
  check(libc.capset(bytesOf(header), bytesOf(sets)), action);
}
