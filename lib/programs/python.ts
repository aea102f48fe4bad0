import type { ProcessSort } from "../process/owners.ts";
import { groupedBy, judgeByElders, type Program } from "./program.ts";

export const PYTHON: ProcessSort = {
  names: /python|pypy/,
  helper: /\bmultiprocessing\.resource_tracker import\b/,
  libraries: /\/lib(python|pypy)\d[^/\n]*$/m,
};

/**
 * `multiprocessing` and joblib. An owner may close a block and open it again by name, and its
 * resource tracker removes what is left, unless that is killed too.
 */
export const python: Program = {
  name: "python",
  files: {
    names:
      /^(psm_[0-9a-f]{8,}|sem\.mp-\w{8}|sem\.loky-\d+-\w{8}|joblib_memmapping_folder_\d+_[^/]+\/.+)$/,
    group: groupedBy(/^[^/]+/),
    judge: (files, owners) => judgeByElders(files, owners, PYTHON, "Python"),
  },
};
