// Each user keeps records in a directory that only they can write, and that all can read: what is
// in them was public in /proc/sysvipc/shm. No link is followed, and a failure means no records.

import { orNothing } from "../error.ts";
import { effectiveUid } from "../sys/credentials.ts";
import { createDirectory, isOnlyOurs, namesIn, splitPath } from "../sys/directory.ts";
import { File, OPEN } from "../sys/file.ts";
import { environmentValue } from "../sys/process.ts";
import { tryStatPath } from "../sys/status.ts";

const ROOT_STATE = "/run/shmscope";
const USER_RUNTIMES = "/run/user";
const PREFIX = "looks-";
const MOST_DIRECTORIES = 256;
const NO_LINK = OPEN.DIRECTORY | OPEN.NOFOLLOW;

/** One user's directory of records, by its name in a state directory. */
export interface RecordDirectory {
  state: string;
  name: string;
}

/** What SHMSCOPE_STATE_DIR chooses, if it is set: one directory, or none. */
function chosenDirectory(): string[] | undefined {
  const chosen = environmentValue("SHMSCOPE_STATE_DIR");
  if (chosen === undefined) return undefined;
  return chosen === "" ? [] : [chosen.replace(/(?<=.)\/+$/, "")];
}

/** Where ours may be, the best first. */
function ownCandidates(uid: number): string[] {
  if (uid === 0) return [ROOT_STATE];
  const usual = `${USER_RUNTIMES}/${uid}/shmscope`;
  const runtime = environmentValue("XDG_RUNTIME_DIR");
  return runtime?.startsWith("/") ? [`${runtime}/shmscope`, usual] : [usual];
}

function openOrCreate(parent: File, name: string): File {
  const made = orNothing(() => {
    createDirectory(parent, name);
    return true;
  });
  const directory = parent.openChild(name, NO_LINK);
  // Whatever the umask.
  if (made) orNothing(() => directory.chmod(0o755));
  return directory;
}

/** The directory for our own records, made if need be. */
export function openOwnRecords(): File | undefined {
  const uid = effectiveUid();
  for (const path of chosenDirectory() ?? ownCandidates(uid)) {
    const records = orNothing(() => {
      const { directory, name } = splitPath(path);
      using parent = File.open(directory, OPEN.PATH | OPEN.DIRECTORY);
      using state = openOrCreate(parent, name);
      return openOrCreate(state, PREFIX + uid);
    });
    if (records && isOnlyOurs(records)) return records;
    records?.close();
  }
  return undefined;
}

function namesAt(path: string): string[] {
  if (!tryStatPath(path)) return [];
  using directory = orNothing(() => File.open(path, NO_LINK));
  return (directory && orNothing(() => namesIn(directory))) ?? [];
}

/** Every user's directory of records, ours first. */
export function findRecordDirectories(): RecordDirectory[] {
  const states = chosenDirectory() ?? new Set([
    ...ownCandidates(effectiveUid()),
    ROOT_STATE,
    ...namesAt(USER_RUNTIMES).map((uid) => `${USER_RUNTIMES}/${uid}/shmscope`),
  ]);
  const own = PREFIX + effectiveUid();
  return [...states].flatMap((state) =>
    namesAt(state).filter((name) => name.startsWith(PREFIX))
      .sort((a, b) => Number(b === own) - Number(a === own)).slice(0, MOST_DIRECTORIES)
      .map((name) => ({ state, name }))
  );
}

export function openRecords({ state, name }: RecordDirectory): File | undefined {
  return orNothing(() => {
    using parent = File.open(state, NO_LINK);
    return parent.openChild(name, NO_LINK);
  });
}
