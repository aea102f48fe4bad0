import { caught, ShmError } from "../error.ts";
import { isAsideDirectory, nameBeforeAside, recoverAside } from "../memfile/aside.ts";
import { openMemFile } from "../memfile/contents.ts";
import { type MemFile, pinFile } from "../memfile/memfile.ts";
import { batchesOf, type Fate, removeIfUnheld } from "../memfile/proven_removal.ts";
import { refOfName } from "../memfile/refs.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { TreeEntry } from "../memfile/walk.ts";
import { type Mount, mountsOf } from "../proc/mountinfo.ts";
import { nameHolders } from "../process/holders.ts";
import { findNamespaces } from "../process/namespaces.ts";
import type { FileSegment } from "../segment/segment.ts";
import { userName } from "../sys/accounts.ts";
import { effectiveUid, hasCapability } from "../sys/credentials.ts";
import { GONE, type Result, result } from "./entry.ts";
import type { Remover } from "./remover.ts";

/** A file that is to go. */
export interface Doomed {
  file: MemFile;
  /** For a backup's manifest. */
  describe(): FileSegment;
  /** Told what became of it. */
  settle(result: Result): void;
}

export function resultOfFate(fate: Fate, remover: Remover): Result {
  if (fate === null) return result("removed", "");
  if (fate === "gone") return GONE;
  return fate instanceof ShmError ? remover.failure(fate) : result("kept", fate.kept);
}

export function explainLease({ status }: MemFile): string {
  const owner = status!.uid === 0 ? "" : `its owner ${userName(status!.uid)} or `;
  return `only ${owner}root may prove that nobody holds it, and remove it`;
}

export function explainNameless({ holders }: FileSegment): string {
  return `it has no name to remove; its memory is freed when you end ${nameHolders(null, holders)}`;
}

/** A bind mount of a file takes no descriptor, so a lease does not show it. */
export function bindMountFinder(): (file: MemFile) => string | undefined {
  let mounts: Map<number, Mount[]> | undefined;
  return ({ device, name }) => {
    mounts ??= Map.groupBy(
      findNamespaces().namespaces.flatMap(({ views }) => views).flatMap(mountsOf).filter((
        { root },
      ) => root !== "/"),
      (mount) => mount.device,
    );
    return mounts.get(device)?.find(({ root }) => root.endsWith(`/${name}`))?.path;
  };
}

export async function backUpFile(
  doomed: Doomed,
  remover: Remover,
): Promise<string | null> {
  const backUp = remover.backupMaker(doomed.describe());
  if (!backUp) return null;
  using source = openMemFile(doomed.file, remover.reading);
  return await backUp(source);
}

/** Stops at the first file that cannot be saved, and gives that. */
async function backUpGroup(
  group: Doomed[],
  remover: Remover,
  backups: Map<Doomed, string | null>,
): Promise<{ cause: Doomed; ended: Result } | undefined> {
  for (const doomed of group) {
    const vanished = caught(() => pinFile(doomed.file).pinned.close())?.kind === "not-found";
    const backup = vanished ? GONE : await remover.attempt(() => backUpFile(doomed, remover));
    if (backup !== null && typeof backup !== "string") return { cause: doomed, ended: backup };
    backups.set(doomed, backup);
  }
  return undefined;
}

/** Gives the groups that are saved whole. No lease is held yet: a backup may take long. */
async function backUpGroups(
  groups: Doomed[][],
  remover: Remover,
  backups: Map<Doomed, string | null>,
): Promise<Doomed[][]> {
  const saved: Doomed[][] = [];
  for (const group of groups) {
    const failure = await backUpGroup(group, remover, backups);
    if (!failure) saved.push(group);
    for (const doomed of failure ? group : []) {
      const { cause, ended } = failure!;
      doomed.settle(
        doomed === cause
          ? ended
          : result("kept", `${cause.file.ref}, of the same program, has no backup`),
      );
    }
  }
  return saved;
}

/** Removes each group of one /dev/shm whole, if a lease proves all of it unheld. */
export async function removeFiles(groups: Doomed[][], remover: Remover): Promise<void> {
  const backups = new Map<Doomed, string | null>();
  const ready = remover.backsUp ? await backUpGroups(groups, remover, backups) : groups;
  for (const batch of batchesOf(ready)) {
    const files = batch.map((group) => group.map(({ file }) => file));
    const fates = await remover.attempt(() => removeIfUnheld(files[0]![0]!.root!, files));
    for (const doomed of batch.flat()) {
      const ended = fates instanceof Map ? resultOfFate(fates.get(doomed.file)!, remover) : fates;
      doomed.settle({ ...ended, backup: backups.get(doomed) ?? null });
    }
  }
}

/** Gives back the names that a killed run took away. True if it had left anything. */
export function recoverAsides(root: ShmRoot, tree: TreeEntry[], remover: Remover): boolean {
  const left = tree.filter(({ name, status }) =>
    name.includes(".shmscope-aside") &&
    (status.type === "directory" ? isAsideDirectory(name) : nameBeforeAside(name)) &&
    (status.uid === effectiveUid() || hasCapability("FOWNER"))
  );
  // Backwards, so that a directory comes after its files.
  for (const entry of left.reverse()) {
    const error = caught(() => recoverAside(root, entry));
    if (entry.status.type === "directory" || error?.kind === "not-found") continue;
    const ref = refOfName(nameBeforeAside(entry.name)!);
    remover.tell(
      error
        ? `Cannot put back ${ref}, which a killed run set aside: see ${
          refOfName(entry.name)
        }. ${error.message}`
        : `Put back ${ref}, which a killed run had set aside`,
    );
  }
  return left.length > 0;
}
