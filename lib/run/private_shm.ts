// Covers /dev/shm with an empty tmpfs that is otherwise like it. This must be done in a mount
// namespace from which no mount propagates.

import { orNothing, ShmError, tolerate } from "../error.ts";
import { SHM_PATH } from "../memfile/refs.ts";
import { mountsOf } from "../proc/mountinfo.ts";
import { createDirectory } from "../sys/directory.ts";
import { File, OPEN } from "../sys/file.ts";
import { fullnessOf } from "../sys/file_facts.ts";
import { bindWorkingDirectory, changeDirectory, mountNew, restrictionsOn } from "../sys/mount.ts";
import { exactLinkTarget } from "../sys/descriptors.ts";
import { deviceOf } from "../sys/status.ts";

interface ShmOptions {
  /** By default, the caller's. */
  size: number | undefined;
  inUserNamespace: boolean;
}

/** A tmpfs with no limit does not count what it holds, so this stands in for none. */
const NO_LIMIT = 2 ** 50;

/** These are worked out from what /dev/shm is now, which its mount may no longer say. */
const MEASURED = /^(rw|ro|size|nr_inodes|mode|uid|gid)(=|$)/;
/** A user namespace refuses these. */
const PRIVILEGED = /^noswap$|quota/;

/**
 * Gives the options that could not be copied. In our user namespace no other owner is known, so the
 * mount is the user's own. Trying the owner there would put a complaint in the kernel's log.
 */
function mountLike(shm: File, top: string, { size, inUserNamespace }: ShmOptions): string[] {
  const status = shm.stat();
  const fullness = fullnessOf(shm);
  const mount = mountsOf("thread-self").findLast(({ device }) => device === deviceOf(status));
  const basic = [
    `size=${size ?? (fullness.size || NO_LIMIT)}`,
    `nr_inodes=${fullness.inodes}`,
    `mode=${status.mode.toString(8)}`,
  ];
  const others = mount?.type === "tmpfs"
    ? mount.superOptions.filter((option) => !MEASURED.test(option))
    : [];
  const owner = [`uid=${status.uid}`, `gid=${status.gid}`];
  const unprivileged = others.filter((option) => !PRIVILEGED.test(option));
  const mountWith = (options: string[]): string[] => {
    mountNew("tmpfs", top, restrictionsOn(shm), [...basic, ...options].join(","));
    return others.filter((option) => !options.includes(option));
  };
  const wanted = inUserNamespace ? unprivileged : [...others, ...owner];
  // The root of someone else's user namespace, as in a rootless container, may be refused too.
  return orNothing(() => mountWith(wanted)) ?? orNothing(() => mountWith(unprivileged)) ??
    mountWith([]);
}

/** Makes the working directory, which the new mount has covered, reachable by its name again. */
function uncoverWorkingDirectory(top: string, path: string): void {
  using opened = new DisposableStack();
  let parent = opened.use(File.open(top, OPEN.DIRECTORY));
  for (const part of path.slice(top.length + 1).split("/")) {
    createDirectory(parent, part);
    parent = opened.use(parent.openChild(part, OPEN.DIRECTORY));
  }
  bindWorkingDirectory(path);
}

/** Gives what the user should be told. */
export function mountPrivateShm(options: ShmOptions): string[] {
  using shm = tolerate(["ENOENT"], () => File.open(SHM_PATH, OPEN.PATH | OPEN.DIRECTORY));
  if (!shm) {
    if (options.size === undefined) return [];
    throw new ShmError("not-found", `Cannot use --shm-size: there is no ${SHM_PATH} here`);
  }
  // /dev/shm may be a link.
  const top = exactLinkTarget(`/proc/self/fd/${shm.fd}`);
  const workingDirectory = exactLinkTarget("/proc/self/cwd");
  const remarks: string[] = [];
  const lost = mountLike(shm, top, options);
  if (lost.length > 0) remarks.push(`Cannot mount the command's ${top} with ${lost.join(",")}`);
  if (workingDirectory === top) {
    changeDirectory(top);
    remarks.push(`The working directory is ${top}, so the command starts in its own, empty ${top}`);
  } else if (workingDirectory.startsWith(`${top}/`)) {
    uncoverWorkingDirectory(top, workingDirectory);
    remarks.push(
      `The working directory ${workingDirectory} stays shared, and is not checked for leaks`,
    );
  }
  return remarks;
}
