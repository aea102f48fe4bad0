// The memory limit that a container's shared memory would meet first. A page counts towards the
// limit of its own cgroup and of every one above it, so the limit may be that of a service in the
// container, of the container, of its pod or of the node.

import { containerCgroupOf, parseMemoryCgroup, podCgroupOf } from "../proc/cgroup.ts";
import type { Mount } from "../proc/mountinfo.ts";
import { tryReadProcText } from "../proc/read.ts";
import { isUnder, splitPath } from "../sys/directory.ts";
import { cgroupsUnder, directoryOf, readMemoryStat } from "./cgroups.ts";
import { cgroupTextOf } from "./containers.ts";

/** The first three are of one cgroup, and each is null if it cannot be seen. */
export interface LimitFigures {
  cgroup: string | null;
  /** Bytes of shared memory that count towards the limit. */
  charged: number | null;
  /** Also null if there is none. */
  limit: number | null;
  /** A parent's limit is shared with other containers, and `charged` includes their memory. */
  limitKind: "own" | "parent" | "none" | "unknown";
}

export const UNKNOWN_LIMIT: LimitFigures = {
  cgroup: null,
  charged: null,
  limit: null,
  limitKind: "unknown",
};

export type Process = number | "self";

/** A container's processes, in the order of how much of its memory they see. */
export interface Members {
  all: Process[];
  /** Those that see most of it. */
  near: Process[];
  /** The one that was asked about. If its own container is charged, the pod's others are left out. */
  focus?: Process;
}

interface Cgroup {
  name: string;
  shmem: number;
  /** Infinity if there is none. */
  limit: number;
  /** What can be added before the kernel kills. */
  room: number;
}

/** The cgroups that a process is under. */
interface Place {
  process: Process;
  container: string;
  /** Its pod's, or else its container's again. */
  whole: string;
}

/** A cgroup that has less than this share of the charge, and of its own limit, is a bystander. */
const LEAST_SHARE = 0.1;

function readNumber(directory: string, version2: string, version1: string): number {
  const text = tryReadProcText(`${directory}/${version2}`) ??
    tryReadProcText(`${directory}/${version1}`);
  return parseInt(text ?? "");
}

/** Version 2 writes no limit as "max", and version 1 as a huge number. */
function asLimit(bytes: number | undefined): number {
  return bytes !== undefined && bytes < 2 ** 62 ? bytes : Infinity;
}

function readCgroup(top: Mount, name: string): Cgroup | undefined {
  const directory = directoryOf(top, name);
  if (!directory) return undefined;
  const stat = readMemoryStat(directory);
  const shmem = stat("shmem");
  if (shmem === undefined) return undefined;
  const limit = asLimit(readNumber(directory, "memory.max", "memory.limit_in_bytes"));
  const used = readNumber(directory, "memory.current", "memory.usage_in_bytes") || 0;
  // The kernel drops the cache of files before it kills. Shared memory is not on those lists.
  const cache = (stat("active_file") ?? 0) + (stat("inactive_file") ?? 0);
  return { name, shmem, limit, room: limit - Math.max(shmem, used - cache) };
}

function withAncestors(name: string): string[] {
  return name === "/" ? [name] : [name, ...withAncestors(splitPath(name).directory)];
}

/** Whether a version 2 mount starts below the real root, which has no such file. */
function isPartial(top: Mount): boolean {
  return tryReadProcText(`${top.path}/memory.max`) !== undefined;
}

function placeOf(process: Process, top: Mount): Place | undefined {
  const own = parseMemoryCgroup(cgroupTextOf(process));
  if (!own || !directoryOf(top, own)) return undefined;
  // Without a runtime's id, a container starts where our view does, or above its systemd.
  const container = containerCgroupOf(own) ??
    (process === "self" && isPartial(top) ? top.root : own.replace(/(?<=.)\/init\.scope$/, ""));
  const pod = podCgroupOf(own);
  return { process, container, whole: pod && directoryOf(top, pod) ? pod : container };
}

function namesWithin(top: Mount, whole: string): string[] {
  // Everything is below the real root, and none of it belongs to a process there.
  if (whole === "/" && !isPartial(top)) return [whole];
  return Array.from(cgroupsUnder(top, whole), ({ name }) => name);
}

/** The cgroups in which the shared memory is, or would grow. */
function payersAmong(cgroups: Cgroup[], places: Place[], { near, focus }: Members): string[] {
  const total = cgroups.reduce((most, { shmem }) => Math.max(most, shmem), 0);
  const charged = cgroups
    .filter(({ shmem, limit }) => shmem > 0 && shmem >= LEAST_SHARE * Math.min(total, limit))
    .map(({ name }) => name)
    .filter((name) => !places.some(({ whole, container }) => name === whole && name !== container));
  const focused = places.find(({ process }) => process === focus)?.container;
  if (focused && charged.includes(focused)) return charged.filter((name) => isUnder(name, focused));
  if (charged.length > 0) return charged;
  // Nothing is charged yet, or it is left to the pod by a container that has ended.
  return places.filter(({ process }) => near.includes(process)).map(({ container }) => container);
}

/** There may be a limit above the part of the hierarchy that we see. Only version 1 tells of it. */
function figuresOf({ name, shmem, limit }: Cgroup, isOwn: boolean, top: Mount): LimitFigures {
  const above = asLimit(readMemoryStat(top.path)("hierarchical_memory_limit"));
  if (above < Math.min(limit, readCgroup(top, top.root)?.limit ?? Infinity)) {
    return { ...UNKNOWN_LIMIT, limit: above, limitKind: "parent" };
  }
  const figures = { cgroup: name, charged: shmem };
  if (limit < Infinity) return { ...figures, limit, limitKind: isOwn ? "own" : "parent" };
  return { ...figures, limit: null, limitKind: isPartial(top) ? "unknown" : "none" };
}

/** `payer` is a process of the container that is charged. */
export function findLimit(
  top: Mount | undefined,
  members: Members,
): { figures: LimitFigures; payer?: Process } {
  if (!top) return { figures: UNKNOWN_LIMIT };
  const read = (names: string[]): Cgroup[] =>
    [...new Set(names)].flatMap((name) => readCgroup(top, name) ?? []);
  const places = members.all.flatMap((process) => placeOf(process, top) ?? []);
  const wholes = [...new Set(places.map(({ whole }) => whole))];
  const within = wholes.flatMap((whole) => namesWithin(top, whole));
  const payers = payersAmong(read(within), places, members);
  const limited = read(payers.flatMap(withAncestors)).filter(({ limit }) => limit < Infinity);
  const [shown] = limited.length > 0
    ? limited.sort((a, b) => a.room - b.room)
    : read(wholes).sort((a, b) => b.shmem - a.shmem);
  if (!shown) return { figures: UNKNOWN_LIMIT };
  const below = payers.filter((name) => isUnder(name, shown.name));
  const place = places.find(({ container }) => below.some((name) => isUnder(name, container)));
  return { figures: figuresOf(shown, within.includes(shown.name), top), payer: place?.process };
}
