// Which container a process, a mount or a namespace belongs to. A pod counts as one container, and
// so do any containers that share an IPC namespace other than the host's.

import { SHM_PATH } from "../memfile/refs.ts";
import { isTargeting } from "../memfile/shm_root.ts";
import { parseContainerId, parsePodUid } from "../proc/cgroup.ts";
import { FIRST_IPC_NAMESPACE, namespaceOf, tryReadProcText } from "../proc/read.ts";
import { currentNamespace } from "../process/mappings.ts";
import { allViews, type MemoryMount, readSightings, type Sighting, type View } from "./mounts.ts";

export interface Container {
  /** The runtime's id. Null for a pod with no container left, or namespaces made without a runtime. */
  id: string | null;
  podUid: string | null;
  /** The kubelet's directory for the pod, if a mount has shown it. */
  podDirectory: string | null;
  /** The first of its processes that was met, which may see none of its memory. */
  pid: number | null;
}

/** The kubelet's root may be anywhere. */
const POD_VOLUME =
  /^(?<directory>.*\/pods\/(?<uid>[^/]+))\/volumes\/kubernetes\.io~[^/]+\/(?<volume>[^/]+)$/;
/** Where a runtime mounts the /dev/shm that it then binds into the container. */
const RUNTIME_SHM = /\/([0-9a-f]{64})\/(?:userdata\/|mounts\/)?shm$/;

export function cgroupTextOf(pid: number | "self"): string {
  return tryReadProcText(`/proc/${pid}/cgroup`) ?? "";
}

interface Identity {
  /** The same for all the processes of a container. */
  key: string;
  id: string | null;
  podUid: string | null;
}

export class Containers {
  readonly #known = new Map<string, Container>();
  readonly #identities = new Map<number, Identity>();
  readonly #ownId = parseContainerId(cgroupTextOf("self"));
  readonly #hostNamespaces = [
    FIRST_IPC_NAMESPACE,
    namespaceOf(1, "ipc"),
    isTargeting() ? undefined : currentNamespace(),
  ];

  /** Null for a process that is in no container but ours. */
  ofProcess(pid: number): Container | null {
    return this.#identify(pid).id === null ? null : this.ofIsolated(pid);
  }

  /** For a process that has an IPC namespace or a /dev/shm of its own, with or without a runtime. */
  ofIsolated(pid: number): Container {
    const { key, id, podUid } = this.#identify(pid);
    return this.#register(key, { id, podUid, pid });
  }

  /** The views that are in a container, and the process that it was first known by. */
  membersOf(container: Container, views: Iterable<View>): number[] {
    return [...new Set([container.pid, ...views])].filter((view) => typeof view === "number")
      .filter((pid) => this.#known.get(this.#identify(pid).key) === container);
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

  #identify(pid: number): Identity {
    if (!this.#identities.has(pid)) {
      const text = cgroupTextOf(pid);
      const found = parseContainerId(text);
      const id = found === this.#ownId ? null : found;
      const podUid = id && parsePodUid(text);
      const ipc = namespaceOf(pid, "ipc");
      const shared = ipc === undefined || this.#hostNamespaces.includes(ipc) ? null : `ipc ${ipc}`;
      this.#identities.set(pid, { key: podUid ?? shared ?? id ?? `pid ${pid}`, id, podUid });
    }
    return this.#identities.get(pid)!;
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

/** The mounts of a process's whole container, with the volumes that outlive a pod's containers. */
export function sightingsOfContainer(pid: number): Sighting[] {
  const containers = new Containers();
  const container = containers.ofIsolated(pid);
  const views = allViews();
  const inside = readSightings(containers.membersOf(container, views));
  if (container.podUid === null) return inside;
  // The kubelet's mounts are ours, or those of pid 1 if we are in a container.
  const volumes = readSightings(["thread-self", 1]).filter(({ path }) =>
    POD_VOLUME.exec(path)?.groups?.uid === container.podUid
  );
  return [...inside, ...volumes];
}
