import { check } from "./errno.ts";
import { File } from "./file.ts";
import { bytesOf, libc } from "./libc.ts";
import { copyThroughKernel, pageSize } from "./memory.ts";
import { type Exact, exact } from "./status.ts";

const PROT_READ = 1;
const MAP_SHARED = 1;
const MADV_NOHUGEPAGE = 15;
const FRAME_BITS = (1n << 55n) - 1n;
const PRESENT = 1n << 63n;

function entryAt(table: File, index: number): bigint {
  const entry = new BigUint64Array(1);
  table.readAt(bytesOf(entry), index * 8);
  return entry[0]!;
}

/** The inode of the cgroup that each of these pages is charged to. Holes and swap are passed over. */
export function cgroupsOfPages(file: File, offsets: Iterable<number>): Exact[] {
  using cgroups = File.open("/proc/kpagecgroup");
  using frames = File.open("/proc/self/pagemap");
  const found: Exact[] = [];
  const byte = new Uint8Array(1);
  for (const offset of offsets) {
    const address = check(
      libc.mmap(0, pageSize(), PROT_READ, MAP_SHARED, file.fd, offset),
      `map ${file.path}`,
    );
    try {
      libc.madvise(address, pageSize(), MADV_NOHUGEPAGE);
      if (libc.mincore(address, pageSize(), byte) === -1 || (byte[0]! & 1) === 0) continue;
      // The kernel touches it for us, so a file that has shrunk gives an error and no SIGBUS.
      copyThroughKernel(byte, address);
      const entry = entryAt(frames, address / pageSize());
      const frame = Number(entry & FRAME_BITS);
      if (!(entry & PRESENT) || frame === 0) continue;
      const inode = entryAt(cgroups, frame);
      if (inode) found.push(exact(inode));
    } finally {
      libc.munmap(address, pageSize());
    }
  }
  return found;
}
