import { type Evidence, proofOfUse } from "../evidence.ts";
import { refOfName } from "../memfile/refs.ts";
import { type ShmRoot, splitName } from "../memfile/shm_root.ts";
import { type MemFile, namedFile } from "../memfile/memfile.ts";
import type { TreeEntry } from "../memfile/walk.ts";
import { findDirectoryUsers } from "../process/directory_users.ts";
import { nameProcess } from "../process/living.ts";
import type { FileSurvey } from "../segment/file_survey.ts";
import { commandName } from "../sys/proc_scan.ts";

/** What a process has open, works in or has mounted, and every directory above that, by name. */
export function findBusyPaths(
  survey: FileSurvey,
  root: ShmRoot,
  bindMountOf: (file: MemFile) => string | undefined,
): Map<string, Evidence> {
  const { device } = root;
  const users = findDirectoryUsers(device);

  function useOf({ name, status }: TreeEntry): string | undefined {
    const { inode, type } = status;
    const pid = users.get(inode) ?? survey.scope.held.holdsOn({ device, inode })[0]?.pid;
    if (pid !== undefined) {
      const process = nameProcess({ pid, command: commandName(pid) ?? "gone" });
      return `process ${process} ${type === "directory" ? "works in" : "is using"} ${
        refOfName(name)
      }`;
    }
    const mount = type === "directory" && bindMountOf(namedFile(root, name, status));
    return mount ? `${refOfName(name)} is mounted at ${mount}` : undefined;
  }

  const busy = new Map<string, Evidence>();
  for (const entry of survey.snapshot(root)) {
    const use = useOf(entry);
    if (use === undefined) continue;
    const evidence = proofOfUse(use);
    for (let path = entry.name; path !== "" && !busy.has(path); path = splitName(path).directory) {
      busy.set(path, evidence);
    }
  }
  return busy;
}
