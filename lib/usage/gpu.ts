// Some GPU drivers keep their buffers in Shmem, where no file and no process's rss shows them. Their
// sizes depend on the driver, so this only says who could have such buffers.

import { orNothing } from "../error.ts";
import { listPids, tryReadLink, tryReadProcText } from "../proc/read.ts";
import { listDirectory } from "../sys/directory.ts";

/** The counts are of descriptors. */
export interface GpuUser {
  pid: number;
  command: string;
  drm: number;
  dmaBuf: number;
}

function examine(pid: number): GpuUser | undefined {
  const directory = `/proc/${pid}/fd`;
  const descriptors = orNothing(() => listDirectory(directory)) ?? [];
  const links = descriptors.map((fd) => tryReadLink(`${directory}/${fd}`) ?? "");
  const drm = links.filter((link) => /^\/dev\/dri\/(card|renderD)\d+/.test(link)).length;
  const dmaBuf = links.filter((link) => /^(\/dmabuf:|anon_inode:dmabuf)/.test(link)).length;
  const command = drm + dmaBuf > 0 && tryReadProcText(`/proc/${pid}/comm`)?.slice(0, -1);
  return command ? { pid, command, drm, dmaBuf } : undefined;
}

/** Those with the most descriptors first. */
export function findGpuUsers(): GpuUser[] {
  const users = listPids().flatMap((pid) => examine(pid) ?? []);
  return users.sort((a, b) => b.drm + b.dmaBuf - a.drm - a.dmaBuf);
}
