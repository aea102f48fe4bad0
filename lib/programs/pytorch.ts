import { atLeast } from "./file_rule.ts";
import type { Program } from "./program.ts";

/** A count of references comes before the tensor. */
const HEADER_BYTES = 64;

/**
 * The `file_system` strategy. A tensor passes between processes by name, and can be on its way when
 * its maker exits. A manager lives as long as any of them does, and then unlinks what is left.
 */
export const pytorch: Program = {
  name: "pytorch",
  files: [{
    names: /^torch_(?<pid>\d+)_\d{1,10}(_\d+)?$/,
    unused: "leak",
    mode: 0o600,
    size: atLeast(HEADER_BYTES),
    laterUsers: { label: "PyTorch manager", names: /^torch_shm_manag/ },
  }],
};
