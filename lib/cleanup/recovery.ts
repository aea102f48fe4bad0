// A run that is killed can leave files set aside. The next one gives them their names back.

import { caught } from "../error.ts";
import { isAsideDirectory, nameBeforeAside, recoverAside } from "../memfile/aside.ts";
import { refOfName } from "../memfile/refs.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { TreeEntry } from "../memfile/walk.ts";
import { type FileScope, FileSurvey } from "../segment/file_survey.ts";
import { effectiveUid, hasCapability } from "../sys/credentials.ts";
import type { Remover } from "./remover.ts";

function isOursToRecover({ name, status }: TreeEntry): boolean {
  if (!name.includes(".shmscope-aside")) return false;
  const isAside = status.type === "directory" ? isAsideDirectory(name) : nameBeforeAside(name);
  return Boolean(isAside) && (status.uid === effectiveUid() || hasCapability("FOWNER"));
}

function recover(root: ShmRoot, entry: TreeEntry, remover: Remover): void {
  const error = caught(() => recoverAside(root, entry));
  if (entry.status.type === "directory" || error?.kind === "not-found") return;
  const ref = refOfName(nameBeforeAside(entry.name)!);
  if (!error) {
    remover.tell(`Put back ${ref}, which a killed run had set aside`);
    return;
  }
  const aside = refOfName(entry.name);
  remover.tell(
    `Cannot put back ${ref}, which an earlier run set aside: see ${aside}. ${error.message}`,
  );
}

/** A survey of /dev/shm as it is once all that was set aside has been put back. */
export function surveyRecovered(scope: FileScope, remover: Remover): FileSurvey {
  const survey = new FileSurvey(scope);
  let changed = false;
  for (const root of scope.roots) {
    // Backwards, so that a directory comes after its files.
    for (const entry of survey.snapshot(root).filter(isOursToRecover).reverse()) {
      recover(root, entry, remover);
      changed = true;
    }
  }
  return changed ? new FileSurvey(scope) : survey;
}
