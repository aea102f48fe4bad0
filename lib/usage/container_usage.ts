// A container's row in `usage`: its name, a pid that leads to its memory, and its limit.

import { SHM_PATH } from "../memfile/refs.ts";
import { parseContainerId, parseMemoryCgroup } from "../proc/cgroup.ts";
import { isInContainer } from "../process/visibility.ts";
import { memoryHierarchy } from "./cgroups.ts";
import { nameOfContainer } from "./container_names.ts";
import { cgroupTextOf, type Container, type Containers } from "./containers.ts";
import type { Share } from "./ledger.ts";
import { findLimit, type LimitFigures, UNKNOWN_LIMIT } from "./memory_limit.ts";
import type { MemoryMount, View } from "./mounts.ts";

export interface ContainerUsage extends Share, LimitFigures {
  /** That of `pid`, where a pod has several. */
  id: string | null;
  /** A process that sees its memory, for `--target`. */
  pid: number | null;
}

interface Measured {
  mount: MemoryMount;
  usage: { used: number };
}

export class ContainerDescriber {
  readonly #containers: Containers;
  readonly #hierarchy = memoryHierarchy();
  /** How much of its own container's mounts each view sees. */
  readonly #reach = new Map<View, number>();

  constructor(containers: Containers, views: Iterable<View>, mounts: Measured[]) {
    this.#containers = containers;
    for (const view of views) this.#reach.set(view, 0);
    for (const { mount, usage } of mounts) {
      const container = containers.ofMount(mount);
      const byView = Map.groupBy(mount.sightings, ({ view }) => view);
      for (const pid of container ? containers.membersOf(container, byView.keys()) : []) {
        const paths = byView.get(pid)?.map(({ path }) => path);
        // Most commands look only in /dev/shm.
        const weight = paths?.includes(SHM_PATH) ? 2 : 1;
        if (paths) this.#reach.set(pid, this.#reachOf(pid) + weight * usage.used);
      }
    }
  }

  /** `target` is the process that it was asked about by. */
  describe(container: Container, memory: number, target?: number): ContainerUsage {
    const all = this.#containers.membersOf(container, this.#reach.keys())
      .sort((a, b) => this.#reachOf(b) - this.#reachOf(a));
    const near = all.filter((pid) => this.#reachOf(pid) >= this.#reachOf(all[0]!) / 2);
    const hasFigures = target !== undefined || all.some(hasCgroupApart);
    const { figures, payer } = hasFigures
      ? findLimit(this.#hierarchy, { all, near, focus: target })
      : { figures: UNKNOWN_LIMIT };
    const pid = target ?? all.find((pid) => pid === payer) ?? all[0] ?? null;
    const id = (pid && container.id && parseContainerId(cgroupTextOf(pid))) || container.id;
    return { name: nameOfContainer({ ...container, id, pid }), id, pid, memory, ...figures };
  }

  /** The target's container or our own. Null for a whole machine. */
  describeScope(memory: number, target?: number): ContainerUsage | null {
    if (target) return this.describe(this.#containers.ofIsolated(target), memory, target);
    if (!isInContainer()) return null;
    const { figures } = findLimit(this.#hierarchy, {
      all: ["self"],
      near: ["self"],
      focus: "self",
    });
    return { name: "this container", id: null, pid: null, memory, ...figures };
  }

  #reachOf(view: View): number {
    return this.#reach.get(view) ?? 0;
  }
}

/** Namespaces that no runtime made may be in our own cgroup, whose figures say nothing of them. */
function hasCgroupApart(pid: number): boolean {
  return parseMemoryCgroup(cgroupTextOf(pid)) !== parseMemoryCgroup(cgroupTextOf("self"));
}
