import { ShmError, tolerate } from "../error.ts";
import { UNAVAILABLE } from "../proc/read.ts";
import { type Hold, linkOf } from "../process/hold_scan.ts";
import { assertRegular } from "../source/gentle_open.ts";
import type { Route } from "../source/live_source.ts";
import { adviceFor } from "../sys/credentials.ts";
import { errnoOf } from "../sys/errno.ts";
import { File, OPEN } from "../sys/file.ts";
import { type Exact, type FileStatus, isSameFile } from "../sys/status.ts";
import { type FileFamily, isDefaultDirectory, refOfName, shmPath } from "./refs.ts";
import { currentTarget, type ShmRoot } from "./shm_root.ts";

/** Shared memory that is a file: named in /dev/shm, or reachable only through a holder. */
export interface MemFile {
  family: FileFamily;
  ref: string;
  /** Its name in /dev/shm, now or before it was unlinked, or what a memfd is called. */
  name: string | null;
  /** Whether `name` still leads to it. */
  linked: boolean;
  /** Undefined for what is not under /dev/shm. */
  root: ShmRoot | undefined;
  device: number;
  inode: Exact;
  /** Undefined if it is only mapped, and we are not root. */
  status: FileStatus | undefined;
  /** Without a status, as far as its mappings reach. */
  size: number;
  hugePageSize: number | null;
  /** Those by which a nameless one is reached. */
  holds: Hold[];
}

const NO_HOLDS: Hold[] = [];

export function namedFile(root: ShmRoot, name: string, status: FileStatus): MemFile {
  const { inode, size } = status;
  const { device } = root;
  return {
    family: "posix",
    ref: refOfName(name),
    name,
    linked: true,
    root,
    device,
    inode,
    status,
    size,
    hugePageSize: root.hugePageSize,
    holds: NO_HOLDS,
  };
}

export function noSuchFile(ref: string, why = "no process that you can see holds it"): ShmError {
  return new ShmError("not-found", `Cannot find ${ref}: ${why}`, errnoOf("ENOENT"));
}

function listFlags(): string {
  const files = isDefaultDirectory() ? "--family posix" : `--dir ${shmPath()}`;
  return currentTarget() === null ? files : `${files} --target ${currentTarget()}`;
}

export function findNamedFile(root: ShmRoot | undefined, name: string): MemFile {
  const ref = refOfName(name);
  using pinned = root && tolerate(["ENOENT", "ENOTDIR"], () => root.pin(name));
  if (!pinned) {
    throw noSuchFile(ref, `${shmPath()} has no such file; "list ${listFlags()}" shows what it has`);
  }
  const status = pinned.stat();
  assertRegular(status, ref);
  return namedFile(root!, name, status);
}

/** The links in /proc that may lead to a nameless file, those that need no root first. */
export function* linksTo(holds: Hold[]): Generator<{ link: string; route: Route }> {
  for (const hold of holds) if (!hold.mapping) yield { link: linkOf(hold), route: "descriptor" };
  for (const hold of holds) {
    if (hold.mapping) yield { link: linkOf(hold), route: "borrow" };
    if (hold.mapping?.executable) yield { link: `/proc/${hold.task}/exe`, route: "descriptor" };
  }
}

/** An O_PATH descriptor for this very file: its name, or a holder's slot, may be another's by now. */
export function pinFile(file: MemFile): { pinned: File; route: Route } {
  const { ref, root, name, status } = file;
  if (!status) {
    const why = `it is only mapped, and cannot be read harmlessly; ${
      adviceFor("CHECKPOINT_RESTORE")
    }`;
    throw new ShmError("permission", `Cannot open ${ref}: ${why}`);
  }
  const ways = file.linked ? [{ link: null, route: "name" as const }] : linksTo(file.holds);
  for (const { link, route } of ways) {
    const found = tolerate(
      [...UNAVAILABLE, "ENOTDIR"],
      () => link ? File.open(link, OPEN.PATH) : root!.pin(name!),
    );
    if (found && isSameFile(found.stat(), status)) {
      return { pinned: new File(found.fd, ref), route };
    }
    found?.close();
  }
  throw noSuchFile(ref, "it has gone meanwhile");
}
