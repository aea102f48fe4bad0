// A container's paths and symlinks mean something only inside it. Left to the kernel, an absolute
// link or a ".." would lead from /proc/PID/root to our own files.

import { ShmError } from "../../error.ts";
import { tryReadLink } from "../../proc/read.ts";
import { File, OPEN } from "../../sys/file.ts";

const MAX_LINKS = 40;

/** An O_PATH descriptor, and its path from the root with no link in it. */
export interface Resolved {
  pinned: File;
  path: string;
}

/** Follows `path` as a process whose root directory is `root` would. It opens nothing for reading. */
export function resolveInRoot(root: string, path: string): Resolved {
  const prefix = root.replace(/\/$/, "");
  const shown = prefix + path;
  const trail = [File.open(root, OPEN.PATH | OPEN.DIRECTORY)];
  const names: string[] = [];
  const pending = path.split("/");
  const climbTo = (depth: number): void => {
    for (const directory of trail.splice(depth + 1)) directory.close();
    names.length = depth;
  };
  try {
    for (let links = 0; pending.length > 0;) {
      const name = pending.shift()!;
      if (name === "" || name === ".") continue;
      if (name === "..") {
        climbTo(Math.max(0, names.length - 1));
        continue;
      }
      const parent = trail.at(-1)!;
      const child = parent.openChild(name, OPEN.PATH | OPEN.NOFOLLOW, shown);
      if (child.stat().type !== "symlink") {
        trail.push(child);
        names.push(name);
        continue;
      }
      child.close();
      links++;
      const target = tryReadLink(`/proc/self/fd/${parent.fd}/${name}`);
      if (target === undefined || links > MAX_LINKS) {
        throw new ShmError("usage", `Cannot open ${shown}: its symbolic links lead nowhere`);
      }
      if (target.startsWith("/")) climbTo(0);
      pending.unshift(...target.split("/"));
    }
    return { pinned: trail.pop()!, path: `/${names.join("/")}` };
  } finally {
    for (const directory of trail) directory.close();
  }
}
