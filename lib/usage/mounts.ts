import { orNothing } from "../error.ts";
import { SHM_PATH } from "../memfile/refs.ts";
import { ShmRoot } from "../memfile/shm_root.ts";
import { type Mount, mountsOf } from "../proc/mountinfo.ts";

/** A tmpfs, however many times and wherever it is mounted. */
export interface Tmpfs {
  root: ShmRoot;
  family: "posix" | "tmpfs";
  /** Whether `root` shows all of it, rather than one directory. */
  whole: boolean;
}

function reach(view: number | "thread-self", { path, device, root }: Mount): Tmpfs | undefined {
  const found = orNothing(() => new ShmRoot(view === "thread-self" ? null : view, path));
  // One that another has been mounted over cannot be measured from here.
  if (found?.device !== device) return undefined;
  return { root: found, family: path === SHM_PATH ? "posix" : "tmpfs", whole: root === "/" };
}

/** Every tmpfs that any of these processes can see. devtmpfs takes shared memory too. */
export function findTmpfs(views: (number | "thread-self")[]): Tmpfs[] {
  const rank = ({ path, root }: Mount): number =>
    2 * Number(path === SHM_PATH) + Number(root === "/");
  const found = new Map<number, Tmpfs & { rank: number }>();
  for (const view of views) {
    for (const mount of mountsOf(view)) {
      if (
        !/^(dev)?tmpfs$/.test(mount.type) || (found.get(mount.device)?.rank ?? -1) >= rank(mount)
      ) continue;
      const tmpfs = reach(view, mount);
      if (tmpfs) found.set(mount.device, { ...tmpfs, rank: rank(mount) });
    }
  }
  return [...found.values()];
}
