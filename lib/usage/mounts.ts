import { orNothing } from "../error.ts";
import { SHM_PATH } from "../memfile/refs.ts";
import { ShmRoot } from "../memfile/shm_root.ts";
import { type Mount, mountsOf } from "../proc/mountinfo.ts";
import { findNamespaces } from "../process/namespaces.ts";

/** A process whose mounts we look through. */
export type View = number | "thread-self";

/** One line of one process's mount table. */
export interface Sighting extends Mount {
  view: View;
}

/** A tmpfs or hugetlbfs, however many times and wherever it is mounted. */
export interface MemoryMount {
  /** The best way in: one that shows all of it, and then one at /dev/shm. */
  root: ShmRoot;
  /** Where `root` is within the file system; `/` if it shows all of it. */
  within: string;
  family: "posix" | "tmpfs" | "hugetlbfs";
  sightings: Sighting[];
}

export function targetOf(view: View): number | null {
  return view === "thread-self" ? null : view;
}

/** One process of each mount namespace, ourselves first. */
export function allViews(): View[] {
  return findNamespaces().namespaces.flatMap(({ views }) => views);
}

export function readSightings(views: View[]): Sighting[] {
  return views.flatMap((view) => mountsOf(view).map((mount) => ({ ...mount, view })));
}

function rankOf({ path, root }: Sighting): number {
  return 2 * Number(root === "/") + Number(path === SHM_PATH);
}

function reach(sightings: Sighting[]): MemoryMount | undefined {
  for (const sighting of sightings.toSorted((a, b) => rankOf(b) - rankOf(a))) {
    const { view, path, device, type } = sighting;
    const root = orNothing(() => new ShmRoot(targetOf(view), path));
    // One that another has been mounted over cannot be measured from here.
    if (root?.device !== device) continue;
    const ordinary = path === SHM_PATH ? "posix" : "tmpfs";
    return {
      root,
      within: sighting.root,
      family: type === "hugetlbfs" ? type : ordinary,
      sightings,
    };
  }
  return undefined;
}

/** devtmpfs takes shared memory too. */
export function findMemoryMounts(sightings: Sighting[]): MemoryMount[] {
  const inMemory = sightings.filter(({ type }) => /^(tmpfs|devtmpfs|hugetlbfs)$/.test(type));
  const byDevice = Map.groupBy(inMemory, ({ device }) => device);
  return [...byDevice.values()].flatMap((group) => reach(group) ?? []);
}

/** A directory of a larger tmpfs that serves as some process's /dev/shm. */
export interface BoundShm {
  /** What the names of its files start with, from the top of the mount. */
  prefix: string;
  view: View;
}

export function boundShmsOf({ family, within, sightings }: MemoryMount): BoundShm[] {
  if (family !== "tmpfs" || within !== "/") return [];
  return sightings.filter(({ path, root }) => path === SHM_PATH && root !== "/")
    .map(({ root, view }) => ({ prefix: `${root.slice(1)}/`, view }));
}
