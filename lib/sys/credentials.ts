import { check } from "./errno.ts";
import { bytesOf, libc } from "./libc.ts";

const CAPABILITY = {
  DAC_OVERRIDE: 1,
  DAC_READ_SEARCH: 2,
  FOWNER: 3,
  IPC_LOCK: 14,
  IPC_OWNER: 15,
  SYS_PTRACE: 19,
  SYS_ADMIN: 21,
  LEASE: 28,
  CHECKPOINT_RESTORE: 40,
};
const CAPABILITY_VERSION_3 = 0x20080522;

export function effectiveUid(): number {
  return libc.geteuid() >>> 0;
}

export function effectiveGroups(): number[] {
  const groups = new Uint32Array(libc.getgroups(0, null));
  libc.getgroups(groups.length, bytesOf(groups));
  return [libc.getegid() >>> 0, ...groups];
}

export function hasCapability(name: keyof typeof CAPABILITY): boolean {
  // Two words each of the effective, permitted and inheritable sets, interleaved.
  const sets = new Uint32Array(6);
  const header = new Uint32Array([CAPABILITY_VERSION_3, 0]);
  check(libc.capget(bytesOf(header), bytesOf(sets)), "read our capabilities");
  const bit = CAPABILITY[name];
  const effective = sets[bit < 32 ? 0 : 3]!;
  return (effective & (1 << (bit % 32))) !== 0;
}

/** The way out of a refusal that this capability should lift. It never tells root to be root. */
export function adviceFor(name: keyof typeof CAPABILITY): string {
  if (hasCapability(name)) {
    return `even CAP_${name} does not allow it here, as under a security module or in a user namespace`;
  }
  return effectiveUid() === 0 ? `give this root CAP_${name}` : `run as root (CAP_${name})`;
}
