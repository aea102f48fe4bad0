import { orNothing, ShmError, tolerate } from "../error.ts";
import { effectiveUid } from "./credentials.ts";
import { check, systemError } from "./errno.ts";
import { AT_FDCWD, File, type FileStatus, OPEN } from "./file.ts";
import { briefCString, cString, libc } from "./libc.ts";
import { decodeName } from "./names.ts";

const RENAME_NOREPLACE = 1;
const entries = new Uint8Array(32768);

export function listDirectory(path: string): string[] {
  using directory = File.open(path, OPEN.DIRECTORY);
  return namesIn(directory);
}

/** Empty if the directory is missing or cannot be read. */
export function tryListDirectory(path: string): string[] {
  return orNothing(() => listDirectory(path)) ?? [];
}

function nameAt(start: number): string {
  const end = entries.indexOf(0, start);
  // Most in /proc are one digit, and a decoder costs more than that is worth.
  return end === start + 1 && entries[start]! < 0x80
    ? String.fromCharCode(entries[start]!)
    : decodeName(entries.subarray(start, end));
}

/** The names in a directory that has just been opened. */
export function namesIn(directory: File): string[] {
  const names: string[] = [];
  for (;;) {
    const length = check(
      libc.getdents64(directory.fd, entries, entries.length),
      `list ${directory.path}`,
    );
    if (length === 0) return names;
    // struct linux_dirent64 has its u16 length at 16 and its name at 19.
    for (let at = 0; at < length; at += entries[at + 16]! | entries[at + 17]! << 8) {
      const name = nameAt(at + 19);
      if (name !== "." && name !== "..") names.push(name);
    }
  }
}

export function splitPath(path: string): { directory: string; name: string } {
  const slash = path.lastIndexOf("/");
  return { directory: slash < 0 ? "." : path.slice(0, slash) || "/", name: path.slice(slash + 1) };
}

/** Whether a path is that directory, or below it. */
export function isUnder(path: string, directory: string): boolean {
  return directory === "/" || path === directory || path.startsWith(`${directory}/`);
}

/** Describes a name in a directory, or gives undefined if it is free. */
export function lookUp(directory: File, name: string): FileStatus | undefined {
  return tolerate(["ENOENT"], () => directory.statChild(name));
}

/**
 * Opens a directory to write in, creating missing parts with mode 0700. A symlink is followed only
 * on the way there, and only if root or the caller made it.
 */
export function openOutputDirectory(path: string): File {
  const parts = path.split("/").filter((part) => part !== "");
  let current = path.startsWith("/") ? File.open("/", OPEN.PATH) : new File(AT_FDCWD, "");
  for (const [index, part] of parts.entries()) {
    using parent = current;
    const found = lookUp(parent, part);
    if (!found) makeDirectory(parent, part);
    const follow = found?.type === "symlink";
    if (follow && (index === parts.length - 1 || ![0, libc.geteuid() >>> 0].includes(found.uid))) {
      throw new ShmError(
        "refused",
        `Cannot write through the symlink ${parent.childPath(part)}: name the real directory`,
      );
    }
    current = parent.openChild(part, OPEN.PATH | OPEN.DIRECTORY | (follow ? 0 : OPEN.NOFOLLOW));
  }
  using last = current;
  return last.openChild(".", OPEN.DIRECTORY, path);
}

export function createDirectory(parent: File, name: string): void {
  check(libc.mkdirat(parent.fd, cString(name), 0o700), `create ${parent.childPath(name)}`);
}

function makeDirectory(parent: File, name: string): void {
  tolerate(["EEXIST"], () => createDirectory(parent, name));
  // Without this a power cut could lose the new directory, and every synced file in it.
  using readable = tolerate(["EACCES"], () => parent.openChild(".", OPEN.DIRECTORY));
  readable?.sync();
}

/** Gives a file a new name, in any directory. Unless told to `replace`, that name must be free. */
export function rename(
  source: File,
  from: string,
  target: File,
  to: string,
  { replace = false } = {},
): void {
  const flags = replace ? 0 : RENAME_NOREPLACE;
  if (libc.renameat2(source.fd, briefCString(from), target.fd, briefCString(to), flags) === -1) {
    throw systemError(`rename ${source.childPath(from)} to ${target.childPath(to)}`);
  }
}

export function removeName(directory: File, name: string): void {
  if (libc.unlinkat(directory.fd, briefCString(name), 0) === -1) {
    throw systemError(`remove ${directory.childPath(name)}`);
  }
}

/** False if it is not empty, or cannot go for any other reason. */
export function removeDirectory(parent: File, name: string): boolean {
  const AT_REMOVEDIR = 0x200;
  return libc.unlinkat(parent.fd, cString(name), AT_REMOVEDIR) === 0;
}

/** For tidying up: a name that is already gone is no error. */
export function unlink(directory: File, name: string): void {
  libc.unlinkat(directory.fd, cString(name), 0);
}

/** Whether nobody else can have written here. */
export function isOnlyOurs(file: File): boolean {
  const { uid, mode } = file.stat();
  return uid === effectiveUid() && (mode & 0o022) === 0;
}
