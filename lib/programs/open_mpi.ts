import { atLeast, type FileRule } from "./file_rule.ts";
import type { Program } from "./program.ts";

const SEGMENT = { unused: "leak", mode: 0o600, size: atLeast(4096) } satisfies Partial<FileRule>;
const SESSION = String.raw`(^|/)(?<set>ompi\.[^/]+\.\d+/(pid\.(?<pid>\d+)|jf\.\d+))/`;
const laterUsers = {
  label: "Open MPI launcher",
  names: /^(mpirun|mpiexec|orterun|orted|prterun|prted|prte)\b/,
};

/**
 * Each rank maps its segment for life. The session directory is here if TMPDIR says so. Only its
 * files go: a program that was started without a launcher has nothing that shows it to be alive.
 */
export const openMpi: Program = {
  name: "open-mpi",
  files: [
    { ...SEGMENT, names: /^(?<set>(vader|sm)_segment\.[^/]+\.[0-9a-f]+)\.\d+$/ },
    { ...SEGMENT, names: /^open_mpi\.\d{4}$/ },
    { names: new RegExp(`${SESSION}contact\\.txt$`), unused: "leak", mode: 0o666, laterUsers },
    { ...SEGMENT, names: new RegExp(`${SESSION}.*[^/]$`), laterUsers },
  ],
};
