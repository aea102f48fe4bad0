import type { Contents } from "../source/byte_source.ts";
import { type Opinion, type Program, textAt } from "./program.ts";

const LABEL_BYTES = 12;
const MOST_PATH_BYTES = 256;
/** A database's buffers, and the journal and receive pools of replication. */
const LABEL = /^(GDSDYNUNX|GDSRPLUNX)/;

function pathIn(contents: Contents): string {
  const length = Math.min(MOST_PATH_BYTES, contents.size - LABEL_BYTES);
  return /\/[^\0]*/.exec(textAt(contents, LABEL_BYTES, length))?.[0] ?? "";
}

/** GT.M and YottaDB. After a crash, committed updates may be here and nowhere else. */
export const gtm: Program = {
  name: "gtm",
  hasHeader: (contents) => LABEL.test(textAt(contents, 0, LABEL_BYTES)),
  decode: (contents) => ({
    label: textAt(contents, 0, LABEL_BYTES).replace(/\0.*/s, ""),
    database: pathIn(contents),
  }),
  judge: (_, contents): Opinion => ({
    verdict: "needed",
    reason: `GT.M or YottaDB may have unsaved updates of ${
      pathIn(contents!)
    } in it; "mupip rundown" saves them`,
  }),
};
