import { orNothing } from "../error.ts";
import { HeldFiles } from "../memfile/held_files.ts";
import { walk } from "../memfile/walk.ts";
import { readMeminfo } from "../proc/meminfo.ts";
import { noGaps } from "../process/gaps.ts";
import { HoldScan } from "../process/hold_scan.ts";
import { HolderFinder } from "../process/holders.ts";
import { MappingIndex } from "../process/mappings.ts";
import { findNamespaces } from "../process/namespaces.ts";
import { eachNamespace } from "../segment/census.ts";
import type { Family } from "../segment/segment.ts";
import type { Fullness } from "../sys/file_facts.ts";
import { deviceOf, type Exact, type FileStatus } from "../sys/status.ts";
import { hugeRss } from "../sysv/huge_pages.ts";
import { snapshotTable } from "../sysv/table.ts";
import { Ledger, type ProcessShare, type Share } from "./ledger.ts";
import { findTmpfs, type Tmpfs } from "./mounts.ts";

export interface MountUsage extends Fullness {
  path: string;
  family: "posix" | "tmpfs";
  /** The process that it is seen through; null for the caller's own view. */
  target: number | null;
  /** Bytes of files that have lost their names. */
  unlinked: number;
  /** Who holds those, as far as can be seen. */
  unlinkedHolders: { pid: number; command: string }[];
}

/** Amounts are bytes. */
export interface Usage {
  /** Shmem, of /proc/meminfo. */
  total: number;
  families: Record<Family | "tmpfs", number>;
  /** What the families leave of the total. */
  unattributed: number;
  /** What they count beyond it: a file's pages in swap, or a change while we looked. */
  excess: number;
  /** Huge pages, which are outside Shmem and outside all the other figures. */
  huge: number;
  unheld: number;
  mounts: MountUsage[];
  processes: ProcessShare[];
  owners: Share[];
  /** False if some processes or namespaces could not be seen. */
  complete: boolean;
}

class Accountant {
  readonly families: Usage["families"] = { sysv: 0, posix: 0, memfd: 0, anon: 0, tmpfs: 0 };
  readonly ledger = new Ledger();
  readonly held: HeldFiles;
  huge = 0;
  readonly #finder = new HolderFinder();

  constructor(mounts: Tmpfs[]) {
    this.held = new HeldFiles(new HoldScan(mounts.map(({ root }) => root.device)));
  }

  /** Those of this thread's namespace. */
  addSegments(): void {
    const mappings = new MappingIndex(this.held.scan);
    const finder = new HolderFinder(mappings);
    for (const row of snapshotTable()) {
      const hugePageSize = row.hugePageSize ?? mappings.of(row)[0]?.hugePageSize;
      if (hugePageSize) {
        this.huge += (row.hugePageSize ? row.rss : hugeRss(row, hugePageSize)) ?? 0;
        continue;
      }
      const holders = finder.of(row);
      this.families.sysv += row.rss ?? 0;
      this.ledger.add(
        row.rss ?? 0,
        row.uid,
        row.nattch > 0 && holders.length === 0 ? null : holders,
      );
    }
  }

  addHidden(): void {
    for (const file of this.held.hidden()) {
      if (file.hugePageSize) this.huge += file.status?.allocated ?? 0;
      else if (file.status) this.families[file.family] += this.#addFile(file.status);
    }
  }

  addMount({ root, family, whole }: Tmpfs): MountUsage {
    const fullness = root.fullness();
    const seen = new Set<Exact>();
    let named = 0;
    let walkedAll = whole;
    const measured = fullness.size > 0;
    for (
      const { status } of measured && fullness.used === 0 ? [] : walk(root, () => walkedAll = false)
    ) {
      if (seen.has(status.inode)) continue;
      if (status.links > 1 || this.held.holdsOn({ ...status, device: root.device }).length > 0) {
        seen.add(status.inode);
      }
      named += this.#addFile(status);
    }
    const lost = this.held.unlinked(root, (inode) => seen.has(inode));
    const visible = lost.reduce((sum, { status }) => sum + (status ? this.#addFile(status) : 0), 0);
    const used = measured ? fullness.used : named + visible;
    this.families[family] += used;
    const holds = lost.filter(({ status }) => status?.allocated !== 0).flatMap(({ holds }) =>
      holds
    );
    return {
      path: root.path,
      ...fullness,
      used,
      // What no name accounts for includes descriptors in flight, which no process shows.
      unlinked: walkedAll ? Math.max(visible, used - named) : visible,
      unlinkedHolders: this.#finder.among(holds).map(({ pid, command }) => ({ pid, command })),
      family,
      target: root.target,
    };
  }

  #addFile(status: FileStatus): number {
    const { allocated, uid, inode } = status;
    if (allocated > 0) {
      this.ledger.add(
        allocated,
        uid,
        this.#finder.among(this.held.holdsOn({ device: deviceOf(status), inode })),
      );
    }
    return allocated;
  }
}

/** Where the machine's shared memory is, in every namespace that can be reached. */
export function accountForShmem(): Usage {
  const tmpfs = findTmpfs(findNamespaces().namespaces.flatMap(({ views }) => views));
  const accountant = new Accountant(tmpfs);
  const gaps = noGaps();
  for (const _place of eachNamespace(gaps)) accountant.addSegments();
  accountant.addHidden();
  // A container may stop while we look.
  const mounts = tmpfs.flatMap((one) => orNothing(() => accountant.addMount(one)) ?? []);
  const { families, ledger, huge, held } = accountant;
  const total = readMeminfo()("Shmem");
  const rest = Object.values(families).reduce((left, bytes) => left - bytes, total);
  return {
    total,
    families,
    unattributed: Math.max(0, rest),
    excess: Math.max(0, -rest),
    huge,
    unheld: ledger.unheld,
    mounts: mounts.sort((a, b) => b.used - a.used),
    processes: ledger.processes(),
    owners: ledger.owners(),
    complete: gaps.skipped.length === 0 && gaps.hiddenProcesses === 0 &&
      held.scan.hiddenProcesses === 0,
  };
}
