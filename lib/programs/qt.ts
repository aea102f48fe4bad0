// Qt's QSharedMemory. The last process to detach removes the segment, and Qt has no way to keep
// it. One that is left by a crash, or by an exit that skips destructors, cannot be created again.

import { type Evidence, proofOfLeak } from "../evidence.ts";
import { isGone } from "../process/liveness.ts";
import { tryListDirectory } from "../sys/directory.ts";
import { environmentValue } from "../sys/process.ts";
import type { SetStatus } from "../sys/semaphores.ts";
import { AT_FDCWD, AT_STATX_DONT_SYNC, AT_SYMLINK_NOFOLLOW, tryStatx } from "../sys/status.ts";
import { ftokOf } from "../sysv/keys.ts";
import type { Program } from "./program.ts";

/** Qt's key is ftok() of an empty file in the temporary directory, with the letter Q. */
const PROJECT = 0x51;
const KEY_FILE = /^qipc_(sharedmemory|systemsem)_([A-Za-z]*[0-9a-f]{40})$/;

interface KeyFile {
  kind: string;
  /** The same for a segment and the semaphore set that locks it. */
  object: string;
  path: string;
  uid: number;
  key: number;
}

function* keyFilesIn(directory: string): Generator<KeyFile> {
  for (const name of tryListDirectory(directory)) {
    const [, kind, object] = KEY_FILE.exec(name) ?? [];
    if (!kind) continue;
    const path = `${directory}/${name}`;
    const file = tryStatx(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW | AT_STATX_DONT_SYNC);
    // Anyone can write here, and a link would lend a name to another program's file.
    if (file?.type !== "file" || file.links !== 1) continue;
    yield {
      kind,
      object: `${directory}/${object}`,
      path,
      uid: file.uid,
      key: ftokOf(file, PROJECT),
    };
  }
}

/** One listing for each survey, whose segments all share one `attached`. */
const listings = new WeakMap<object, KeyFile[]>();

function keyFilesDuring(survey: object): KeyFile[] {
  if (!listings.has(survey)) {
    const directories = new Set(["/tmp", environmentValue("TMPDIR") || "/tmp"]);
    listings.set(survey, [...directories].flatMap((directory) => [...keyFilesIn(directory)]));
  }
  return listings.get(survey)!;
}

function leftBehind({ path }: KeyFile): Evidence {
  return proofOfLeak(`a Qt program ended without releasing it, and left ${path}`);
}

/**
 * If a semaphore set is the lock of a QSharedMemory: the owner of its key file, the key of that
 * segment, and the evidence once neither has a user. A QSystemSemaphore alone proves nothing.
 */
export function qtLockOf(
  set: SetStatus,
  survey: object,
): { uid: number; segmentKey: number; leak: Evidence } | undefined {
  if (set.key >>> 24 !== PROJECT || set.mode !== 0o600 || set.count !== 1) return undefined;
  const files = keyFilesDuring(survey);
  const file = files.find(({ kind, key }) => kind === "systemsem" && key === set.key);
  const memory = file && files.find((other) => other !== file && other.object === file.object);
  return memory && { uid: file.uid, segmentKey: memory.key, leak: leftBehind(file) };
}

export const qt: Program = {
  name: "qt",
  evidenceUnread({ row, creator, lastUser, attached }): Evidence | undefined {
    if (row.key >>> 24 !== PROJECT || row.mode !== 0o600) return undefined;
    if (!isGone(creator) || !lastUser || !isGone(lastUser)) return undefined;
    const file = keyFilesDuring(attached).find(({ kind, key, uid }) =>
      kind === "sharedmemory" && key === row.key && uid === row.cuid
    );
    return file && leftBehind(file);
  },
};
