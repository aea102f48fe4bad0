import { differences, PREVIEW_BYTES } from "../../scan/diff.ts";
import { EXIT } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { JSON_FLAG, READING } from "../flags/common.ts";
import { openForScan, type Subject, subjectNamed } from "../reading.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import { differenceJson, printDifference } from "../views/difference.ts";

export default defineCommand({
  summary: "show the ranges in which two segments or images differ",
  description: `Shows the first ${PREVIEW_BYTES} bytes of each range, and exits 1 if there is any.`,
  operands: { usage: "A B", min: 2, max: 2, complete: ["segment", "file"] },
  flags: {
    quiet: toggle("print nothing, and stop at the first difference", { short: "q" }),
    ...JSON_FLAG,
    ...READING,
  },
  exclusive: [["quiet", "json"]],
  examples: ["shmscope dump 0 -o case && shmscope diff case/shm-0.bin 0"],
  run({ flags, operands }): number {
    const [a, b] = operands.map(subjectNamed) as [Subject, Subject];
    using sourceA = openForScan(a, flags);
    using sourceB = b.open(flags);
    if (flags.quiet) {
      return a.size === b.size && differences(sourceA, sourceB).next().done ? EXIT.ok : EXIT.no;
    }
    let code: number = EXIT.ok;
    const found = differences(sourceA, sourceB).map((difference) => {
      if (code === EXIT.ok && !flags.json) {
        stdout.line(printable(`--- ${a.label} (${a.size} bytes)`));
        stdout.line(printable(`+++ ${b.label} (${b.size} bytes)`));
      }
      code = EXIT.no;
      return difference;
    });
    if (flags.json) {
      const head = { a: { ...a.identity, size: a.size }, b: { ...b.identity, size: b.size } };
      stdout.jsonList(head, "ranges", found.map((one) => differenceJson(one, "a", "b")));
      return code;
    }
    for (const difference of found) {
      const only = difference.a.length === 0 ? b : difference.b.length === 0 ? a : undefined;
      printDifference(difference, only ? printable(`, only in ${only.label}`) : "");
    }
    return code;
  },
});
