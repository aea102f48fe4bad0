import type { ProcessSort } from "../process/owners.ts";
import { groupedBy, judgeByElders, type Opinion, type Program } from "./program.ts";

const LAUNCHER: ProcessSort = { names: /^(mpirun|mpiexec|orterun|orted|prterun|prted|prte)\b/ };

/** Each rank maps its segment for life. The session directory is here if TMPDIR says so. */
export const openMpi: Program = {
  name: "open-mpi",
  files: {
    names: /^((vader|sm)_segment\.[^/]+\.[0-9a-f]+\.\d+|ompi\.[^/]+\.\d+\/(pid|jf)\.\d+\/.+)$/,
    group: groupedBy(/^ompi\.[^/]+\/[^/]+|^.+(?=\.\d+$)/),
    judge: (files, owners): Opinion =>
      files[0]!.name.includes("/")
        ? judgeByElders(files, owners, LAUNCHER, "Open MPI launcher")
        : { verdict: "leak", reason: "no rank of its Open MPI job holds a segment" },
  },
};
