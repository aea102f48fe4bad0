// Finds the files that have no name, and can be seen only through the processes that hold them:
// memfds, shared anonymous mappings, and files that were deleted from /dev/shm.

import { keyInName } from "../proc/maps.ts";
import { tryReadLink } from "../proc/read.ts";
import { type Hold, type HoldScan, linkOf } from "../process/hold_scan.ts";
import { currentNamespace, segmentKeyOf } from "../process/mappings.ts";
import { shmDevices } from "../sys/shm_device.ts";
import { deviceOf, type Exact, type FileStatus, tryStatPath } from "../sys/status.ts";
import { linksTo, type MemFile } from "./memfile.ts";
import { refOfInode } from "./refs.ts";
import type { ShmRoot } from "./shm_root.ts";

const DELETED = / \(deleted\)$/;

function statusThrough(holds: Hold[]): FileStatus | undefined {
  const { device, inode } = holds[0]!;
  return linksTo(holds).map(({ link }) => tryStatPath(link))
    .find((status) => status?.inode === inode && deviceOf(status) === device);
}

function pathOf(holds: Hold[]): string {
  // A link is exact, where maps escapes some characters and can be given a name.
  for (const hold of holds) {
    const path = tryReadLink(linkOf(hold)) ?? hold.mapping?.name;
    if (path) return path;
  }
  return "";
}

/** The least that a file's size can be, going by its mappings. */
function mappedExtent(holds: Hold[]): number {
  let extent = 0;
  for (const { mapping } of holds) {
    if (mapping) extent = Math.max(extent, mapping.offset + mapping.end - mapping.start);
  }
  return extent;
}

function namelessFile(
  holds: Hold[],
  facts: Pick<MemFile, "family" | "ref" | "name" | "root" | "hugePageSize">,
): MemFile {
  const { device, inode } = holds[0]!;
  const status = statusThrough(holds);
  const size = status?.size ?? mappedExtent(holds);
  return { ...facts, linked: false, device, inode, status, size, holds };
}

/** The holds of a scan by file. A path can lie, and a shmid can equal an inode, so neither is used. */
export class HeldFiles {
  readonly scan: HoldScan;
  #byDevice: Map<number, Map<Exact, Hold[]>> | undefined;

  constructor(scan: HoldScan) {
    this.scan = scan;
  }

  holdsOn({ device, inode }: { device: number; inode: Exact }): Hold[] {
    return this.#on(device).get(inode) ?? [];
  }

  /** Whether any of these holds is by a process of this thread's IPC namespace. */
  isHeldHere(holds: Hold[]): boolean {
    const here = currentNamespace();
    return holds.some((hold) => this.scan.namespaceOf(hold) === here);
  }

  /** Every memfd and shared anonymous mapping whose holds are wanted, by inode. */
  hidden(wanted: (holds: Hold[]) => boolean = () => true): MemFile[] {
    const devices = shmDevices();
    return devices.flatMap((device) =>
      [...this.#on(deviceOf(device))].flatMap(([inode, holds]) => {
        const path = wanted(holds) && pathOf(holds);
        // Another shmscope may have a segment's own file open.
        if (!path || keyInName(path) !== undefined) return [];
        const name = /^\/memfd:(.*)$/s.exec(path.replace(DELETED, ""))?.[1] ?? null;
        const family = name === null ? "anon" : "memfd";
        const shared = devices.some((other) =>
          other !== device && this.#on(deviceOf(other)).has(inode)
        );
        const ref = refOfInode(family, inode, shared ? device.minor : undefined);
        return namelessFile(holds, {
          family,
          ref,
          name,
          root: undefined,
          hugePageSize: device.hugePageSize ?? null,
        });
      })
    ).sort((a, b) => Number(a.inode) - Number(b.inode));
  }

  /** The files of a tree that have lost their names. `isNamed` knows those that a walk has met. */
  unlinked(root: ShmRoot, isNamed: (inode: Exact) => boolean): MemFile[] {
    const held = [...this.#on(root.device)];
    const isMount = held.length > 0 && root.isMount;
    return held.flatMap(([inode, holds]) => {
      const path = isNamed(inode) ? "" : pathOf(holds);
      const inside = path.startsWith(`${root.path}/`);
      if (!DELETED.test(path) || !(inside || isMount)) return [];
      const nameStart = inside ? root.path.length + 1 : path.lastIndexOf("/") + 1;
      const name = path.replace(DELETED, "").slice(nameStart);
      const file = namelessFile(holds, {
        family: "posix",
        ref: refOfInode("posix", inode),
        name,
        root,
        hugePageSize: root.hugePageSize,
      });
      return file.status?.links ? [] : file;
    });
  }

  #on(device: number): Map<Exact, Hold[]> {
    if (!this.#byDevice) {
      const onFiles = this.scan.holds.filter((hold) => segmentKeyOf(hold) === undefined);
      this.#byDevice = new Map();
      for (const [device, holds] of Map.groupBy(onFiles, (hold) => hold.device)) {
        this.#byDevice.set(device, Map.groupBy(holds, (hold) => hold.inode));
      }
    }
    return this.#byDevice.get(device) ?? new Map();
  }
}
