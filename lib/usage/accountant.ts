// Goes through every object once, and posts it to the ledger.

import { Forecast } from "../cleanup/forecast.ts";
import { HeldFiles } from "../memfile/held_files.ts";
import type { MemFile } from "../memfile/memfile.ts";
import { refOfName, SHM_PATH } from "../memfile/refs.ts";
import { walk } from "../memfile/walk.ts";
import { type Hold, HoldScan } from "../process/hold_scan.ts";
import { type Holder, HolderFinder, unseenAttachments } from "../process/holders.ts";
import { MappingIndex } from "../process/mappings.ts";
import { Visibility } from "../process/visibility.ts";
import type { Fullness } from "../sys/file_facts.ts";
import { findShmDevice } from "../sys/shm_device.ts";
import type { Exact, FileStatus } from "../sys/status.ts";
import { hugeRss } from "../sysv/huge_pages.ts";
import { snapshotTable } from "../sysv/table.ts";
import { type Container, Containers } from "./containers.ts";
import { Largest, Ledger, type UsageObject } from "./ledger.ts";
import { boundShmsOf, type MemoryMount, type Sighting, targetOf } from "./mounts.ts";
import { Overlays } from "./overlays.ts";
import { StraySegments } from "./stray_segments.ts";
import { type MountOwners, Tally, type TightLimit, tightMountLimits } from "./tight_limits.ts";

export interface MountUsage extends Fullness {
  path: string;
  family: MemoryMount["family"];
  /** The process that it is seen through; null for the caller's own view. */
  target: number | null;
  /** The sum of its files' sizes, which they would take if every hole were filled. */
  apparent: number;
  /** Null if nothing on it uses memory. */
  largest: UsageObject | null;
  /** Bytes of files that have lost their names. */
  unlinked: number;
  /** The part of those bytes that is in no file that we can measure. */
  unlinkedUnseen: number;
  /** Who holds those, as far as can be seen. */
  unlinkedHolders: { pid: number; command: string }[];
}

/** An object, before it is known to be among the largest. */
interface Found {
  family: UsageObject["family"];
  memory: number;
  uid: number;
  holders: Holder[];
  seen: boolean;
  huge: boolean;
  /** The container that its namespace or mount belongs to. */
  container: Container | null;
  identify(): Partial<
    Pick<UsageObject, "ref" | "path" | "name" | "target" | "mount" | "refInMount">
  >;
}

/** What one walk of a mount has met. */
interface Walked {
  allocated: number;
  apparent: number;
  /** The inodes that could be met again: those with several names, or a holder. */
  counted: Set<Exact>;
  whole: boolean;
  owners: MountOwners;
}

const NO_HOLDERS: Holder[] = [];

export class Accountant {
  readonly ledger: Ledger = new Ledger();
  readonly containers: Containers = new Containers();
  readonly largest: Largest;
  readonly largestHuge: Largest;
  /** Bytes of shared huge pages. */
  huge = 0;
  readonly hugeOwners: Tally = new Tally();
  /** Those of the namespaces and mounts so far. */
  readonly tightLimits: TightLimit[] = [];
  /** Whether some memory may have holders in a PID namespace that we cannot see into. */
  hasOutsideHolders = false;
  readonly forecast: Forecast;
  readonly #held: HeldFiles;
  readonly #overlays: Overlays;
  readonly #strays: StraySegments;
  readonly #finder = new HolderFinder();
  readonly #visibility = new Visibility();
  #largestOnMount: UsageObject | null = null;

