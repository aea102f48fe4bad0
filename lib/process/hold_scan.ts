// Finds who holds shared memory, from every process's mappings and descriptors in /proc.

import { tolerate } from "../error.ts";
import { type FileMapping, mapsParserFor } from "../proc/maps.ts";
import { listPids, namespaceOf, tryReadProcText, UNAVAILABLE } from "../proc/read.ts";
import { openFilesOf, statProcess } from "../sys/proc_scan.ts";
import { processExists, shareDescriptors } from "../sys/process.ts";
import { queryMappings } from "../sys/procmap_query.ts";
import { shmDevices } from "../sys/shm_device.ts";
import { deviceOf, type Exact } from "../sys/status.ts";

/** One mapping or one descriptor. */
export interface Hold {
  pid: number;
  /** The thread whose /proc entry shows it. */
  task: number;
  /** The process's effective uid. */
  uid: number;
  device: number;
  inode: Exact;
  /** Whether the process can write, by this hold or by an earlier one on the same file. */
  writable: boolean;
  mapping?: FileMapping;
  descriptor?: number;
}

/** The link in /proc that leads to what is held. Only root may follow that of a mapping. */
export function linkOf({ task, mapping, descriptor }: Hold): string {
  return mapping
    ? `/proc/${task}/map_files/${mapping.start.toString(16)}-${mapping.end.toString(16)}`
    : `/proc/${task}/fd/${descriptor}`;
}

function tasksOf(pid: number): number[] {
  return tolerate(UNAVAILABLE, () => listPids(`/proc/${pid}/task`)) ?? [];
}

/**
 * Every process's mappings and descriptors on the hidden mounts and on some more devices, whatever
 * its namespaces. /proc is scanned once, when first asked, and nothing is opened but /proc.
 */
export class HoldScan {
  readonly #devices: Set<number>;
  readonly #withSelf: boolean;
  readonly #parseMaps: (maps: string) => FileMapping[];
  readonly #namespaces = new Map<number, number | undefined>();
  readonly #holds: Hold[] = [];
  #scanned = false;
  #hidden = 0;

  constructor(devices: Iterable<number>, { withSelf = false } = {}) {
    this.#devices = new Set([...shmDevices().map(deviceOf), ...devices]);
    this.#withSelf = withSelf;
    this.#parseMaps = mapsParserFor(this.#devices);
  }

  get holds(): Hold[] {
    this.#scanOnce();
    return this.#holds;
  }

  /** How many processes we may not look into. */
  get hiddenProcesses(): number {
    this.#scanOnce();
    return this.#hidden;
  }

  /** The IPC namespace of a holder. */
  namespaceOf({ task }: Hold): number | undefined {
    if (!this.#namespaces.has(task)) this.#namespaces.set(task, namespaceOf(task, "ipc"));
    return this.#namespaces.get(task);
  }

  #scanOnce(): void {
    if (this.#scanned) return;
    for (const pid of listPids()) {
      if (this.#withSelf || pid !== Deno.pid) this.#scanProcess(pid);
    }
    this.#scanned = true;
  }

  /** Threads share their mappings, but each may have a table of descriptors of its own. */
  #scanProcess(pid: number): void {
    const status = statProcess(pid);
    if (!status) return;
    const { uid, threads } = status;
    const tasks = threads > 1 ? tasksOf(pid) : [pid];
    const scanned: number[] = [];
    for (const task of tasks) {
      if (scanned.length === 0) {
        const mappings = this.#mappingsOf(task);
        if (mappings === "no address space") continue;
        if (mappings === "hidden") {
          this.#hidden++;
          return;
        }
        for (const mapping of mappings) {
          const { device, inode, writable } = mapping;
          this.#holds.push({ pid, task, uid, device, inode, writable, mapping });
        }
      }
      if (scanned.some((other) => shareDescriptors(task, other))) continue;
      scanned.push(task);
      this.#scanDescriptors(pid, task, uid);
    }
  }

  /** A kernel thread has no address space, and nor has a thread that has exited. */
  #mappingsOf(task: number): FileMapping[] | "hidden" | "no address space" {
    const queried = queryMappings(task, this.#devices);
    if (queried) return queried;
    const maps = tryReadProcText(`/proc/${task}/maps`);
    if (maps) return this.#parseMaps(maps);
    return maps === undefined && processExists(task) ? "hidden" : "no address space";
  }

  #scanDescriptors(pid: number, task: number, uid: number): void {
    const last = this.#holds.at(-1);
    const isKnownWritable = (device: number, inode: Exact): boolean =>
      last?.pid === pid && last.writable && last.device === device && last.inode === inode;
    const files = openFilesOf(task, this.#devices, isKnownWritable);
    // A process that has just exited refuses in the same way.
    if (!files && this.#mappingsOf(task) !== "no address space") this.#hidden++;
    for (const file of files ?? []) {
      const { device, inode, writable, descriptor } = file;
      this.#holds.push({ pid, task, uid, device, inode, writable, descriptor });
    }
  }
}
