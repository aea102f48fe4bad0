import type { Program } from "./program.ts";

/** The SGA under automatic memory management, and the JIT's code. Granules may be unmapped. */
export const oracle: Program = {
  name: "oracle",
  files: [{ names: /^(ora_|JOXSHM_|PESLD_)/, unused: "kept" }],
};
