// A process that uses a file through an overlay shows the overlay's device, and not that of the
// tmpfs that has the memory. So its holds are traced to the layer by their paths.

import { tryReadLink } from "../proc/read.ts";
import { type Hold, linkOf } from "../process/hold_scan.ts";
import { isUnder } from "../sys/directory.ts";
import { deviceOf, type Exact, tryStatPath } from "../sys/status.ts";
import type { Sighting, View } from "./mounts.ts";

interface Layer {
  /** A path that we can use. */
  path: string;
  device: number;
  inMemory: boolean;
  /** What the names of its files start with, from the top of its file system. */
  prefix: string;
}

interface Overlay {
  mounts: Sighting[];
  /** The topmost first. */
  layers: Layer[];
}

/** A path in one mount, as a path within that mount's file system. */
function withinFileSystem(path: string, { path: mountPoint, root }: Sighting): string {
  return [...root.split("/"), ...path.slice(mountPoint.length).split("/")].filter(Boolean).join(
    "/",
  );
}

function layerPathsOf({ superOptions }: Sighting): string[] {
  const valuesOf = (name: RegExp): string[] =>
    superOptions.filter((option) => name.test(option)).map((option) => option.replace(name, ""));
  return [
    ...valuesOf(/^upperdir=/),
    ...valuesOf(/^lowerdir\+?=/).flatMap((list) => list.split(":")),
  ];
}

function findLayer(path: string, mounts: Sighting[]): Layer | undefined {
  let best: Sighting | undefined;
  for (const mount of mounts) {
    if (isUnder(path, mount.path) && mount.path.length >= (best?.path.length ?? 0)) best = mount;
  }
  if (!best || !path.startsWith("/")) return undefined;
  const inside = withinFileSystem(path, best);
  return {
    path: `/proc/${best.view}/root${path}`,
    device: best.device,
    inMemory: best.type === "tmpfs",
    prefix: inside === "" ? "" : `${inside}/`,
  };
}

/** The overlays that have a layer on tmpfs. */
export class Overlays {
  readonly #overlays = new Map<number, Overlay>();
  readonly #holds = new Map<string, Hold[]>();

  constructor(sightings: Sighting[]) {
    const byView = Map.groupBy<View, Sighting>(sightings, ({ view }) => view);
    const overlays = sightings.filter(({ type }) => type === "overlay");
    for (const [device, mounts] of Map.groupBy(overlays, (mount) => mount.device)) {
      // The layers are named as their mounter saw them, and it is the first to see the overlay.
      const around = byView.get(mounts[0]!.view)!;
      const layers = layerPathsOf(mounts[0]!).flatMap((path) => findLayer(path, around) ?? []);
      if (layers.some(({ inMemory }) => inMemory)) this.#overlays.set(device, { mounts, layers });
    }
  }

  get devices(): number[] {
    return [...this.#overlays.keys()];
  }

  /** Where the layers of one tmpfs are. Not every holder of their files can be traced. */
  prefixesOn(device: number): string[] {
    const layers = this.#overlays.values().flatMap((overlay) => overlay.layers);
    return [...layers.filter((layer) => layer.device === device).map(({ prefix }) => prefix)];
  }

  trace(holds: Hold[]): void {
    for (const hold of holds) {
      const overlay = this.#overlays.get(hold.device);
      const file = overlay && fileBehind(hold, overlay);
      if (!file) continue;
      if (!this.#holds.has(file)) this.#holds.set(file, []);
      this.#holds.get(file)!.push(hold);
    }
  }

  holdsOn(device: number, inode: Exact): Hold[] {
    return this.#holds.get(`${device} ${inode}`) ?? [];
  }
}

function fileBehind(hold: Hold, { mounts, layers }: Overlay): string | undefined {
  const path = hold.mapping?.name || tryReadLink(linkOf(hold)) || "";
  for (const mount of mounts.filter((one) => isUnder(path, one.path))) {
    for (const layer of layers) {
      const status = tryStatPath(`${layer.path}/${withinFileSystem(path, mount)}`);
      if (status) return `${deviceOf(status)} ${status.inode}`;
    }
  }
  return undefined;
}
