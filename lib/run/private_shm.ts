// Covers /dev/shm with an empty tmpfs that is otherwise like it. This must be done in a mount
// namespace from which no mount propagates.

import { ShmError, tolerate } from "../error.ts";
import { SHM_PATH } from "../memfile/refs.ts";
import { mountsOf } from "../proc/mountinfo.ts";
import { createDirectory } from "../sys/directory.ts";
import { File, OPEN } from "../sys/file.ts";
import { fullnessOf } from "../sys/file_facts.ts";
import { bindWorkingDirectory, changeDirectory, mountNew, restrictionsOn } from "../sys/mount.ts";
import { exactLinkTarget } from "../sys/descriptors.ts";
import { deviceOf } from "../sys/status.ts";

/** A tmpfs with no limit does not count what it holds, so this stands in for none. */
const NO_LIMIT = 2 ** 50;

function optionsLike(shm: File, size: number | undefined): string {
  const status = shm.stat();
  const fullness = fullnessOf(shm);
  const mount = mountsOf("thread-self").findLast(({ device }) => device === deviceOf(status));
  return [
    `size=${size ?? (fullness.size || NO_LIMIT)}`,
    `nr_inodes=${fullness.inodes}`,
    `mode=${status.mode.toString(8)}`,
    ...mount?.superOptions.filter((option) => option.startsWith("huge=")) ?? [],
  ].join(",");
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
export function mountPrivateShm(size: number | undefined): string[] {
  using shm = tolerate(["ENOENT"], () => File.open(SHM_PATH, OPEN.PATH | OPEN.DIRECTORY));
  if (!shm) {
    if (size === undefined) return [];
    throw new ShmError("not-found", `Cannot use --shm-size: there is no ${SHM_PATH} here`);
  }
  // /dev/shm may be a link.
  const top = exactLinkTarget(`/proc/self/fd/${shm.fd}`);
  const workingDirectory = exactLinkTarget("/proc/self/cwd");
  mountNew("tmpfs", top, restrictionsOn(shm), optionsLike(shm, size));
  if (workingDirectory === top) {
    changeDirectory(top);
    return [`The working directory is ${top}, so the command starts in its own, empty ${top}`];
  }
  if (!workingDirectory.startsWith(`${top}/`)) return [];
  uncoverWorkingDirectory(top, workingDirectory);
  return [`The working directory ${workingDirectory} stays shared, and is not checked for leaks`];
}
