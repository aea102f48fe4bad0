import { hasCode, tolerate } from "../error.ts";
import { rename, unlink } from "./directory.ts";
import { check } from "./errno.ts";
import { AT_FDCWD, type File, OPEN } from "./file.ts";
import { cString, libc } from "./libc.ts";

const AT_SYMLINK_FOLLOW = 0x400;

/**
 * A file that gets its name only when it is whole. Until then it has none, so even SIGKILL leaves
 * nothing behind; a file system without O_TMPFILE gets a hidden `.partial` name instead.
 */
export class StagedFile implements Disposable {
  readonly file: File;
  readonly name: string;
  readonly #directory: File;
  #partialName: string | undefined;

  constructor(directory: File, name: string, shown: string = directory.childPath(name)) {
    this.#directory = directory;
    this.name = name;
    const unnamed = tolerate(
      ["EOPNOTSUPP", "EISDIR"],
      () => directory.openChild(".", OPEN.TMPFILE | OPEN.READ_WRITE, shown),
    );
    this.file = unnamed ??
      directory.openChild(this.#newPartialName(), OPEN.CREATE_NEW | OPEN.READ_WRITE, shown);
  }

  /** Gives the file its name, or fails with EEXIST. */
  publish(): void {
    try {
      this.#link(this.name);
    } catch (error) {
      // FAT has no hard links, and NFS has no exclusive rename: between them one works.
      if (!this.#partialName || !hasCode(error, "EPERM", "EOPNOTSUPP")) throw error;
      rename(this.#directory, this.#partialName, this.#directory, this.name);
    }
  }

  /** Gives the file its name, atomically replacing what had it. */
  replace(): void {
    if (!this.#partialName) this.#link(this.#newPartialName());
    rename(this.#directory, this.#partialName!, this.#directory, this.name, { replace: true });
  }

  [Symbol.dispose](): void {
    this.file.close();
    if (this.#partialName) unlink(this.#directory, this.#partialName);
    this.#partialName = undefined;
  }

  #newPartialName(): string {
    this.#partialName = `.${this.name}.${crypto.randomUUID().slice(0, 8)}.partial`;
    return this.#partialName;
  }

  #link(name: string): void {
    const self = cString(`/proc/self/fd/${this.file.fd}`);
    check(
      libc.linkat(AT_FDCWD, self, this.#directory.fd, cString(name), AT_SYMLINK_FOLLOW),
      `create ${this.file.path}`,
    );
  }
}
