import { tolerate } from "../error.ts";
import { roundUp } from "../format.ts";
import { UNAVAILABLE } from "../proc/read.ts";
import { describeOwnMapping, type ProcessMapping } from "../process/mappings.ts";
import { hasCapability } from "../sys/credentials.ts";
import { AT_FDCWD, File, type FileStatus, OPEN } from "../sys/file.ts";
import type { Mapping } from "../sys/mapping.ts";
import { pageSize } from "../sys/memory.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { findShmDevice } from "../sys/shm_device.ts";

export function mayOpenMapFiles(): boolean {
  return hasCapability("SYS_ADMIN") || hasCapability("CHECKPOINT_RESTORE");
}

function tryOpen(path: string, id: number, flags: number = OPEN.READ): File | undefined {
  return tolerate(
    UNAVAILABLE,
    () => new File(AT_FDCWD, "").openChild(path, flags, `segment ${id}`),
  );
}

function entryOf(task: number | "self", start: number, end: number): string {
  return `/proc/${task}/map_files/${start.toString(16)}-${end.toString(16)}`;
}

function couldBe(segment: SegmentStatus, file: FileStatus): boolean {
  const device = findShmDevice(file.major, file.minor);
  return device !== undefined && file.inode === segment.id &&
    file.size === roundUp(segment.size, device.hugePageSize ?? 1) &&
    (file.birth ?? 0) < segment.ctime + 2;
}

/**
 * Opens the file behind a segment through one of its holders, which leaves no trace. A process
 * keeps its mappings when it changes namespace, so one here may hold another namespace's segment
 * of the same id: if the holders do not agree on one file, none is trusted.
 */
export function borrowFile(segment: SegmentStatus, mappings: ProcessMapping[]): File | undefined {
  using kept = new DisposableStack();
  let chosen: { handle: File; birth: number | undefined } | undefined;
  for (const { task, start, end } of mappings) {
    // O_PATH, because by now the holder may have mapped a device here.
    const handle = tryOpen(entryOf(task, start, end), segment.id, OPEN.PATH);
    if (!handle) continue;
    const status = handle.stat();
    const matches = couldBe(segment, status);
    if (matches && !chosen) {
      chosen = { handle: kept.use(handle), birth: status.birth };
      continue;
    }
    handle.close();
    if (matches && status.birth !== chosen!.birth) return undefined;
  }
  // Without creation times to tell files apart, a mapping too many is the only sign.
  if (!chosen || (chosen.birth === undefined && mappings.length > segment.nattch)) return undefined;
  return tryOpen(`/proc/self/fd/${chosen.handle.fd}`, segment.id);
}

/** Opens the file behind our own attachment. */
export function openOwnFile(mapping: Mapping): File | undefined {
  const { id, address, size } = mapping;
  return tryOpen(entryOf("self", address, address + roundUp(size, pageSize())), id) ??
    tryOpen(entryOf("self", address, describeOwnMapping(mapping).end), id);
}
