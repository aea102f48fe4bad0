import { type Evidence, proofOfLeak } from "../evidence.ts";
import type { Program } from "./program.ts";

const MAGIC = 679834894;

/** PostgreSQL's start-up interlock. The fields after the pid vary by version. */
export const postgresql: Program = {
  name: "postgresql",
  hasHeader: (contents) => contents.view(0, 8)?.getInt32(0, true) === MAGIC,
  decode(contents): Record<string, unknown> | null {
    const view = contents.view(0, 8);
    return view ? { magic: MAGIC, creatorPid: view.getInt32(4, true) } : null;
  },
  // Every process of a server stays attached, and the next server makes a new one.
  evidence({ row }): Evidence | undefined {
    if (row.mode !== 0o600) return undefined;
    return proofOfLeak("it is the interlock of a crashed PostgreSQL");
  },
};
