import type { Program } from "./program.ts";
import { PYTHON } from "./python.ts";

/** Buffers between the ranks of a job. A peer opens one by name after its maker has. */
export const nccl: Program = {
  name: "nccl",
  files: [{
    names: /^nccl-([A-Za-z0-9]{6}|shm-(send|recv)-[0-9a-f-]+)$/,
    unused: "leak",
    mode: 0o600,
    size: (bytes) => bytes >= 4096 && bytes % 4 === 0,
    laterUsers: {
      label: "GPU or Python program",
      names: PYTHON.names,
      libraries: /\/lib(nccl|rccl|cuda|python\d)[^/\n]*$/m,
    },
  }],
};
