// Which container a process, a mount or a namespace belongs to. A pod counts as one container.

import { SHM_PATH } from "../memfile/refs.ts";
import { parseContainerId } from "../proc/cgroup.ts";
import { tryReadProcText } from "../proc/read.ts";
import type { MemoryMount } from "./mounts.ts";

export interface Container {
  /** The runtime's id. Null for a pod with no container left, or namespaces made without a runtime. */
  id: string | null;
  podUid: string | null;
  /** The kubelet's directory for the pod, if a mount has shown it. */
  podDirectory: string | null;
  /** A process in it, if it has any. */
  pid: number | null;
}

const POD_IN_CGROUP = /[/-]pod([0-9a-f]{8}(?:[-_][0-9a-f]{4}){3}[-_][0-9a-f]{12}|[0-9a-f]{32})\b/;
/** The kubelet's root may be anywhere. */
const POD_VOLUME =
  /^(?<directory>.*\/pods\/(?<uid>[^/]+))\/volumes\/kubernetes\.io~[^/]+\/(?<volume>[^/]+)$/;
/** Where a runtime mounts the /dev/shm that it then binds into the container. */
const RUNTIME_SHM = /\/([0-9a-f]{64})\/(?:userdata\/|mounts\/)?shm$/;

function cgroupTextOf(pid: number | string): string {
  return tryReadProcText(`/proc/${pid}/cgroup`) ?? "";
}

export class Containers {
  readonly #known = new Map<string, Container>();
  readonly #byPid = new Map<number, Container | null>();
  readonly #ownId = parseContainerId(cgroupTextOf("self"));

  /** Null for a process that is in no container but ours. */
  ofProcess(pid: number): Container | null {
    if (!this.#byPid.has(pid)) {
      const text = cgroupTextOf(pid);
      const id = parseContainerId(text);
      const podUid = POD_IN_CGROUP.exec(text)?.[1]?.replaceAll("_", "-");
      const inside = id !== null && id !== this.#ownId;
      this.#byPid.set(pid, inside ? this.#register(podUid ?? id, { id, podUid, pid }) : null);
    }
    return this.#byPid.get(pid)!;
  }

  /** For a process that has an IPC namespace or a /dev/shm of its own, with or without a runtime. */
  ofIsolated(pid: number): Container {
    return this.ofProcess(pid) ?? this.#register(`pid ${pid}`, { pid });
  }

  ofMount({ sightings }: MemoryMount): Container | null {
    const others = sightings.flatMap(({ view }) => view === "thread-self" ? [] : view);
    for (const { path } of sightings) {
      const { uid, directory } = POD_VOLUME.exec(path)?.groups ?? {};
      if (!uid) continue;
      for (const pid of others) this.ofProcess(pid);
      return this.#register(uid, { podUid: uid, podDirectory: directory });
    }
    const id = sightings.values().map(({ path }) => RUNTIME_SHM.exec(path)?.[1]).find(Boolean);
    const user = sightings.find(({ path, root }) => path === SHM_PATH && root === "/")?.view;
    const running = typeof user === "number" ? this.ofProcess(user) : null;
    if (running) return running;
    if (id) return this.#register(id, { id });
    if (typeof user === "number") return this.ofIsolated(user);
    // What we can see ourselves is not a container's, even if one has it mounted too.
    return others.length === sightings.length ? this.ofProcess(others[0]!) : null;
  }

  #register(key: string, facts: Partial<Container>): Container {
    const container = this.#known.get(key) ??
      { id: null, podUid: null, podDirectory: null, pid: null };
    this.#known.set(key, container);
    container.id ??= facts.id ?? null;
    container.podUid ??= facts.podUid ?? null;
    container.podDirectory ??= facts.podDirectory ?? null;
    container.pid ??= facts.pid ?? null;
    return container;
  }
}
