import { ERRNO } from "./errno.ts";
import type { File } from "./file.ts";
import { bytesOf, lastErrno, libc } from "./libc.ts";
import { addressOf } from "./memory.ts";

export interface SharedMapping {
  start: number;
  end: number;
  writable: boolean;
  major: number;
  minor: number;
  inode: number;
  name: string;
}

const PROCMAP_QUERY = 0xc0686611;
const FLAG = { WRITABLE: 0x02, SHARED: 0x08, OR_NEXT: 0x10, FILE_BACKED: 0x20 } as const;
/** `struct procmap_query`. */
const FIELD = {
  size: 0,
  queryFlags: 8,
  queryAddress: 16,
  start: 24,
  end: 32,
  flags: 40,
  inode: 64,
  major: 72,
  minor: 76,
  nameSize: 80,
  nameAddress: 88,
} as const;

const struct = new DataView(new ArrayBuffer(104));
const structBytes = bytesOf(struct);
const name = new Uint8Array(4096);
const decoder = new TextDecoder();

const u32 = (offset: number): number => struct.getUint32(offset, true);
const u64 = (offset: number): number => u32(offset) + u32(offset + 4) * 2 ** 32;
const setU64 = (offset: number, value: number): void =>
  struct.setBigUint64(offset, BigInt(value), true);

/**
 * A process's shared file mappings, from its open maps file, without the kernel printing all the
 * others. Undefined if the text has to be read instead, as before Linux 6.11.
 */
export function querySharedMappings(maps: File): SharedMapping[] | undefined {
  if (u32(FIELD.size) === 0) {
    setU64(FIELD.size, struct.byteLength);
    setU64(FIELD.queryFlags, FLAG.SHARED | FLAG.OR_NEXT | FLAG.FILE_BACKED);
    setU64(FIELD.nameAddress, addressOf(name));
  }
  const found: SharedMapping[] = [];
  for (let address = 0;; address = u64(FIELD.end)) {
    setU64(FIELD.queryAddress, address);
    struct.setUint32(FIELD.nameSize, name.length, true);
    if (libc.ioctl(maps.fd, PROCMAP_QUERY, structBytes) === -1) {
      return lastErrno() === ERRNO.ENOENT ? found : undefined;
    }
    found.push({
      start: u64(FIELD.start),
      end: u64(FIELD.end),
      writable: (u32(FIELD.flags) & FLAG.WRITABLE) !== 0,
      major: u32(FIELD.major),
      minor: u32(FIELD.minor),
      inode: u64(FIELD.inode),
      name: decoder.decode(name.subarray(0, Math.max(0, u32(FIELD.nameSize) - 1))),
    });
  }
}
