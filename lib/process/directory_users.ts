// Finds the uses of a file system that no lease can show: working directories, and open directories
// and FIFOs.

import { listPids } from "../proc/read.ts";
import { tryListDirectory } from "../sys/directory.ts";
import { deviceOf, type Exact, tryStatPath } from "../sys/status.ts";
import { liveTask } from "./mappings.ts";

/** For each directory or FIFO of the device that is in use, by inode, the pid of one user. */
export function findDirectoryUsers(device: number): Map<Exact, number> {
  const users = new Map<Exact, number>();
  for (const pid of listPids()) {
    const task = pid !== Deno.pid && liveTask(pid)?.task;
    if (!task) continue;
    const descriptors = tryListDirectory(`/proc/${task}/fd`).map((fd) => `fd/${fd}`);
    for (const link of ["cwd", ...descriptors]) {
      const status = tryStatPath(`/proc/${task}/${link}`);
      if (status && status.type !== "file" && deviceOf(status) === device) {
        users.set(status.inode, pid);
      }
    }
  }
  return users;
}
