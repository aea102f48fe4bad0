// A file is set aside for a moment before it is unlinked. Its new name says what the old one was, so
// that whichever run comes next can put it back.

import { hasCode, ShmError, tolerate } from "../error.ts";
import { toHex } from "../format.ts";
import {
  createDirectory,
  isOnlyOurs,
  lookUp,
  removeDirectory,
  removeName,
  rename,
  unlink,
} from "../sys/directory.ts";
import { systemError } from "../sys/errno.ts";
import { type File, OPEN } from "../sys/file.ts";
import { useFilesAs } from "../sys/file_ids.ts";
import { AT_SYMLINK_NOFOLLOW, type FileStatus, tryStatx } from "../sys/status.ts";
import { type ShmRoot, splitName } from "./shm_root.ts";
import type { TreeEntry } from "./walk.ts";

const DIRECTORY_PREFIX = ".shmscope-aside.";
/** For a tmpfs with no inode left for a directory, or on which we have no uid to own one. */
const NAME_PREFIX = ".shmscope-aside=";
const ASIDE = /(?<=^|\/)\.shmscope-aside(?:\.[0-9a-f]{16}\/|=)(?=[^/]+$)/;

/** The name that a file had, if it is set aside. */
export function nameBeforeAside(name: string): string | undefined {
  return ASIDE.test(name) ? name.replace(ASIDE, "") : undefined;
}

/**
 * A tmpfs that was mounted in a user namespace, as under Docker's userns-remap, takes a new name only
 * from a user who has an id there. The host's root has none, so it acts as the directory's owner.
 */
function move(source: File, from: string, target: File, to: string): void {
  try {
    rename(source, from, target, to);
  } catch (error) {
    if (!hasCode(error, "EOVERFLOW")) throw error;
    using _owner = useFilesAs(target.stat());
    rename(source, from, target, to);
  }
}

/** Where the files of one directory wait. Only we can write there, so none can be swapped. */
export class Aside implements Disposable {
  readonly parent: File;
  readonly #name = DIRECTORY_PREFIX + toHex(crypto.getRandomValues(new Uint8Array(8)));
  readonly #directory: File | undefined;

  /** Takes over `parent`. */
  constructor(parent: File) {
    using pending = new DisposableStack();
    this.parent = pending.use(parent);
    this.#directory = pending.use(tolerate(["ENOSPC", "EOVERFLOW"], () => {
      createDirectory(parent, this.#name);
      return parent.openChild(this.#name, OPEN.PATH | OPEN.DIRECTORY | OPEN.NOFOLLOW);
    }));
    if (this.#directory && !isOnlyOurs(this.#directory)) {
      throw new ShmError(
        "refused",
        `Cannot work in ${parent.path}: another user is renaming things there`,
      );
    }
    pending.move();
  }

  put(leaf: string): void {
    move(this.parent, leaf, ...this.#placeOf(leaf));
  }

  statusOf(leaf: string): FileStatus | undefined {
    return lookUp(...this.#placeOf(leaf));
  }

  /** Whether a new file has the name of one that is set aside. */
  isTaken(leaf: string): boolean {
    return tryStatx(this.parent.fd, leaf, AT_SYMLINK_NOFOLLOW) !== undefined;
  }

  /** Where a file that is set aside can be found, from its own directory. */
  nameOf(leaf: string): string {
    return this.#directory ? `${this.#name}/${leaf}` : NAME_PREFIX + leaf;
  }

  /** Lends out a new, empty file that only we have open. */
  withProbe(use: (probe: File) => void): void {
    const [directory, name] = this.#placeOf(this.#name);
    directory.openChild(name, OPEN.CREATE_NEW).close();
    try {
      using probe = directory.openChild(name, OPEN.NOFOLLOW);
      use(probe);
    } finally {
      unlink(directory, name);
    }
  }

  putBack(leaf: string): void {
    move(...this.#placeOf(leaf), this.parent, leaf);
  }

  remove(leaf: string): void {
    removeName(...this.#placeOf(leaf));
  }

  [Symbol.dispose](): void {
    this.#directory?.close();
    removeDirectory(this.parent, this.#name);
    this.parent.close();
  }

  #placeOf(leaf: string): [File, string] {
    return this.#directory ? [this.#directory, leaf] : [this.parent, NAME_PREFIX + leaf];
  }
}

export function isAsideDirectory(name: string): boolean {
  return nameBeforeAside(`${name}/file`) !== undefined && !ASIDE.test(name);
}

/** Undoes what a killed run left: gives a file its name again, or drops an empty directory. */
export function recoverAside(root: ShmRoot, { name, status }: TreeEntry): void {
  const from = splitName(name);
  using source = root.pinDirectory(from.directory);
  if (status.type === "directory") {
    if (removeDirectory(source, from.leaf)) return;
    throw systemError(`remove ${source.childPath(from.leaf)}`);
  }
  const to = splitName(nameBeforeAside(name)!);
  using target = root.pinDirectory(to.directory);
  move(source, from.leaf, target, to.leaf);
}
