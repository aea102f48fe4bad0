import { orNothing } from "../error.ts";
import { currentRoot, ShmRoot } from "../memfile/shm_root.ts";
import { currentNamespace } from "../process/mappings.ts";
import { findNamespaces, type Namespace, visit } from "../process/namespaces.ts";
import type { Fullness } from "../sys/file_facts.ts";
import { kernelUsage } from "../sys/shm.ts";
import { tryReadProcText } from "../proc/read.ts";

/** Another IPC namespace or /dev/shm that has something in it. */
export interface Neighbour {
  pid: number | null;
  command: string | null;
  devShm: Fullness | undefined;
}

function hasSegments(namespace: Namespace): boolean {
  return orNothing(() => {
    using _visit = visit(namespace);
    return kernelUsage().segments > 0;
  }) ?? false;
}

/** A quick look from totals alone, which reads no table and walks no tree. */
export function findNeighbours(): Neighbour[] {
  const devices = new Set([currentRoot()?.device]);
  const neighbours: Neighbour[] = [];
  for (const namespace of findNamespaces().namespaces) {
    const before = neighbours.length;
    for (const pid of namespace.views) {
      const root = pid === "thread-self" ? undefined : orNothing(() => new ShmRoot(pid));
      if (!root || devices.has(root.device) || !orNothing(() => root.isMount)) continue;
      devices.add(root.device);
      const devShm = orNothing(() => root.fullness());
      // The top directory takes an inode too.
      if (!devShm || (devShm.used === 0 && devShm.inodesUsed <= 1)) continue;
      const command = tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1) ?? null;
      neighbours.push({ pid: root.target, command, devShm });
    }
    const { inode, pid, command } = namespace.label;
    if (neighbours.length === before && inode !== currentNamespace() && hasSegments(namespace)) {
      neighbours.push({ pid, command, devShm: undefined });
    }
  }
  return neighbours;
}
