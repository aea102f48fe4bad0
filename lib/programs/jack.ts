import type { Program } from "./program.ts";

/** The JACK audio server. */
export const jack: Program = {
  name: "jack",
  files: [{
    names: /^(?<set>jack)(-\d+-\d+|-shm-registry|_sem\.[^/]+|_db-\d+\/.+)$/,
    unused: "reclaimed",
  }],
};
