// Finds the files of /dev/shm that the command's processes have open or mapped.

import { mapsParserFor } from "../proc/maps.ts";
import { tryReadProcText } from "../proc/read.ts";
import { openFilesOf } from "../sys/proc_scan.ts";
import { queryMappings } from "../sys/procmap_query.ts";
import { type Exact, tryStatPath } from "../sys/status.ts";
import { glimpseDescendants } from "./descendants.ts";
import { fileIdentity } from "./inventory.ts";

interface HeldFile {
  /** Of several holders, the one nearest to the command. */
  pid: number;
  /** Where a file is only mapped, this is as far as its mappings reach. */
  size: number;
}

/** By identity. */
export function filesHeldOn(device: number): Map<string, HeldFile> {
  const devices = new Set([device]);
  const held = new Map<string, HeldFile>();
  for (const pid of glimpseDescendants()) {
    const add = (inode: Exact, size: number): void => {
      const known = held.get(fileIdentity(inode));
      if (known) known.size = Math.max(known.size, size);
      else held.set(fileIdentity(inode), { pid, size });
    };
    // Descriptors first, since a program maps a file before it closes it.
    for (const { inode, descriptor } of openFilesOf(pid, devices, () => true) ?? []) {
      const status = tryStatPath(`/proc/${pid}/fd/${descriptor}`);
      add(inode, status?.inode === inode ? status.size : 0);
    }
    const mappings = queryMappings(pid, devices, { sharedOnly: true }) ??
      mapsParserFor(devices)(tryReadProcText(`/proc/${pid}/maps`) ?? "");
    for (const { inode, offset, start, end } of mappings) add(inode, offset + end - start);
  }
  return held;
}
