import { check } from "./errno.ts";
import { bytesOf, libc } from "./libc.ts";

const CAPABILITY = {
  FOWNER: 3,
  IPC_OWNER: 15,
  SYS_PTRACE: 19,
  SYS_ADMIN: 21,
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
  return (sets[(bit >> 5) * 3]! >>> (bit & 31) & 1) === 1;
}
