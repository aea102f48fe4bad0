import { tolerate } from "../error.ts";
import { type FileMapping, mapsParserFor } from "../proc/maps.ts";
import { listPids, namespaceOf, tryOpenProc, tryReadProcText, UNAVAILABLE } from "../proc/read.ts";
import { namesIn } from "../sys/directory.ts";
import { processExists, shareDescriptors } from "../sys/process.ts";
import { shmDevices } from "../sys/shm_device.ts";
import {
  AT_STATX_DONT_SYNC,
  AT_SYMLINK_NOFOLLOW,
  deviceOf,
  type Exact,
  tryStatPath,
  tryStatx,
} from "../sys/status.ts";

/** One mapping or one descriptor. */
export interface Hold {
  pid: number;
  /** The thread whose /proc entry shows it. */
  task: number;
  /** The process's effective uid. */
  uid: number;
  device: number;
  inode: Exact;
  /** Whether the process can write, by this hold or by the one before it. */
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

const WRITE_BIT = 0o200;

/**
 * Every process's mappings and descriptors on the hidden mounts and on some more devices, whatever
 * its namespaces. /proc is scanned once, when first asked, and nothing is opened but /proc.
 */
export class HoldScan {
  readonly #devices: Set<number>;
  readonly #withSelf: boolean;
  readonly #parseMaps: (maps: string) => FileMapping[];
  readonly #namespaces = new Map<number, number | undefined>();
  #holds: Hold[] | undefined;
  #hidden = 0;

  constructor(devices: Iterable<number>, { withSelf = false } = {}) {
    this.#devices = new Set([...shmDevices().map(deviceOf), ...devices]);
    this.#withSelf = withSelf;
    this.#parseMaps = mapsParserFor(this.#devices);
  }

  get holds(): Hold[] {
    if (this.#holds) return this.#holds;
    const holds: Hold[] = [];
    for (const pid of listPids()) if (this.#withSelf || pid !== Deno.pid) this.#scan(pid, holds);
    return this.#holds = holds;
  }

  /** How many processes we may not look into. */
  get hiddenProcesses(): number {
    return this.holds && this.#hidden;
  }

  /** The IPC namespace of a holder. */
  namespaceOf({ task }: Hold): number | undefined {
    if (!this.#namespaces.has(task)) this.#namespaces.set(task, namespaceOf(task, "ipc"));
    return this.#namespaces.get(task);
  }

  #scan(pid: number, holds: Hold[]): void {
    const directory = tryStatPath(`/proc/${pid}/task`);
    if (!directory) return;
    const { uid, links } = directory;
    // The directory has a link for each thread, beside the usual two.
    const tasks = links > 3
      ? tolerate(UNAVAILABLE, () => listPids(`/proc/${pid}/task`)) ?? []
      : [pid];
    const tables: number[] = [];
    for (const task of tasks) {
      if (tables.length === 0) {
        const maps = tryReadProcText(`/proc/${task}/maps`);
        if (maps === undefined && processExists(task)) return void this.#hidden++;
        // A kernel thread, or a main thread that has exited.
        if (!maps) continue;
        for (const mapping of this.#parseMaps(maps)) {
          const { device, inode, writable } = mapping;
          holds.push({ pid, task, uid, device, inode, writable, mapping });
        }
      } else if (tables.some((other) => shareDescriptors(task, other))) continue;
      tables.push(task);
      this.#scanDescriptors({ pid, task, uid }, holds);
    }
  }

  #scanDescriptors({ pid, task, uid }: Pick<Hold, "pid" | "task" | "uid">, holds: Hold[]): void {
    using directory = tryOpenProc(`/proc/${task}/fd`);
    if (!directory) return;
    for (const name of tolerate(UNAVAILABLE, () => namesIn(directory)) ?? []) {
      const status = tryStatx(directory.fd, name, AT_STATX_DONT_SYNC);
      if (status?.type !== "file" || !this.#devices.has(deviceOf(status))) continue;
      const last = holds.at(-1);
      const writesAlready = last?.pid === pid && last.writable && last.inode === status.inode &&
        last.device === deviceOf(status);
      // The link's own mode tells how the file was opened.
      const writable = writesAlready ||
        ((tryStatx(directory.fd, name, AT_SYMLINK_NOFOLLOW)?.mode ?? 0) & WRITE_BIT) !== 0;
      holds.push({
        pid,
        task,
        uid,
        device: deviceOf(status),
        inode: status.inode,
        writable,
        descriptor: Number(name),
      });
    }
  }
}
