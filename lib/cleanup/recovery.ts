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

/** Gives the ref of a file that has its name again. */
function recover(root: ShmRoot, entry: TreeEntry, remover: Remover): string | undefined {
  const error = caught(() => recoverAside(root, entry));
  const aside = refOfName(entry.name);
  if (entry.status.type === "directory") {
    if (!error) remover.tell(`Removed the empty directory ${aside}, which a killed run had left`);
    return undefined;
  }
  const ref = refOfName(nameBeforeAside(entry.name)!);
  if (!error) {
    remover.tell(`Put back ${ref}, which a killed run had set aside`);
    return ref;
  }
  if (error.kind === "not-found") return undefined;
  remover.tell(
    `Cannot put back ${ref}, which an earlier run set aside: see ${aside}. ${error.message}`,
  );
  return undefined;
}

export interface Recovery {
  /** Of /dev/shm as it is afterwards. */
  survey: FileSurvey;
  putBack: Set<string>;
}

export function surveyRecovered(scope: FileScope, remover: Remover): Recovery {
  const survey = new FileSurvey(scope);
  const putBack = new Set<string>();
  let changed = false;
  for (const root of scope.roots) {
    // Backwards, so that a directory comes after its files.
    for (const entry of survey.snapshot(root).filter(isOursToRecover).reverse()) {
      const ref = recover(root, entry, remover);
      if (ref) putBack.add(ref);
      changed = true;
    }
  }
  return { survey: changed ? new FileSurvey(scope) : survey, putBack };
}
