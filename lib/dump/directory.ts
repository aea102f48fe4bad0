import { ShmError, tolerate } from "../error.ts";
import { lookUp, openOutputDirectory, rename, unlink } from "../sys/directory.ts";
import { type File, OPEN } from "../sys/file.ts";
import { StagedFile } from "../sys/staged_file.ts";
import { MAX_SUMS_BYTES, mergeChecksums, parseChecksums } from "./checksums.ts";
import { filesOf, isOwnStem, stemOf, SUMS_NAME } from "./names.ts";

/** A dump that is written and synced, and has no name yet. */
export interface StagedDump extends Disposable {
  stem: string;
  files: { staged: StagedFile; sha256: string | null }[];
}

/** The coming SHA256SUMS. While it exists, it tells which names a killed run was giving out. */
const NEXT_SUMS = `.${SUMS_NAME}.next`;
const LOCK_WAIT_MS = 60_000;

/** A directory of dumps. A dump counts once SHA256SUMS lists it, which is the last step. */
export class DumpDirectory implements Disposable {
  readonly path: string;
  readonly #directory: File;

  constructor(path: string) {
    this.path = path;
    this.#directory = openOutputDirectory(path);
    try {
      using _lock = this.#lock();
      this.#recover();
    } catch (error) {
      this.#directory.close();
      throw error;
    }
  }

  assertFree(stem: string): void {
    const name = this.#taken(stem)[0];
    if (name === undefined) return;
    const path = this.#directory.childPath(name);
    throw new ShmError("refused", `Cannot write ${path}: it exists; choose another directory`);
  }

  /** `stem`, numbered if that is taken. */
  freeStem(stem: string): string {
    let candidate = stem;
    for (let n = 2; this.#taken(candidate).length > 0; n++) candidate = `${stem}.${n}`;
    return candidate;
  }

  stage(name: string): StagedFile {
    return new StagedFile(this.#directory, name);
  }

  /** Gives all of these dumps their names, or none of them. */
  publish(dumps: StagedDump[]): void {
    using _lock = this.#lock();
    const sums = this.#recover();
    for (const { stem } of dumps) this.assertFree(stem);
    const files = dumps.flatMap((dump) => dump.files);
    const merged = new TextEncoder().encode(mergeChecksums(
      sums,
      new Set(dumps.flatMap(({ stem }) => Object.values(filesOf(stem)))),
      new Map(files.flatMap(({ staged, sha256 }) => sha256 ? [[staged.name, sha256]] : [])),
    ));
    if (merged.length > MAX_SUMS_BYTES) {
      throw new ShmError(
        "failed",
        `Cannot add to ${this.path}: its ${SUMS_NAME} is full; use another`,
      );
    }
    using next = this.stage(NEXT_SUMS);
    next.file.write(merged);
    // Root adding to a user's directory must not lock them out of their own dumps.
    const owner = lookUp(this.#directory, SUMS_NAME)?.uid;
    if (owner !== undefined) tolerate(["EPERM", "EINVAL"], () => next.file.chown(owner));
    next.file.sync();

    using undo = new DisposableStack();
    for (const staged of [next, ...files.map((file) => file.staged)]) {
      staged.publish();
      undo.defer(() => unlink(this.#directory, staged.name));
    }
    this.#directory.sync();
    rename(this.#directory, NEXT_SUMS, SUMS_NAME);
    undo.move();
    this.#directory.sync();
  }

  [Symbol.dispose](): void {
    this.#directory.close();
  }

  #taken(stem: string): string[] {
    return Object.values(filesOf(stem)).filter((name) => lookUp(this.#directory, name));
  }

  #lock(): Disposable {
    const handle = this.#directory.openChild(".", OPEN.DIRECTORY, this.path);
    if (handle.lock(LOCK_WAIT_MS)) return handle;
    handle.close();
    throw new ShmError("failed", `Cannot write in ${this.path}: another process keeps it locked`);
  }

  #readText(name: string): string | undefined {
    const found = lookUp(this.#directory, name);
    if (!found) return undefined;
    if (found.type !== "file") {
      const path = this.#directory.childPath(name);
      throw new ShmError("refused", `Cannot update ${path}: it is not a regular file; remove it`);
    }
    using file = this.#directory.openChild(name, OPEN.NOFOLLOW | OPEN.NONBLOCK);
    return new TextDecoder().decode(file.readAll(MAX_SUMS_BYTES));
  }

  /** Moves aside what a run killed in mid-publish left, and gives the text of SHA256SUMS. */
  #recover(): string {
    const sums = this.#readText(SUMS_NAME) ?? "";
    const next = this.#readText(NEXT_SUMS);
    if (next === undefined) return sums;
    const listed = parseChecksums(sums).hashes;
    for (const [name, hash] of parseChecksums(next).hashes) {
      const stem = stemOf(name);
      if (listed.get(name) === hash || !isOwnStem(stem)) continue;
      for (const orphan of this.#taken(stem)) {
        rename(this.#directory, orphan, `${orphan}.interrupted-${Date.now()}`);
      }
    }
    unlink(this.#directory, NEXT_SUMS);
    return sums;
  }
}
