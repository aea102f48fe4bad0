import { ShmError } from "../error.ts";
import { type Mount, mountsOf } from "../proc/mountinfo.ts";
import { tryReadProcText } from "../proc/read.ts";
import { isUnder, splitPath, tryListDirectory } from "../sys/directory.ts";
import { type Exact, tryStatPath } from "../sys/status.ts";

export interface CgroupUsage {
  name: string;
  /** Bytes charged to it and not to a cgroup below it. */
  memory: number;
  /** With those below it. */
  total: number;
}

/** Where the hierarchy that accounts for memory is mounted. */
export function memoryHierarchy(): Mount | undefined {
  const mounts = mountsOf("thread-self").filter(({ type }) => type.startsWith("cgroup"));
  const first = mounts.find(({ superOptions }) => superOptions.includes("memory")) ??
    mounts.find(({ type }) => type === "cgroup2");
  // A container may have the host's mounted over its own.
  return mounts.findLast(({ path }) => path === first?.path);
}

/**
 * Undefined for a cgroup that the mount does not show. The name of one that is outside our cgroup
 * namespace starts with "/..".
 */
export function directoryOf(top: Mount, name: string): string | undefined {
  if (!isUnder(name, top.root)) return undefined;
  const parts = name.slice(top.root.length).split("/").filter(Boolean);
  return parts.includes("..") ? undefined : [top.path, ...parts].join("/");
}

export function* cgroupsUnder(
  top: Mount,
  name: string = top.root,
): Generator<{ name: string; path: string; inode: Exact }> {
  const path = directoryOf(top, name);
  const status = path && tryStatPath(path);
  if (!status || status.type !== "directory") return;
  yield { name, path, inode: status.inode };
  // A directory has two links more than it has directories.
  if (status.links === 2) return;
  for (const child of tryListDirectory(path)) {
    yield* cgroupsUnder(top, `${name.replace(/\/$/, "")}/${child}`);
  }
}

export function cgroupPaths(inodes: Set<Exact>): Map<Exact, string> {
  const top = memoryHierarchy();
  const found = top
    ? cgroupsUnder(top).filter(({ inode }) => inodes.has(inode)).take(inodes.size)
    : [];
  return new Map(Array.from(found, ({ inode, name }) => [inode, name]));
}

/** Reads memory.stat, and gives its figures by name. Each includes the cgroups below. */
export function readMemoryStat(directory: string): (field: string) => number | undefined {
  const lines = (tryReadProcText(`${directory}/memory.stat`) ?? "").split("\n");
  const figures = new Map(lines.map((line) => line.split(" ") as [string, string]));
  return (field) => {
    // Version 1 also has each figure without those below, under the plain name.
    const figure = figures.get(`total_${field}`) ?? figures.get(field);
    return figure === undefined ? undefined : Number(figure);
  };
}

/** The kernel's own figure for each cgroup that has shared memory, the largest first. */
export function usageByCgroup(): CgroupUsage[] {
  const top = memoryHierarchy();
  const cgroups = new Map<string, CgroupUsage>();
  for (const { name, path } of top ? cgroupsUnder(top) : []) {
    const bytes = readMemoryStat(path)("shmem");
    if (bytes === undefined) continue;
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
