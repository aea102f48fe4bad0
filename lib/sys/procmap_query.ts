// Asks the kernel for a process's mappings one by one, which spares it printing all of them.
// The query gives undefined where the text of /proc/PID/maps has to be read instead: before Linux
// 6.11, or for a process that is hidden, has left or has no address space.

import { ERRNO } from "./errno.ts";
import { CallBuffer, fastCalls, procPath } from "./fast_calls.ts";
import { OPEN } from "./file.ts";
import { lastErrno } from "./libc.ts";
import { type Exact, exactAt } from "./status.ts";

export interface FileMapping {
  start: number;
  end: number;
  /** Where in the file it starts. */
  offset: number;
  /** Whether writing to it changes the file. */
  writable: boolean;
  executable: boolean;
  device: number;
  inode: Exact;
  name: string;
}

const PROCMAP_QUERY = 0xc0686611;
const FLAG = { WRITABLE: 0x02, EXECUTABLE: 0x04, SHARED: 0x08, OR_NEXT: 0x10, FILE_BACKED: 0x20 };
/** `struct procmap_query`. */
const FIELD = {
  size: 0,
  queryFlags: 8,
  queryAddress: 16,
  start: 24,
  end: 32,
  flags: 40,
  offset: 56,
  inode: 64,
  major: 72,
  minor: 76,
  nameSize: 80,
  nameAddress: 88,
} as const;

const query = new CallBuffer(104);
const name = new CallBuffer(4096);
const decoder = new TextDecoder();

function u32(offset: number): number {
  return query.view.getUint32(offset, true);
}

function u64(offset: number): number {
  return u32(offset) + u32(offset + 4) * 2 ** 32;
}

function setU64(offset: number, value: number): void {
  query.view.setUint32(offset, value >>> 0, true);
  query.view.setUint32(offset + 4, value / 2 ** 32, true);
}

function answerDevice(): number {
  return u32(FIELD.major) * 2 ** 20 + u32(FIELD.minor);
}

function answer(): FileMapping {
  const flags = u32(FIELD.flags);
  return {
    start: u64(FIELD.start),
    end: u64(FIELD.end),
    offset: u64(FIELD.offset),
    writable: (flags & FLAG.WRITABLE) !== 0 && (flags & FLAG.SHARED) !== 0,
    executable: (flags & FLAG.EXECUTABLE) !== 0,
    device: answerDevice(),
    inode: exactAt(query.view, FIELD.inode),
    name: decoder.decode(name.bytes.subarray(0, Math.max(0, u32(FIELD.nameSize) - 1))),
  };
}

/** Asks for the first mapping at or after `address`. The name is the dear part of the answer. */
function ask(maps: number, address: number, withName: boolean): boolean {
  setU64(FIELD.queryAddress, address);
  query.view.setUint32(FIELD.nameSize, withName ? name.bytes.length : 0, true);
  setU64(FIELD.nameAddress, withName ? Number(Deno.UnsafePointer.value(name.pointer)) : 0);
  return fastCalls().ioctl(maps, PROCMAP_QUERY, query.pointer) === 0;
}

/** A thread's mappings of files on these devices. Private ones count unless `sharedOnly`. */
export function queryMappings(
  task: number,
  devices: Set<number>,
  { sharedOnly = false } = {},
): FileMapping[] | undefined {
  const maps = fastCalls().open(procPath(`/proc/${task}/maps`), OPEN.CLOEXEC);
  if (maps === -1) return undefined;
  setU64(FIELD.size, query.bytes.length);
  setU64(FIELD.queryFlags, FLAG.OR_NEXT | FLAG.FILE_BACKED | (sharedOnly ? FLAG.SHARED : 0));
  const found: FileMapping[] = [];
  for (let address = 0; ask(maps, address, false); address = u64(FIELD.end)) {
    if (!devices.has(answerDevice())) continue;
    if (!ask(maps, address, true)) break;
    // It may have been unmapped between the two questions.
    if (devices.has(answerDevice())) found.push(answer());
  }
  const reachedEnd = lastErrno() === ERRNO.ENOENT;
  fastCalls().close(maps);
  return reachedEnd ? found : undefined;
}
