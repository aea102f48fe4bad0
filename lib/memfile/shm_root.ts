// Anyone can write in /dev/shm, and a container's is wholly its own. So every name is reached from
// a descriptor, a part at a time, following no link and crossing no mount.

import { orNothing, ShmError, tolerate, usageError } from "../error.ts";
import { mountsOf } from "../proc/mountinfo.ts";
import { tryReadLink } from "../proc/read.ts";
import { liveTask } from "../process/mappings.ts";
import { errnoOf } from "../sys/errno.ts";
import { File, OPEN } from "../sys/file.ts";
import { type Fullness, fullnessOf, memoryFileSystemOf } from "../sys/file_facts.ts";
import { deviceOf, type FileStatus, isSameFile, tryStatPath } from "../sys/status.ts";
import { setShmPath, SHM_PATH, shmPath } from "./refs.ts";

const NO_LINK = OPEN.DIRECTORY | OPEN.NOFOLLOW;

/** Opens a directory for listing, leaving its atime alone where we may. */
export function openForListing(parent: File, name: string, shown?: string): File {
  return tolerate(["EPERM"], () => parent.openChild(name, NO_LINK | OPEN.NOATIME, shown)) ??
    parent.openChild(name, NO_LINK, shown);
}

/** Reaches an absolute path as a process sees it. A link there would lead to our side. */
export function pinInView(process: number | string, path: string): File {
  let current = File.open(`/proc/${process}/root`, OPEN.PATH | OPEN.DIRECTORY);
  for (const part of path.split("/").filter(Boolean)) {
    using parent = current;
    current = parent.openChild(part, OPEN.PATH | NO_LINK, path);
  }
  return current;
}

function topOfMount(directory: File): FileStatus {
  let status = directory.stat();
  for (let up = ".."; !status.mountRoot; up += "/..") {
    const parent = orNothing(() => directory.statChild(up));
    if (!parent || deviceOf(parent) !== deviceOf(status) || parent.inode === status.inode) break;
    status = parent;
  }
  return status;
}

/** One /dev/shm, or another tmpfs or hugetlbfs. It holds no descriptor, since a host may have thousands. */
export class ShmRoot {
  readonly path: string;
  /** The process that it is seen through; null for our own view. */
  readonly target: number | null;
  readonly status: FileStatus;
  readonly device: number;
  /** Null unless it is on hugetlbfs. */
  readonly hugePageSize: number | null;
  /** The top of its mount, whose age tells who may share it. */
  readonly mountStatus: FileStatus;
  readonly #asked = new Map<string, boolean>();

  constructor(target: number | null, path: string = SHM_PATH) {
    this.path = path;
    this.target = target;
    using pinned = this.#pin();
    this.status = pinned.stat();
    this.device = deviceOf(this.status);
    this.hugePageSize = memoryFileSystemOf(pinned)?.hugePageSize ?? null;
    this.mountStatus = topOfMount(pinned);
  }

  /** Whether the whole device is here, rather than this being a directory of a larger one. */
  get isMount(): boolean {
    const mount = mountsOf(this.target ?? "thread-self").findLast(({ path }) => path === this.path);
    if (mount?.device === this.device) return mount.root === "/";
    using pinned = this.pinDirectory("");
    return pinned.statChild("..").minor !== this.status.minor;
  }

  /** Whether mounts made in another namespace appear here, so that this may be one of them. */
  get isPropagated(): boolean {
    return mountsOf(this.target ?? "thread-self").some(({ device, receives }) =>
      device === this.device && receives
    );
  }

  fullness(): Fullness {
    using pinned = this.pinDirectory("");
    return fullnessOf(pinned);
  }

  /** Whether something in the tree is not on another mount. */
  owns(status: FileStatus): boolean {
    return deviceOf(status) === this.device && !status.mountRoot;
  }

  /** An O_PATH descriptor for a directory in the tree; "" is the top. */
  pinDirectory(name: string): File {
    let current = this.#pin();
    if (!isSameFile(current.stat(), this.status)) {
      current.close();
      throw new ShmError(
        "not-found",
        `Cannot open ${this.path}: it has been unmounted`,
        errnoOf("ENOENT"),
      );
    }
    for (const part of name.split("/").filter(Boolean)) {
      using parent = current;
      current = this.#pinChild(parent, part, OPEN.DIRECTORY);
    }
    return current;
  }

  /** Whether a name was there when that was first asked. */
  has(name: string): boolean {
    if (!this.#asked.has(name)) {
      using pinned = orNothing(() => this.pin(name));
      this.#asked.set(name, pinned !== undefined);
    }
    return this.#asked.get(name)!;
  }

  /** An O_PATH descriptor for whatever has this name, be it a link. */
  pin(name: string): File {
    const { directory, leaf } = splitName(name);
    using parent = this.pinDirectory(directory);
    return this.#pinChild(parent, leaf, 0);
  }

  #pinChild(parent: File, name: string, flags: number): File {
    const child = parent.openChild(name, OPEN.PATH | OPEN.NOFOLLOW | flags);
    if (this.owns(child.stat())) return child;
    child.close();
    throw new ShmError("refused", `Cannot use ${child.path}: something else is mounted there`);
  }

  #pin(): File {
    return this.target === null
      ? File.open(this.path, OPEN.PATH | OPEN.DIRECTORY)
      : pinInView(this.target, this.path);
  }
}

export function splitName(name: string): { directory: string; leaf: string } {
  const slash = name.lastIndexOf("/");
  return { directory: name.slice(0, Math.max(0, slash)), leaf: name.slice(slash + 1) };
}

let chosenTarget: number | null = null;

/** From now on, /dev/shm means that of this process. */
export function useShmOf(pid: number): void {
  chosenTarget = liveTask(pid)?.task ?? pid;
}

/** From now on, this directory stands in for /dev/shm. A target's is named as the target sees it. */
export function useDirectory(path: string): void {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  if (chosenTarget !== null && (!path.startsWith("/") || parts.includes(".."))) {
    throw usageError(`Cannot use --dir ${path} with --target: give its full path in the target`);
  }
  using pinned = chosenTarget === null
    ? File.open(path, OPEN.PATH | OPEN.DIRECTORY)
    : pinInView(chosenTarget, path);
  if (!memoryFileSystemOf(pinned)) {
    throw usageError(
      `Cannot use --dir ${path}: it is not on tmpfs or hugetlbfs; "usage --by mount" lists those`,
    );
  }
  if (chosenTarget !== null) return setShmPath(`/${parts.join("/")}`);
  // Holders name their files by the real path. One through /proc/PID/root is not real here.
  const real = tryReadLink(`/proc/self/fd/${pinned.fd}`) ?? "";
  const found = tryStatPath(real);
  if (!found || !isSameFile(found, pinned.stat())) {
    throw usageError(
      `Cannot use --dir ${path}: it is in a container; give --target PID, and the path as that process sees it`,
    );
  }
  setShmPath(real);
}

/** The process that `--target` has named, if any. */
export function currentTarget(): number | null {
  return chosenTarget;
}

export function isTargeting(): boolean {
  return chosenTarget !== null;
}

/** Undefined if there is no /dev/shm, or only a link by that name in another's view. */
export function currentRoot(): ShmRoot | undefined {
  return tolerate(["ENOENT", "ENOTDIR"], () => new ShmRoot(chosenTarget, shmPath()));
}
