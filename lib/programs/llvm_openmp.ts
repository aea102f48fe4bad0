import type { Program } from "./program.ts";

/** The mark by which LLVM's and Intel's runtime notices a second copy of itself in one process. */
export const llvmOpenmp: Program = {
  name: "llvm-openmp",
  files: [{
    names: /^__KMP_REGISTERED_LIB_(?<pid>\d+)(_\d+)?$/,
    unused: "leak",
    mode: 0o666,
    size: (bytes) => bytes === 1024,
  }],
};
