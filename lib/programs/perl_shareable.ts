import { keptOnPurpose, type Program, textAt } from "./program.ts";

const MAGIC = "IPC::Shareable";
const kept = keptOnPurpose("perl-shareable");

/** A variable tied to Perl's IPC::Shareable. The next run finds it by its key, if it has one. */
export const perlShareable: Program = {
  name: "perl-shareable",
  hasHeader: (contents) => textAt(contents, 0, MAGIC.length) === MAGIC,
  evidence: ({ row }) => row.key === 0 ? undefined : kept(),
};
