import { ShmError } from "../error.ts";
import { parseMemoryCgroup } from "../proc/cgroup.ts";
import { type Mount, mountsOf } from "../proc/mountinfo.ts";
import { tryReadProcText } from "../proc/read.ts";
import { splitPath, tryListDirectory } from "../sys/directory.ts";
import { type Exact, tryStatPath } from "../sys/status.ts";

export interface CgroupUsage {
  name: string;
  /** Bytes charged to it and not to a cgroup below it. */
  memory: number;
  /** With those below it. */
  total: number;
}

/** Where the hierarchy that accounts for memory is mounted. */
function memoryHierarchy(): Mount | undefined {
  const mounts = mountsOf("thread-self");
  return mounts.find(({ type, superOptions }) =>
    type === "cgroup" && superOptions.includes("memory")
  ) ??
    mounts.find(({ type }) => type === "cgroup2");
}

function* cgroupsUnder(
  top: Mount,
  below = "",
): Generator<{ name: string; path: string; inode: Exact }> {
  const path = top.path + below;
  const status = tryStatPath(path);
  if (status?.type !== "directory") return;
  yield { name: top.root.replace(/\/$/, "") + below || "/", path, inode: status.inode };
  // A directory has two links more than it has directories.
  if (status.links === 2) return;
  for (const name of tryListDirectory(path)) {
    yield* cgroupsUnder(top, `${below}/${name}`);
  }
}

export function cgroupPaths(inodes: Set<Exact>): Map<Exact, string> {
  const top = memoryHierarchy();
  const found = top
    ? cgroupsUnder(top).filter(({ inode }) => inodes.has(inode)).take(inodes.size)
    : [];
  return new Map(Array.from(found, ({ inode, name }) => [inode, name]));
}

/** What is charged to a cgroup and those below it. */
function shmemIn(directory: string): number | null {
  const stat = tryReadProcText(`${directory}/memory.stat`) ?? "";
  // Version 1 has both figures, and version 2 only the one that includes those below.
  const bytes = (/^total_shmem (\d+)$/m.exec(stat) ?? /^shmem (\d+)$/m.exec(stat))?.[1];
  return bytes === undefined ? null : Number(bytes);
}

/** Infinity if there is none. Version 1 writes that as a huge number. */
function limitIn(directory: string): number {
  const text = tryReadProcText(`${directory}/memory.max`) ??
    tryReadProcText(`${directory}/memory.limit_in_bytes`);
  const bytes = parseInt(text ?? "");
  return bytes < 2 ** 62 ? bytes : Infinity;
}

/** Each is null where it cannot be read, or there is none. */
export interface CgroupFigures {
  /** Bytes of shared memory that count towards the limit. */
  charged: number | null;
  /** The lowest limit on its memory, its ancestors' included. */
  limit: number | null;
}

/** For the cgroup of a process, or with `ofPod` for the one above it, which is its pod's. */
export function figuresOfCgroup(process: number | "self", ofPod = false): CgroupFigures {
  const top = memoryHierarchy();
  const name = parseMemoryCgroup(tryReadProcText(`/proc/${process}/cgroup`) ?? "");
  if (!top || !name?.startsWith(top.root)) return { charged: null, limit: null };
  const parts = name.slice(top.root.length).split("/").filter(Boolean);
  if (ofPod) parts.length = parts.findLastIndex((part) => /(^|-)pod[0-9a-f]/.test(part)) + 1;
  let directory = top.path;
  let limit = limitIn(directory);
  for (const part of parts) {
    directory += `/${part}`;
    limit = Math.min(limit, limitIn(directory));
  }
  return { charged: shmemIn(directory), limit: limit === Infinity ? null : limit };
}

/** The kernel's own figure for each cgroup that has shared memory, the largest first. */
export function usageByCgroup(): CgroupUsage[] {
  const top = memoryHierarchy();
  const cgroups = new Map<string, CgroupUsage>();
  for (const { name, path } of top ? cgroupsUnder(top) : []) {
    const bytes = shmemIn(path);
    if (bytes === null) continue;
    cgroups.set(path, { name, memory: bytes, total: bytes });
    const parent = cgroups.get(splitPath(path).directory);
    if (parent) parent.memory = Math.max(0, parent.memory - bytes);
  }
  if (cgroups.size === 0) {
    throw new ShmError(
      "not-found",
      "Cannot find a cgroup that accounts for memory: mount /sys/fs/cgroup, with its memory controller on",
    );
  }
  return [...cgroups.values()].filter(({ memory }) => memory > 0).sort((a, b) =>
    b.memory - a.memory
  );
}