  /** `most` is how many of the largest objects to keep. */
  constructor(mounts: MemoryMount[], sightings: Sighting[], most: number) {
    this.largest = new Largest(most);
    this.largestHuge = new Largest(most);
    this.#overlays = new Overlays(sightings);
    const scan = new HoldScan([
      ...mounts.map(({ root }) => root.device),
      ...this.#overlays.devices,
    ]);
    this.#held = new HeldFiles(scan);
    this.forecast = new Forecast(this.#held);
    this.#strays = new StraySegments(scan);
    this.#overlays.trace(scan.holds);
  }

  get seesAllProcesses(): boolean {
    return this.#held.scan.hiddenProcesses === 0 && !this.#visibility.hidesProcesses;
  }

  /** Those of this thread's namespace. `target` is a process in it, unless it is our own. */
  addSegments(target: number | null, isOurs: boolean): void {
    const mappings = new MappingIndex(this.#held.scan);
    const finder = new HolderFinder(mappings);
    const container = target === null ? null : this.containers.ofIsolated(target);
    for (const row of snapshotTable()) {
      const hugePageSize = row.hugePageSize ?? mappings.of(row)[0]?.hugePageSize;
      const rss = hugePageSize && !row.hugePageSize ? hugeRss(row, hugePageSize) : row.rss;
      if (!rss) continue;
      const holders = finder.of(row);
      const seen = unseenAttachments(row.nattch, holders) === 0;
      if (!seen && holders.length === 0) this.hasOutsideHolders = true;
      // An id that no command can reach would name another namespace's segment.
      const ref = isOurs || target !== null ? String(row.id) : null;
      const huge = hugePageSize !== undefined;
      const identify = (): object => ({ ref, target });
      this.#add({
        family: "sysv",
        memory: rss,
        uid: row.uid,
        holders,
        seen,
        huge,
        container,
        identify,
      });
    }
    this.excludeListedSegments();
  }

  excludeListedSegments(): void {
    this.#strays.excludeListed();
  }

  /** Memfds, shared anonymous memory, and segments that no namespace lists any longer. */
  addNameless(wanted: (holds: Hold[]) => boolean, targeted = false): void {
    for (const file of this.#held.hidden(wanted)) {
      const { ref, name, status, holds } = file;
      const identify = (): object => ({
        ref,
        name,
        target: targeted || !this.#held.isHeldHere(holds) ? holds[0]!.pid : null,
      });
      if (status) this.#addHeld(file.family, status, holds, identify);
    }
    for (const { status, holds } of this.#strays.found()) {
      const name = `segment ${status.inode} of an IPC namespace that has ended`;
      if (wanted(holds)) this.#addHeld("sysv", status, holds, () => ({ name }));
    }
  }

  addMount(mount: MemoryMount): MountUsage {
    const { root, family } = mount;
    const fullness = root.fullness();
    const container = this.containers.ofMount(mount);
    const isShared = this.#visibility.isShared(root);
    const seen = this.seesAllProcesses && !isShared;
    this.#largestOnMount = null;
    const named = this.#addNamedFiles(mount, container, seen);
    const lost = this.#held.unlinked(root, (inode) => named.counted.has(inode));
    for (const file of lost) {
      this.#addUnlinked(mount, file, container);
      if (file.status) chargeOwner(named.owners, file.status);
    }
    const { path, target } = root;
    // Runtimes mask paths with a read-only tmpfs that has no room at all.
    if (!mount.sightings[0]!.superOptions.includes("ro")) {
      this.tightLimits.push(...tightMountLimits({ ...fullness, path, target }, named.owners));
    }
    const visible = lost.reduce((sum, { status }) => sum + (status?.allocated ?? 0), 0);
    const used = fullness.size > 0 ? fullness.used : named.allocated + visible;
    if (isShared && (family === "posix" || named.allocated > 0)) this.hasOutsideHolders = true;
    // What no file accounts for is in a closed directory, or held in a way that no process shows.
    const rest = Math.max(0, used - named.allocated - visible);
    if (mount.within === "/" && family !== "hugetlbfs") {
      const holders = NO_HOLDERS;
      this.ledger.add({ family, memory: rest, uid: undefined, holders, seen: false, container });
    }
    const holds = lost.filter(({ status }) => status?.allocated !== 0).flatMap((file) =>
      file.holds
    );
    const unlinkedUnseen = named.whole && family !== "hugetlbfs" ? rest : 0;
    return {
      path,
      ...fullness,
      used,
      apparent: lost.reduce((sum, { size }) => sum + size, named.apparent),
      largest: this.#largestOnMount,
      unlinked: visible + unlinkedUnseen,
      unlinkedUnseen,
      unlinkedHolders: this.#finder.among(holds).map(({ pid, command }) => ({ pid, command })),
      family,
      target,
    };
  }

