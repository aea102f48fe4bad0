import { ShmError, tolerate, usageError } from "../../error.ts";
import { refOfName, shmPath } from "../../memfile/refs.ts";
import { currentRoot, type ShmRoot, splitName } from "../../memfile/shm_root.ts";
import type { ByteSource } from "../../source/byte_source.ts";
import { createDirectory, isOnlyOurs, lookUp } from "../../sys/directory.ts";
import { type File, OPEN } from "../../sys/file.ts";
import { StagedFile } from "../../sys/staged_file.ts";
import type { OnProgress } from "../progress.ts";
import { type Attributes, ownerWarnings } from "./attributes.ts";
import { copyNonzeroRuns } from "./nonzero_runs.ts";

/** Opens a directory of the tree, and makes the parts that are missing. */
function pinOrCreate(root: ShmRoot, name: string, owner: Attributes["owner"]): File {
  const found = tolerate(["ENOENT"], () => root.pinDirectory(name));
  if (found) return found;
  const { directory, leaf } = splitName(name);
  using parent = pinOrCreate(root, directory, owner);
  createDirectory(parent, leaf);
  const made = parent.openChild(leaf, OPEN.DIRECTORY | OPEN.NOFOLLOW);
  if (owner && isOnlyOurs(made)) {
    tolerate(["EPERM", "EINVAL"], () => made.chown(owner.uid, owner.gid));
  }
  return made;
}

/**
 * Makes a file in /dev/shm from an image. It gets its name only when whole, and replaces nothing.
 */
export async function restoreAsFile(
  image: ByteSource,
  attributes: Attributes & { name: string },
  onProgress: OnProgress,
): Promise<{ ref: string; warnings: string[] }> {
  const { name, mode, owner, hugePageSize } = attributes;
  const root = currentRoot();
  const ref = refOfName(name);
  if (!root) {
    throw new ShmError("not-found", `Cannot create ${ref}: there is no ${shmPath()}; mount one`);
  }
  if (root.hugePageSize) {
    throw usageError(`Cannot create ${ref} on hugetlbfs: restore it to a tmpfs, such as /dev/shm`);
  }
  const { directory, leaf } = splitName(name);
  using parent = pinOrCreate(root, directory, owner);
  if (lookUp(parent, leaf)) {
    throw new ShmError("refused", `Cannot create ${ref}: it exists; choose another with --name`);
  }
  using staged = new StagedFile(parent, leaf);
  const { file } = staged;
  file.truncate(image.size);
  await copyNonzeroRuns(image, (bytes, offset) => {
    file.seek(offset);
    file.write(bytes);
  }, onProgress);
  file.chmod(mode);
  if (owner) tolerate(["EPERM", "EINVAL"], () => file.chown(owner.uid, owner.gid));
  staged.publish();
  const small = hugePageSize
    ? [`The original had huge pages, and ${shmPath()} has ordinary ones`]
    : [];
  return { ref, warnings: [...small, ...ownerWarnings(ref, file.stat(), attributes)] };
}
