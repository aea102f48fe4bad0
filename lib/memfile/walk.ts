import { caught, ShmError, tolerate } from "../error.ts";
import { namesIn } from "../sys/directory.ts";
import type { File } from "../sys/file.ts";
import {
  AT_NO_AUTOMOUNT,
  AT_STATX_DONT_SYNC,
  AT_SYMLINK_NOFOLLOW,
  type FileStatus,
  tryStatx,
} from "../sys/status.ts";
import { openForListing, type ShmRoot, splitName } from "./shm_root.ts";

export interface TreeEntry {
  /** From the top of the tree. */
  name: string;
  status: FileStatus;
}

/** Told of what could not be entered. */
export type OnGap = (name: string, why: "mount" | "denied") => void;

const AS_IT_IS = AT_SYMLINK_NOFOLLOW | AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT;

/** The directory that a walk is in. A child of it is opened from it, and not from the top. */
class Cursor implements Disposable {
  readonly #root: ShmRoot;
  #name: string | undefined;
  #directory: File | undefined;

  constructor(root: ShmRoot) {
    this.#root = root;
  }

  enter(name: string): File {
    const { directory: parent, leaf } = splitName(name);
    using pinned = this.#name === parent ? null : this.#root.pinDirectory(parent);
    const directory = openForListing(pinned ?? this.#directory!, leaf || ".", this.#root.path);
    this.#directory?.close();
    this.#directory = directory;
    this.#name = name;
    return directory;
  }

  [Symbol.dispose](): void {
    this.#directory?.close();
  }
}

/** Everything in a tree, a directory at a time and in order of name, with few descriptors. */
export function* walk(root: ShmRoot, onGap: OnGap = () => {}): Generator<TreeEntry> {
  using cursor = new Cursor(root);
  const waiting = [""];
  while (waiting.length > 0) {
    const path = waiting.pop()!;
    const directory = caught(() => cursor.enter(path));
    if (directory instanceof ShmError) {
      if (directory.kind === "permission") onGap(path, "denied");
      else if (directory.kind === "failed" && directory.code !== "ELOOP") throw directory;
      continue;
    }
    if (path !== "" && !root.owns(directory.stat())) continue;
    const inner: string[] = [];
    for (const leaf of tolerate(["ENOENT"], () => namesIn(directory))?.sort() ?? []) {
      const status = tryStatx(directory.fd, leaf, AS_IT_IS);
      if (!status) continue;
      const name = path === "" ? leaf : `${path}/${leaf}`;
      if (!root.owns(status)) {
        onGap(name, "mount");
        continue;
      }
      if (status.type === "directory") inner.push(name);
      yield { name, status };
    }
    for (const name of inner.reverse()) waiting.push(name);
  }
}
