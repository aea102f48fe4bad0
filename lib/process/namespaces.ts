import { caught, hasCode, ShmError } from "../error.ts";
import { parseContainerId } from "../proc/cgroup.ts";
import { mountsOf } from "../proc/mountinfo.ts";
import { listPids, namespaceOf, tryReadProcText } from "../proc/read.ts";
import { adviceFor } from "../sys/credentials.ts";
import { File, OPEN, statPath } from "../sys/file.ts";
import { joinIpcNamespace, processExists } from "../sys/process.ts";
import { currentNamespace, liveTask } from "./mappings.ts";

export interface NamespaceLabel {
  inode: number;
  /** A process in it, if it has any. */
  pid: number | null;
  command: string | null;
  container: string | null;
  /** Where it is bind-mounted, if it is. */
  mount: string | null;
}

export interface Namespace {
  label: NamespaceLabel;
  /** Files to enter it by; any may vanish. */
  paths: string[];
  /** A process in it for each mount namespace that its processes are the first to be seen in. */
  views: (number | "thread-self")[];
}

/** What it takes to enter one. */
type Entrance = Pick<Namespace, "paths"> & { label: Pick<NamespaceLabel, "inode"> };

const OWN = "/proc/thread-self/ns/ipc";

function join(file: File, what: string): void {
  try {
    joinIpcNamespace(file);
  } catch (error) {
    if (!hasCode(error, "EPERM")) throw error;
    throw new ShmError("permission", `Cannot enter ${what}: ${adviceFor("SYS_ADMIN")}`, error);
  }
}

/** Moves this thread into the IPC namespace of a process, for good. */
export function enterNamespaceOf(pid: number): void {
  const what = `the IPC namespace of process ${pid}`;
  const live = liveTask(pid);
  if (live?.namespace === currentNamespace()) return;
  const file = caught(() => File.open(`/proc/${live?.task ?? pid}/ns/ipc`));
  if (file instanceof ShmError) {
    throw processExists(pid) && file.kind === "permission"
      ? new ShmError("permission", `Cannot enter ${what}: ${adviceFor("SYS_PTRACE")}`, file)
      : new ShmError("not-found", `Cannot enter ${what}: no such process is visible`, file);
  }
  using namespace = file;
  join(namespace, what);
}

export function labelOfProcess(pid: number): Pick<NamespaceLabel, "pid" | "command" | "container"> {
  return {
    pid,
    command: tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1) ?? null,
    container: parseContainerId(tryReadProcText(`/proc/${pid}/cgroup`) ?? ""),
  };
}

/** Every IPC namespace that has a process or a bind mount, ours first. */
export function findNamespaces(): { namespaces: Namespace[]; hiddenProcesses: number } {
  const found = new Map<number, Namespace>();
  const entry = (inode: number): Namespace => {
    const label = { inode, pid: null, command: null, container: null, mount: null };
    if (!found.has(inode)) found.set(inode, { label, paths: [], views: [] });
    return found.get(inode)!;
  };
  entry(currentNamespace()).views.push("thread-self");
  const mountViews = new Set([namespaceOf("thread-self", "mnt")]);
  let hiddenProcesses = 0;
  for (const pid of listPids()) {
    const live = liveTask(pid);
    if (!live) {
      if (hasCode(caught(() => statPath(`/proc/${pid}/ns/ipc`)), "EACCES")) hiddenProcesses++;
      continue;
    }
    const { label, paths, views } = entry(live.namespace);
    paths.push(`/proc/${live.task}/ns/ipc`);
    if (label.pid === null) Object.assign(label, labelOfProcess(pid));
    const view = namespaceOf(live.task, "mnt");
    if (!mountViews.has(view)) views.push(live.task);
    mountViews.add(view);
  }
  for (const process of [...found.values()].flatMap(({ views }) => views)) {
    for (const mount of mountsOf(process)) {
      const inode = mount.type === "nsfs" && /^ipc:\[(\d+)\]$/.exec(mount.root)?.[1];
      if (!inode) continue;
      const { label, paths } = entry(Number(inode));
      label.mount ??= mount.path;
      paths.push(`/proc/${process}/root${mount.path}`);
    }
  }
  return { namespaces: [...found.values()], hiddenProcesses };
}

/** Opens a path only once it is known to be this namespace: it may be anything by now. */
function openNamespaceAt(path: string, inode: number): File {
  using handle = File.open(path, OPEN.PATH);
  const found = handle.stat();
  const nsfs = statPath(OWN);
  if (found.inode !== inode || found.major !== nsfs.major || found.minor !== nsfs.minor) {
    throw new ShmError("not-found", `Cannot enter IPC namespace ${inode}: it has gone`);
  }
  return File.open(`/proc/self/fd/${handle.fd}`);
}

function openNamespace({ label, paths }: Entrance): File {
  let kind: ShmError["kind"] = "not-found";
  for (const path of paths) {
    const file = caught(() => openNamespaceAt(path, label.inode));
    if (file instanceof File) return file;
    if (file.kind === "permission") kind = "permission";
  }
  const why = kind === "permission" ? adviceFor("SYS_PTRACE") : "it has gone";
  throw new ShmError(kind, `Cannot enter IPC namespace ${label.inode}: ${why}`);
}

/** Moves this thread into a namespace until the result is disposed. */
export function visit(namespace: Entrance): Disposable {
  if (namespace.label.inode === currentNamespace()) return new DisposableStack();
  using pending = new DisposableStack();
  const what = `IPC namespace ${namespace.label.inode}`;
  const home = pending.use(File.open(OWN));
  // Never leave without knowing that we may come back.
  join(home, what);
  using target = openNamespace(namespace);
  join(target, what);
  pending.defer(() => joinIpcNamespace(home));
  return pending.move();
}
