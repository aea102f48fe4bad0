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
import { openForListing, type ShmRoot } from "./shm_root.ts";

export interface TreeEntry {
  /** From the top of the tree. */
  name: string;
  status: FileStatus;
}

/**
 * Everything in a tree, a directory at a time and in order of name, with two descriptors at most.
 * `onGap` is told of what could not be entered.
 */
export function* walk(
  root: ShmRoot,
  onGap: (name: string, why: "mount" | "denied") => void = () => {},
): Generator<TreeEntry> {
  const waiting = [{ name: "", parent: "", leaf: "." }];
  let current: { name: string; directory: File } | undefined;
  const enter = ({ name, parent, leaf }: typeof waiting[number]): File => {
    using pinned = current?.name === parent ? null : root.pinDirectory(parent);
    const directory = openForListing(pinned ?? current!.directory, leaf, root.path);
    current?.directory.close();
    current = { name, directory };
    return directory;
  };
  try {
    for (let next; (next = waiting.pop());) {
      const directory = caught(() => enter(next!));
      if (directory instanceof ShmError) {
        if (directory.kind === "permission") onGap(next.name, "denied");
        else if (directory.kind === "failed" && directory.code !== "ELOOP") throw directory;
        continue;
      }
      if (next.name !== "" && !root.owns(directory.stat())) continue;
      const inner = [];
      for (const leaf of tolerate(["ENOENT"], () => namesIn(directory))?.sort() ?? []) {
        const status = tryStatx(
          directory.fd,
          leaf,
          AT_SYMLINK_NOFOLLOW | AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT,
        );
        if (!status) continue;
        const name = next.name === "" ? leaf : `${next.name}/${leaf}`;
        if (!root.owns(status)) onGap(name, "mount");
        else {
          if (status.type === "directory") inner.push({ name, parent: next.name, leaf });
          yield { name, status };
        }
      }
      for (const entry of inner.reverse()) waiting.push(entry);
    }
  } finally {
    current?.directory.close();
  }
}
