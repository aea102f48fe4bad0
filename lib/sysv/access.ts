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
type Ownership = Pick<SegmentStatus, "uid" | "gid" | "cuid" | "cgid" | "mode">;

/** The kernel applies one class of the mode, and counts the creator as an owner. */
function classOf({ uid, cuid, gid, cgid }: Ownership): keyof typeof SHIFTS {
  if ([uid, cuid].includes(effectiveUid())) return "owner";
  return effectiveGroups().some((group) => group === gid || group === cgid) ? "group" : "other";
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

function caller(): string {
  const uid = effectiveUid();
  return userName(uid) === String(uid) ? `uid ${uid}` : `${userName(uid)} (uid ${uid})`;
}

function explainMode(status: SegmentStatus, wanted: Permission[]): string {
  const { id, mode, uid, gid } = status;
  const applies = classOf(status);
  const missing = wanted.filter((name) => !(mode >> SHIFTS[applies] & BITS[name]));
  if (missing.length === 0) {
    return `${caller()} is allowed by its mode, but a security policy refuses`;
  }
  const bits = wanted.reduce((sum, name) => sum | BITS[name], 0);
  const grants = (other: keyof typeof SHIFTS): boolean => (mode >> SHIFTS[other] & bits) === bits;
  const ways = [adviceFor("IPC_OWNER")];
  if (applies !== "owner" && uid !== 0 && grants("owner")) ways.push(`run as ${userName(uid)}`);
  if (applies === "other" && grants("group")) ways.push(`join group ${groupName(gid)}`);
  const wider = formatMode(mode | bits << SHIFTS[applies]);
  return `${caller()} lacks ${missing.join(" and ")} permission, as "${applies}" under mode ` +
    `${formatMode(mode)} of ${userName(uid)}:${groupName(gid)}; ${ways.join(", ")}, ` +
    `or ${applies === "owner" ? "" : "have its owner "}run "shmscope set ${id} --mode ${wider}"`;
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
