import { orNothing } from "../error.ts";
import { currentRoot } from "../memfile/shm_root.ts";
import { currentNamespace } from "../process/mappings.ts";
import { findNamespaces, labelOfProcess, type Namespace, visit } from "../process/namespaces.ts";
import { newDevShms } from "../segment/census.ts";
import type { Fullness } from "../sys/file_facts.ts";
import { kernelUsage } from "../sys/shm.ts";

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
    for (const { pid, fullness: devShm } of newDevShms(namespace, devices)) {
      // The top directory takes an inode too.
      if (devShm.used === 0 && devShm.inodesUsed <= 1) continue;
      neighbours.push({ pid, command: labelOfProcess(pid).command, devShm });
    }
    const { inode, pid, command } = namespace.label;
    if (neighbours.length === before && inode !== currentNamespace() && hasSegments(namespace)) {
      neighbours.push({ pid, command, devShm: undefined });
    }
  }
  return neighbours;
}
