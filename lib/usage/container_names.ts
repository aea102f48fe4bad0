// The names that people know containers by, from the files of the runtimes and the kubelet. No
// daemon is asked: it may be down, or be what is out of memory. A plain user can write some of these
// files, so nothing in them is trusted to have any shape.

import { orNothing } from "../error.ts";
import { parseMemoryCgroup } from "../proc/cgroup.ts";
import { namespaceOf } from "../proc/read.ts";
import { uidOf } from "../process/living.ts";
import { openPinned } from "../source/gentle_open.ts";
import { resolveInRoot } from "../struct/dwarf/root.ts";
import { homeOf } from "../sys/accounts.ts";
import { splitPath, tryListDirectory } from "../sys/directory.ts";
import type { File } from "../sys/file.ts";
import { commandName } from "../sys/proc_scan.ts";
import { cgroupTextOf, type Container } from "./containers.ts";

const MOST_BYTES = 16 * 2 ** 20;
const CONTAINERD_TASKS = "/run/containerd/io.containerd.runtime.v2.task";

/** A container that shares the host's pids finds the host's files through pid 1. */
function pinEverywhere(path: string): IteratorObject<File> {
  const isApart = namespaceOf(1, "mnt") !== namespaceOf("thread-self", "mnt");
  const roots = isApart ? ["/", "/proc/1/root"] : ["/"];
  return roots.values().flatMap((root) =>
    orNothing(() => [resolveInRoot(root, path).pinned]) ?? []
  );
}

function listNames(path: string): string[] {
  return [
    ...pinEverywhere(path).flatMap((directory) => {
      using pinned = directory;
      return tryListDirectory(`/proc/self/fd/${pinned.fd}`);
    }),
  ];
}

function readText(path: string): string | undefined {
  using pinned = pinEverywhere(path).find(Boolean);
  return pinned && orNothing(() => {
    using file = openPinned(pinned).file;
    return new TextDecoder().decode(file.readAll(MOST_BYTES));
  });
}

function readJson(path: string): unknown {
  try {
    return JSON.parse(readText(path) ?? "null");
  } catch {
    // It may be half written.
    return null;
  }
}

function valueAt(value: unknown, ...keys: (string | number)[]): unknown {
  return keys.reduce((inner, key) => (inner as Record<string, unknown> | null)?.[key], value);
}

function textAt(value: unknown, ...keys: (string | number)[]): string | undefined {
  const found = valueAt(value, ...keys);
  return typeof found === "string" && found !== "" ? found : undefined;
}

/** `homes` are those of users who may run it without root. */
function dockerName(id: string, homes: string[]): string | undefined {
  const dataRoot = textAt(readJson("/etc/docker/daemon.json"), "data-root") ?? "/var/lib/docker";
  // With userns-remap, Docker keeps everything in a directory named UID.GID.
  const remapped = listNames(dataRoot).filter((name) => /^\d+\.\d+$/.test(name));
  const roots = [
    dataRoot,
    ...remapped.map((name) => `${dataRoot}/${name}`),
    ...homes.map((home) => `${home}/.local/share/docker`),
  ];
  const configs = roots.values().map((root) => readJson(`${root}/containers/${id}/config.v2.json`));
  return configs.map((config) => textAt(config, "Name")).find(Boolean)?.replace(/^\//, "");
}

/** Podman and CRI-O share this store. */
function podmanName(id: string, homes: string[]): string | undefined {
  const settings = readText("/etc/containers/storage.conf") ?? "";
  const roots = [
    /^\s*graphroot\s*=\s*"([^"]+)"/m.exec(settings)?.[1] ?? "/var/lib/containers/storage",
    ...homes.map((home) => `${home}/.local/share/containers/storage`),
  ];
  for (const root of roots) {
    for (const store of listNames(root).filter((name) => name.endsWith("-containers"))) {
      for (const file of ["containers.json", "volatile-containers.json"]) {
        const all = readJson(`${root}/${store}/${file}`);
        const found = Array.isArray(all) && all.find((one) => textAt(one, "id") === id);
        if (found) return textAt(found, "names", 0);
      }
    }
  }
  return undefined;
}

function containerdName(id: string): string | undefined {
  for (const namespace of listNames(CONTAINERD_TASKS)) {
    const config = readJson(`${CONTAINERD_TASKS}/${namespace}/${id}/config.json`);
    const annotation = (key: string): string | undefined => textAt(config, "annotations", key);
    const pod = annotation("io.kubernetes.cri.sandbox-name");
    if (pod) return `${annotation("io.kubernetes.cri.sandbox-namespace") ?? "default"}/${pod}`;
    const name = annotation("nerdctl/name");
    if (name) return name;
  }
  return undefined;
}

/** The kubelet names each pod's log directory NAMESPACE_POD_UID, and writes its hosts file. */
function podName(uid: string, directory: string | null): string | undefined {
  const logs = listNames("/var/log/pods").find((name) => name.endsWith(`_${uid}`));
  if (logs) return logs.split("_").slice(0, 2).join("/");
  const hosts = readText(`${directory ?? `/var/lib/kubelet/pods/${uid}`}/etc-hosts`) ?? "";
  return /^fe00::2\s.*\n\S+\s+(?:\S+\s+)??(\S+)$/m.exec(hosts)?.[1];
}

function runtimeName(id: string, pid: number | null): string | undefined {
  // A rootless container's processes may have any uid, but its cgroup is under its user's.
  const slice = /\/user-(\d+)\.slice\//.exec(pid ? cgroupTextOf(pid) : "")?.[1];
  const uids = [slice && Number(slice), pid && uidOf(pid)];
  const homes = uids.flatMap((uid) => uid ? homeOf(uid) ?? [] : []);
  return dockerName(id, homes) ?? podmanName(id, homes) ?? containerdName(id);
}

/** `ctr run` takes any name as the id, and makes the cgroup /NAMESPACE/NAME. */
function taskName(pid: number): string | undefined {
  const cgroup = /^\/[^/]+\/[^/]+/.exec(parseMemoryCgroup(cgroupTextOf(pid)) ?? "")?.[0];
  return cgroup && readText(`${CONTAINERD_TASKS}${cgroup}/init.pid`) && splitPath(cgroup).name;
}

/** Untrusted text. It falls back to the id, and then to a process. */
export function nameOfContainer({ id, podUid, podDirectory, pid }: Container): string {
  const known = (podUid && podName(podUid, podDirectory)) ||
    (id ? runtimeName(id, pid) : pid && taskName(pid));
  if (known) return known;
  if (podUid) return `pod ${podUid}`;
  if (id) return id.replace(/^([0-9a-f]{12})[0-9a-f]{52}$/, "$1");
  const command = pid === null ? undefined : commandName(pid);
  return `${command ?? "process"}[${pid}]`;
}
