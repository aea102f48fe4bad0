// PostgreSQL's start-up interlock. It is never a proven leak: the next server finds it by its key,
// and frees what the crashed one left by the control file that it names. Without it, that all stays.

import { type Evidence, guessOfUse } from "../evidence.ts";
import type { Program } from "./program.ts";

const MAGIC = 679834894;
/** Of `dsm_control` in `PGShmemHeader`, after two sizes, on 64-bit and on 32-bit Linux. */
const CONTROL_OFFSETS = [24, 16];

export const postgresql: Program = {
  name: "postgresql",
  hasHeader: (contents) => contents.view(0, 8)?.getInt32(0, true) === MAGIC,
  decode(contents): Record<string, unknown> | null {
    const view = contents.view(0, 8);
    return view ? { magic: MAGIC, creatorPid: view.getInt32(4, true) } : null;
  },
  evidence({ fileStays }, contents): Evidence | undefined {
    const control = CONTROL_OFFSETS
      .map((offset) => `PostgreSQL.${contents!.view(offset, 4)?.getUint32(0, true)}`)
      .find((name) => fileStays?.(name));
    if (!control) return undefined;
    return guessOfUse("PostgreSQL needs it to free its files in /dev/shm when it next starts", [
      "--include-persistent",
    ]);
  },
};
