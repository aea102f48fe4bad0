import { orNothing } from "../error.ts";
import { nameBeforeAside } from "../memfile/aside.ts";
import { openMemFile } from "../memfile/contents.ts";
import type { HeldFiles } from "../memfile/held_files.ts";
import { type MemFile, namedFile } from "../memfile/memfile.ts";
import { refOfName } from "../memfile/refs.ts";
import type { ShmRoot } from "../memfile/shm_root.ts";
import type { TreeEntry } from "../memfile/walk.ts";
import { Owners } from "../process/owners.ts";
import { identifyName } from "../programs/mod.ts";
import type { Opinion, Program, SharedFile } from "../programs/program.ts";
import { type Contents, contentsOf } from "../source/byte_source.ts";
import { readLocks } from "../source/gentle_open.ts";
import type { Exact } from "../sys/status.ts";
import type { Judgement } from "./state.ts";

/** Files that stay or go together, and what their program says of them. */
export interface FileGroup {
  opinion: Opinion | undefined;
}

function readQuietly<T>(file: MemFile, examine: (contents: Contents) => T): T | undefined {
  return orNothing(() => {
    using source = openMemFile(file, { noAttach: true });
    return examine(contentsOf(source));
  });
}

/** Asks the known programs about their files in one /dev/shm. Gives each such name's group. */
export function groupKnownFiles(
  root: ShmRoot,
  entries: Iterable<TreeEntry>,
  held: HeldFiles,
): Map<string, FileGroup> {
  const byProgram = new Map<Program, SharedFile[]>();
  let locked: Set<Exact> | undefined;
  for (const { name, status } of entries) {
    const program = status.type === "file" && identifyName(name);
    if (!program) continue;
    locked ??= new Set(
      readLocks().filter(({ device }) => device === root.device).map(({ inode }) => inode),
    );
    if (!byProgram.has(program)) byProgram.set(program, []);
    byProgram.get(program)!.push({
      name,
      uid: status.uid,
      // Any later time would do as well: it only makes more processes count as older.
      born: status.birth ?? status.changed,
      held: locked.has(status.inode) ||
        held.holdsOn({ device: root.device, inode: status.inode }).length > 0,
      read: (examine) => readQuietly(namedFile(root, name, status), examine),
    });
  }
  const [groups, owners] = [new Map<string, FileGroup>(), new Owners(root.status)];
  for (const [program, all] of byProgram) {
    const habits = program.files!;
    for (const files of habits.group?.(all) ?? all.map((file) => [file])) {
      const keeper = files.find(({ held }) => held);
      const opinion: Opinion | undefined = keeper
        ? {
          verdict: "needed",
          reason: `${refOfName(keeper.name)}, of the same ${program.name}, is held`,
        }
        : habits.judge(files, owners);
      const group = { opinion };
      for (const { name } of files) groups.set(name, group);
    }
  }
  return groups;
}

/** Unheld is not unused: only a known program's word makes a file an orphan. */
export function judgeUnheldFile(
  file: MemFile,
  opinion: Opinion | undefined,
  seesHolders: boolean,
): Judgement {
  if (nameBeforeAside(file.name!)) {
    return {
      state: "idle",
      reason:
        `a killed run set it aside; "clean --family posix --yes" gives back its name, unless that is taken`,
    };
  }
  if (opinion?.verdict === "unknown") return { state: "unknown", reason: opinion.reason };
  if (opinion && opinion.verdict !== "leak") return { state: "idle", reason: opinion.reason };
  if (!seesHolders) return { state: "unknown", reason: "another user's processes may hold it" };
  if (opinion) return { state: "orphan", reason: opinion.reason, knownLeak: true };
  return { state: "idle", reason: "unheld, but its program may come back for it" };
}
