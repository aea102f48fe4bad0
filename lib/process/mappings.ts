// Finds which processes have each System V segment attached.

import { ShmError, tolerate } from "../error.ts";
import { type FileMapping, keyInName, mapsParserFor, parseShmMaps } from "../proc/maps.ts";
import { listPids, namespaceOf, readProcText, tryReadProcText, UNAVAILABLE } from "../proc/read.ts";
import type { Mapping } from "../sys/mapping.ts";
import { queryMappings } from "../sys/procmap_query.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { findShmDevice, shmDevices } from "../sys/shm_device.ts";
import { deviceOf } from "../sys/status.ts";
import type { Hold, HoldScan } from "./hold_scan.ts";

/** Where a process has an object of any family. */
export interface PlacedMapping extends Pick<FileMapping, "start" | "end" | "offset"> {
  pid: number;
}

export interface ProcessMapping
  extends PlacedMapping, Pick<FileMapping, "writable" | "executable"> {
  id: number;
  /** The key that the segment was created with. */
  key: number;
  /** The thread whose /proc entry shows it: `pid`, unless the main thread has exited. */
  task: number;
  hugePageSize: number | undefined;
}

export function currentNamespace(): number {
  const inode = namespaceOf("thread-self", "ipc");
  if (inode !== undefined) return inode;
  throw new ShmError("failed", "Cannot read /proc/thread-self: mount /proc for this PID namespace");
}

/** A thread of the process that still has an address space, with its IPC namespace. */
export function liveTask(pid: number): { task: number; namespace: number } | undefined {
  const namespace = namespaceOf(pid, "ipc");
  if (namespace !== undefined) return { task: pid, namespace };
  const tasks = tolerate(UNAVAILABLE, () => listPids(`/proc/${pid}/task`));
  const task = tasks?.find((tid) => tid !== pid);
  const other = task && namespaceOf(task, "ipc");
  return other ? { task, namespace: other } : undefined;
}

/** Who maps which segment in this thread's IPC namespace. /proc is scanned once, when first asked. */
export class MappingIndex {
  readonly #scan: HoldScan | undefined;
  #byId: Map<number, ProcessMapping[]> | undefined;

  /** Without a scan for all families to share, it makes a quicker one for segments alone. */
  constructor(scan?: HoldScan) {
    this.#scan = scan;
  }

  of(segment: Pick<SegmentStatus, "id" | "key" | "marked" | "nattch">): ProcessMapping[] {
    if (segment.nattch === 0) return [];
    this.#byId ??= Map.groupBy(
      this.#scan ? segmentsAmong(this.#scan) : scanMappings(),
      (mapping) => mapping.id,
    );
    // Removal zeroes the key in the table but not in the mapping's name.
    const mappings = this.#byId.get(segment.id) ?? [];
    return mappings.filter(({ key }) => segment.marked || key === segment.key);
  }
}

function attachment(pid: number, task: number, key: number, mapping: FileMapping): ProcessMapping {
  const { start, end, offset, writable, executable, inode, device } = mapping;
  const { hugePageSize } = findShmDevice(0, device)!;
  // The inode of a segment is its shmid.
  return {
    start,
    end,
    offset,
    writable,
    executable,
    id: Number(inode),
    key,
    pid,
    task,
    hugePageSize,
  };
}

function* scanMappings(): Generator<ProcessMapping> {
  const namespace = currentNamespace();
  const devices = new Set(shmDevices().map(deviceOf));
  const parseMaps = mapsParserFor(devices);
  for (const pid of listPids()) {
    const live = liveTask(pid);
    if (live?.namespace !== namespace) continue;
    const mappings = queryMappings(live.task, devices, { sharedOnly: true }) ??
      parseMaps(tryReadProcText(`/proc/${live.task}/maps`) ?? "");
    for (const mapping of mappings) {
      const key = keyInName(mapping.name);
      if (key !== undefined) yield attachment(pid, live.task, key, mapping);
    }
  }
}

/** The key that it was created with, if a hold is a mapping of a segment. */
export function segmentKeyOf({ mapping, device }: Hold): number | undefined {
  const key = mapping && keyInName(mapping.name);
  return key !== undefined && findShmDevice(0, device) ? key : undefined;
}

function* segmentsAmong(scan: HoldScan): Generator<ProcessMapping> {
  const namespace = currentNamespace();
  for (const hold of scan.holds) {
    const key = segmentKeyOf(hold);
    if (key === undefined || scan.namespaceOf(hold) !== namespace) continue;
    yield attachment(hold.pid, hold.task, key, hold.mapping!);
  }
}

/** What shmat does not tell: huge pages round a mapping up past the segment's size. */
export function describeOwnMapping(mapping: Mapping): { end: number; hugePageSize?: number } {
  const line = parseShmMaps(readProcText("/proc/self/maps"))
    .find(({ start }) => start === mapping.address);
  const device = line && findShmDevice(line.major, line.minor);
  if (line && device) return { end: line.end, hugePageSize: device.hugePageSize };
  throw new ShmError("failed", `Cannot find segment ${mapping.id} in /proc/self/maps`);
}
