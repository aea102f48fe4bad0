import type { ProcessSort } from "../process/owners.ts";
import { atLeast, SEMAPHORE } from "./file_rule.ts";
import type { Program } from "./program.ts";

export const PYTHON: ProcessSort = {
  label: "Python",
  names: /python|pypy/,
  helper: /\bmultiprocessing\.resource_tracker import\b/,
  libraries: /\/lib(python|pypy)\d[^/\n]*$/m,
};

/** `multiprocessing`, and joblib on top of it. A resource tracker tidies up, unless it is killed too. */
export const python: Program = {
  name: "python",
  files: [
    // An owner may close a block and open it again by name, and `track=False` keeps it for good.
    {
      names: /^psm_[0-9a-f]{8}$/,
      unused: "probable-leak",
      mode: 0o600,
      size: atLeast(1),
      laterUsers: PYTHON,
    },
    // Its creator maps a semaphore until it unlinks it.
    { names: /^sem\.mp-[a-z0-9_]{8}$/, unused: "leak", ...SEMAPHORE },
    { names: /^sem\.loky-(?<pid>\d+)-[a-z0-9_]{8}$/, unused: "leak", ...SEMAPHORE },
    // The process that saves an array may be a fork of the one that made the folder. It narrows
    // the mode only afterwards. JOBLIB_TEMP_FOLDER may name a directory below /dev/shm.
    {
      names:
        /(^|\/)joblib_memmapping_folder_(?<pid>\d+)_[0-9a-f_]+\/((?<peer>\d+)-\d+-[0-9a-f]{32}\.pkl)?$/,
      unused: "leak",
      mode: 0o666,
      size: atLeast(128),
    },
  ],
};
