import { File } from "./file.ts";
import { cString, libc } from "./libc.ts";

const MFD_HUGETLB = 4;
const MFD_HUGE_SHIFT = 26;
/** log2 of each huge page size on x86-64 and arm64. */
const HUGE_SHIFTS = [21, 30, 16, 25, 29, 34];

export interface ShmDevice {
  major: number;
  minor: number;
  /** Undefined for ordinary pages. */
  hugePageSize: number | undefined;
}

const probed = new Map<number, ShmDevice | undefined>();

/** A memfd lives on the same hidden mount as a segment with that page size. */
function probe(shift: number): ShmDevice | undefined {
  const flags = shift === 0 ? 0 : MFD_HUGETLB | (shift << MFD_HUGE_SHIFT);
  const fd = libc.memfd_create(cString("probe"), flags);
  if (fd === -1) return undefined;
  using file = new File(fd, "a memfd");
  const { major, minor } = file.stat();
  return { major, minor, hugePageSize: shift ? 2 ** shift : undefined };
}

function* devices(): Generator<ShmDevice> {
  for (const shift of [0, ...HUGE_SHIFTS]) {
    if (!probed.has(shift)) probed.set(shift, probe(shift));
    const device = probed.get(shift);
    if (device) yield device;
  }
}

/** The hidden mounts of segments, memfds and shared anonymous memory: one for each page size. */
export function shmDevices(): ShmDevice[] {
  return [...devices()];
}

/** The device if segments live on it. A file elsewhere can only be named like a segment. */
export function findShmDevice(major: number, minor: number): ShmDevice | undefined {
  return devices().find((device) => device.major === major && device.minor === minor);
}
