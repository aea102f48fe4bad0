import { type Evidence, proofOfUse } from "../evidence.ts";
import { refOfName } from "../memfile/refs.ts";
import { type ShmRoot, splitName } from "../memfile/shm_root.ts";
import { findDirectoryUsers } from "../process/directory_users.ts";
import { nameProcess } from "../process/living.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import { commandName } from "../sys/proc_scan.ts";

/** What a process has open or works in, and every directory above that, by name. */
export function findBusyPaths(survey: FileSurvey, root: ShmRoot): Map<string, Evidence> {
  const { device } = root;
  const users = findDirectoryUsers(device);
  const busy = new Map<string, Evidence>();
  for (const { name, status: { inode, type } } of survey.snapshot(root)) {
    const pid = users.get(inode) ?? survey.scope.held.holdsOn({ device, inode })[0]?.pid;
    if (pid === undefined) continue;
    const process = nameProcess({ pid, command: commandName(pid) ?? "gone" });
    const verb = type === "directory" ? "works in" : "is using";
    const evidence = proofOfUse(`process ${process} ${verb} ${refOfName(name)}`);
    for (let path = name; path !== "" && !busy.has(path); path = splitName(path).directory) {
      busy.set(path, evidence);
    }
  }
  return busy;
}
