// Each user keeps records in a directory that only they can write, and that all can read: what is
// in them was public in /proc/sysvipc/shm. No link is followed, and a failure means no records.

import { orNothing } from "../error.ts";
import { effectiveUid } from "../sys/credentials.ts";
import { createDirectory, isOnlyOurs, namesIn, splitPath } from "../sys/directory.ts";
import { File, OPEN } from "../sys/file.ts";
import { environmentValue } from "../sys/process.ts";
import { tryStatPath } from "../sys/status.ts";

const ROOTS = "/run/shmscope";
const USERS = "/run/user";
const PREFIX = "looks-";
const MOST_DIRECTORIES = 256;
const NO_LINK = OPEN.DIRECTORY | OPEN.NOFOLLOW;

function chosenDirectory(): string[] | undefined {
  const chosen = environmentValue("SHMSCOPE_STATE_DIR");
  if (chosen === undefined) return undefined;
  return chosen === "" ? [] : [chosen.replace(/(?<=.)\/+$/, "")];
}

/** Where ours may be, the best first. */
function ownCandidates(uid: number): string[] {
  const runtime = environmentValue("XDG_RUNTIME_DIR");
  const personal = [...runtime?.startsWith("/") ? [runtime] : [], `${USERS}/${uid}`];
  return [...uid === 0 ? [ROOTS] : [], ...personal.map((path) => `${path}/shmscope`)];
}

function openOrCreate(parent: File, name: string): File {
  const made = orNothing(() => (createDirectory(parent, name), true));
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

/** Every user's directory of records, each with the state directory that it is in. */
export function findRecordDirectories(): { state: string; name: string }[] {
  const states = chosenDirectory() ?? new Set([
    ...ownCandidates(effectiveUid()),
    ROOTS,
    ...namesAt(USERS).map((uid) => `${USERS}/${uid}/shmscope`),
  ]);
  const own = PREFIX + effectiveUid();
  return [...states].flatMap((state) =>
    namesAt(state).filter((name) => name.startsWith(PREFIX))
      .sort((a, b) => Number(b === own) - Number(a === own)).slice(0, MOST_DIRECTORIES)
      .map((name) => ({ state, name }))
  );
}

export function openRecords({ state, name }: { state: string; name: string }): File | undefined {
  return orNothing(() => {
    using parent = File.open(state, NO_LINK);
    return parent.openChild(name, NO_LINK);
  });
}
