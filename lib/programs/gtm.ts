import { type Evidence, proofOfUse } from "../evidence.ts";
import type { Contents } from "../source/byte_source.ts";
import { type Program, textAt } from "./program.ts";

const LABEL_BYTES = 12;
const MOST_PATH_BYTES = 256;
/** The buffers of a database, or of its statistics. */
const DATABASE = "GDSDYNUNX";
/** The journal and receive pools of replication, which name their instance file. */
const POOL = "GDSRPLUNX";

function labelOf(contents: Contents): string {
  return textAt(contents, 0, LABEL_BYTES).replace(/\0.*/s, "");
}

function pathIn(contents: Contents): string {
  const length = Math.max(0, Math.min(MOST_PATH_BYTES, contents.size - LABEL_BYTES));
  return /\/[^\0]*/.exec(textAt(contents, LABEL_BYTES, length))?.[0] ?? "";
}

/** GT.M and YottaDB. After a crash, committed updates may be here and nowhere else. */
export const gtm: Program = {
  name: "gtm",
  hasHeader: (contents) => [DATABASE, POOL].includes(textAt(contents, 0, DATABASE.length)),
  decode(contents): Record<string, unknown> {
    const label = labelOf(contents);
    return { label, [label.startsWith(POOL) ? "instance" : "database"]: pathIn(contents) };
  },
  evidence(_, contents): Evidence {
    const path = pathIn(contents!);
    const reason = labelOf(contents!).startsWith(POOL)
      ? `GT.M or YottaDB replicates ${path} through it; "mupip journal -rollback" frees it`
      : `GT.M or YottaDB may have unsaved updates of ${path} in it; "mupip rundown" saves them`;
    return proofOfUse(reason);
  },
};
