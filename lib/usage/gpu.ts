// Some GPU drivers keep their buffers in Shmem, where no file and no process's rss shows them. Their
// sizes depend on the driver, so this only says who could have such buffers.

import { listPids, tryReadLink } from "../proc/read.ts";
import { tryListDirectory } from "../sys/directory.ts";
import { commandName } from "../sys/proc_scan.ts";

/** The counts are of descriptors. */
export interface GpuUser {
  pid: number;
  command: string;
  drm: number;
  dmaBuf: number;
}

function examine(pid: number): GpuUser | undefined {
  const directory = `/proc/${pid}/fd`;
  const descriptors = tryListDirectory(directory);
  const links = descriptors.map((fd) => tryReadLink(`${directory}/${fd}`) ?? "");
  const drm = links.filter((link) => /^\/dev\/dri\/(card|renderD)\d+/.test(link)).length;
  const dmaBuf = links.filter((link) => /^(\/dmabuf:|anon_inode:dmabuf)/.test(link)).length;
  const command = drm + dmaBuf > 0 && commandName(pid);
  return command ? { pid, command, drm, dmaBuf } : undefined;
}

/** Those with the most descriptors first. */
export function findGpuUsers(): GpuUser[] {
  const users = listPids().flatMap((pid) => examine(pid) ?? []);
  return users.sort((a, b) => b.drm + b.dmaBuf - a.drm - a.dmaBuf);
}
