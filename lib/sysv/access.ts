import { hasCode, ShmError } from "../error.ts";
import { formatMode } from "../format.ts";
import { groupName, userName } from "../sys/accounts.ts";
import { adviceFor, effectiveGroups, effectiveUid, hasCapability } from "../sys/credentials.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { noSuchSegment } from "./table.ts";

const BITS = { read: 4, write: 2, execute: 1 } as const;
const SHIFTS = { owner: 6, group: 3, other: 0 } as const;
export type Permission = keyof typeof BITS;

/** What the caller may do. `control` is removing and changing. */
export type Access = Record<Permission | "control", boolean>;

/** What segments and semaphore sets have in common. */
export type Ownership = Pick<SegmentStatus, "uid" | "gid" | "cuid" | "cgid" | "mode">;

/** Effective ids. */
export interface Identity {
  uid: number;
  groups: number[];
}

/** The kernel applies one class of the mode, and counts the creator as an owner. */
function classOf({ uid, cuid, gid, cgid }: Ownership, who?: Identity): keyof typeof SHIFTS {
  if ([uid, cuid].includes(who?.uid ?? effectiveUid())) return "owner";
  const groups = who?.groups ?? effectiveGroups();
  return groups.some((group) => group === gid || group === cgid) ? "group" : "other";
}

/** From the three bits of one class. */
export function permissionsIn(bits: number): Permission[] {
  return (Object.keys(BITS) as Permission[]).filter((name) => bits & BITS[name]);
}

function missingFor(
  applies: keyof typeof SHIFTS,
  mode: number,
  wanted: Permission[],
): Permission[] {
  return wanted.filter((name) => !(mode >> SHIFTS[applies] & BITS[name]));
}

export function accessTo(status: Ownership): Access {
  const applies = classOf(status);
  const granted = hasCapability("IPC_OWNER") ? 7 : status.mode >> SHIFTS[applies];
  return {
    read: (granted & BITS.read) !== 0,
    write: (granted & BITS.write) !== 0,
    execute: (granted & BITS.execute) !== 0,
    control: applies === "owner" || hasCapability("SYS_ADMIN"),
  };
}

function caller(uid = effectiveUid()): string {
  return userName(uid) === String(uid) ? `uid ${uid}` : `${userName(uid)} (uid ${uid})`;
}

/** Who lacks what, or undefined if the mode allows it. Without `who`, it is about us. */
function shortfall(status: Ownership, wanted: Permission[], who?: Identity): string | undefined {
  const applies = classOf(status, who);
  const missing = missingFor(applies, status.mode, wanted);
  if (missing.length === 0) return undefined;
  return `${caller(who?.uid)} lacks ${missing.join(" and ")} permission, as "${applies}" under ` +
    describeMode(status);
}

function describeMode({ mode, uid, gid }: Ownership): string {
  return `mode ${formatMode(mode)} of ${userName(uid)}:${groupName(gid)}`;
}

/** Why we were refused a segment. The advice never opens it to anyone else. */
export function explainMode(status: Ownership & { id: number }, wanted: Permission[]): string {
  const { id, mode, uid, gid } = status;
  const why = shortfall(status, wanted);
  if (!why) return `${caller()} is allowed by its mode, but a security policy refuses`;
  const applies = classOf(status);
  if (applies === "owner") {
    const wider = wanted.reduce((sum, name) => sum | BITS[name] << SHIFTS.owner, mode);
    const root = effectiveUid() === 0 ? `${adviceFor("IPC_OWNER")}, or ` : "";
    return `${why}; ${root}allow yourself with "shmscope set ${id} --mode ${formatMode(wider)}"`;
  }
  if (effectiveUid() === 0) return `${why}; ${adviceFor("IPC_OWNER")}`;
  const grants = (other: keyof typeof SHIFTS): boolean =>
    missingFor(other, mode, wanted).length === 0;
  const owner = uid !== 0 && grants("owner") ? `${userName(uid)} or ` : "";
  const group = gid !== 0 && grants("group") ? `, or ask to join group ${groupName(gid)}` : "";
  return `${why}; ask ${owner}root (CAP_IPC_OWNER) to do this${group}`;
}

/** Why another process was refused. `who` is unknown once it has ended. */
export function explainModeFor(
  who: Identity | undefined,
  status: Ownership,
  wanted: Permission[],
): string {
  const { mode, uid } = status;
  const denies = (applies: keyof typeof SHIFTS): boolean =>
    missingFor(applies, mode, wanted).length > 0;
  if (!denies("owner") && !denies("group") && !denies("other")) {
    return `${describeMode(status)} allows everyone, so a security policy refused`;
  }
  const why = (who && shortfall(status, wanted, who)) ??
    `the caller was denied ${wanted.join(" and ")} permission, under ${describeMode(status)}`;
  if (denies("owner")) return `${why}; create it with a mode that allows its owner that`;
  const asOwner = uid === 0 ? "" : `run the program as ${userName(uid)}, or `;
  const permit = denies("group") ? ", and give that group permission in the mode" : "";
  return `${why}; ${asOwner}share it through a group that the program's user is in${permit}`;
}

export function explainControl({ uid, cuid }: Ownership, capability = "SYS_ADMIN"): string {
  const others = [
    ...uid === 0 ? [] : [`its owner ${userName(uid)}`],
    ...cuid === 0 || cuid === uid ? [] : [`its creator ${userName(cuid)}`],
  ];
  const allowed = [
    ...others,
    effectiveUid() === 0 ? `the host's CAP_${capability}` : `root (CAP_${capability})`,
  ].join(" or ");
  return `only ${allowed} may, and this is ${caller()}`;
}

/** Runs a call on a segment, and turns the kernel's bare refusals into explanations. */
export function explaining<T>(
  status: SegmentStatus,
  verb: string,
  wanted: Permission[],
  call: () => T,
): T {
  try {
    return call();
  } catch (error) {
    if (hasCode(error, "EINVAL", "EIDRM")) {
      throw new ShmError("not-found", noSuchSegment(status.id).message, error);
    }
    if (!hasCode(error, "EACCES", "EPERM")) throw error;
    const why = error.code === "EACCES" ? explainMode(status, wanted) : explainControl(status);
    throw new ShmError("permission", `Cannot ${verb} segment ${status.id}: ${why}`, error);
  }
}
