import type { ProcessSort } from "../process/owners.ts";
import { judgeByElders, type Program } from "./program.ts";
import { PYTHON } from "./python.ts";

const GPU_PROGRAM: ProcessSort = {
  names: PYTHON.names,
  libraries: /\/lib(nccl|rccl|cuda|python\d)[^/\n]*$/m,
};

/** Buffers between the ranks of a job. A peer opens one by name after its maker has. */
export const nccl: Program = {
  name: "nccl",
  files: {
    names: /^nccl-([A-Za-z0-9]{6}|shm-(send|recv)-[0-9a-f-]+)$/,
    judge: (files, owners) => judgeByElders(files, owners, GPU_PROGRAM, "GPU or Python program"),
  },
};
