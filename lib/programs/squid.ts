import type { Program } from "./program.ts";

/** What Squid's workers share. */
export const squid: Program = {
  name: "squid",
  files: [{ names: /^(?<set>squid)-[^/]+\.shm$/, unused: "reclaimed" }],
};