  #addNamedFiles(mount: MemoryMount, container: Container | null, seen: boolean): Walked {
    const { root } = mount;
    const { device } = root;
    const walked: Walked = {
      allocated: 0,
      apparent: 0,
      counted: new Set(),
      whole: mount.within === "/",
      owners: { bytes: new Tally(), inodes: new Tally() },
    };
    const boundShms = boundShmsOf(mount);
    const layers = this.#overlays.prefixesOn(device);
    const noteGap = (): void => {
      walked.whole = false;
    };
    const follower = this.forecast.followerOf(root);
    for (const entry of walk(root, noteGap)) {
      follower?.(entry);
      const { name, status } = entry;
      const { inode, allocated, uid } = status;
      if (walked.counted.has(inode)) continue;
      chargeOwner(walked.owners, status);
      const isInLayer = layers.some((prefix) => name.startsWith(prefix));
      let holds = this.#held.holdsOn({ device, inode });
      if (isInLayer) holds = holds.concat(this.#overlays.holdsOn(device, inode));
      if (status.type === "file" && (status.links > 1 || holds.length > 0)) {
        walked.counted.add(inode);
      }
      if (status.type === "file") walked.apparent += Math.max(status.size, allocated);
      if (allocated === 0) continue;
      walked.allocated += allocated;
      const bound = boundShms.find(({ prefix }) => name.startsWith(prefix));
      const boundTarget = bound ? targetOf(bound.view) : null;
      this.#add({
        family: bound ? "posix" : mount.family,
        memory: allocated,
        uid,
        holders: holds.length > 0 ? this.#finder.among(holds) : NO_HOLDERS,
        seen: seen && !isInLayer,
        huge: root.hugePageSize !== null,
        container: boundTarget === null ? container : this.containers.ofIsolated(boundTarget),
        identify: () =>
          bound
            ? identifyFile(SHM_PATH, name.slice(bound.prefix.length), boundTarget)
            : identifyFile(root.path, name, root.target),
      });
    }
    return walked;
  }

  #addUnlinked({ root, family }: MemoryMount, file: MemFile, container: Container | null): void {
    if (!file.status) return;
    const { path, ...place } = identifyFile(root.path, file.name!, root.target);
    const ref = family === "posix" ? file.ref : null;
    this.#add({
      family,
      memory: file.status.allocated,
      uid: file.status.uid,
      holders: this.#finder.among(file.holds),
      seen: this.seesAllProcesses,
      huge: root.hugePageSize !== null,
      container,
      identify: () => ({ ...place, ref, name: path, refInMount: file.ref }),
    });
  }

  #addHeld(
    family: Found["family"],
    status: FileStatus,
    holds: Hold[],
    identify: Found["identify"],
  ): void {
    this.#add({
      family,
      memory: status.allocated,
      uid: status.uid,
      holders: this.#finder.among(holds),
      seen: this.seesAllProcesses,
      huge: findShmDevice(status.major, status.minor)?.hugePageSize !== undefined,
      container: null,
      identify,
    });
  }

  #add(found: Found): void {
    const { family, memory, uid, holders, seen } = found;
    if (found.huge || family === "hugetlbfs") {
      this.huge += memory;
      this.hugeOwners.add(uid, memory);
    } else {
      const container = found.container ??
        (holders[0] ? this.containers.ofProcess(holders[0].pid) : null);
      this.ledger.add({ family, memory, uid, holders, seen, container });
    }
    const largest = found.huge ? this.largestHuge : this.largest;
    const isLargestOnMount = memory > (this.#largestOnMount?.memory ?? 0);
    if (!largest.wants(memory) && !isLargestOnMount) return;
    const { ref = null, path = null, name = null, target = null, mount = null, refInMount = null } =
      found.identify();
    const object = {
      family,
      ref,
      path,
      memory,
      holders,
      holdersComplete: seen,
      name,
      target,
      mount,
      refInMount,
    };
    if (largest.wants(memory)) largest.add(object);
    if (isLargestOnMount) this.#largestOnMount = object;
  }
}

function chargeOwner({ bytes, inodes }: MountOwners, { uid, allocated }: FileStatus): void {
  bytes.add(uid, allocated);
  inodes.add(uid, 1);
}

function identifyFile(
  mount: string,
  name: string,
  target: number | null,
): { ref: string | null; path: string; target: number | null; mount: string; refInMount: string } {
  const path = `${mount.replace(/\/$/, "")}/${name}`.toWellFormed();
  const refInMount = refOfName(name);
  return { ref: mount === SHM_PATH ? refInMount : null, path, target, mount, refInMount };
}
