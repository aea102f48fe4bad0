import { differenceViews, PREVIEW_BYTES } from "../../scan/diff.ts";
import { EXIT } from "../exit.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { JSON_FLAG, READING } from "../flags/common.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { openForScan, type Subject, subjectNamed } from "../shared/reading.ts";
import { printable } from "../terminal/escape.ts";
import { stdout } from "../terminal/output.ts";
import { differencePrinter, printDifferencesJson } from "../views/difference.ts";

export default defineCommand({
  summary: "show the ranges in which two segments or images differ",
  description: `Shows the first ${PREVIEW_BYTES} bytes of each range, and exits 1 if there is any.`,
  operands: { usage: "A B", min: 2, max: 2, complete: ["segment", "file"] },
  flags: {
    quiet: toggle("print nothing, and stop at the first difference", { short: "q" }),
    ...JSON_FLAG,
    ...IMAGE,
    ...READING,
  },
  exclusive: [["quiet", "json"]],
  examples: ["shmscope dump 0 -o case && shmscope diff case/shm-0.bin 0"],
  run({ flags, operands }): number {
    const [a, b] = operands.map((name) => subjectNamed(name, flags)) as [Subject, Subject];
    using sourceA = openForScan(a, flags);
    using sourceB = b.open(flags);
    const found = differenceViews(sourceA, sourceB);
    if (flags.quiet) return a.size === b.size && found.next().done ? EXIT.ok : EXIT.no;
    if (flags.json) {
      const head = { a: { ...a.identity, size: a.size }, b: { ...b.identity, size: b.size } };
      return printDifferencesJson(head, found) ? EXIT.no : EXIT.ok;
    }
    const printChange = differencePrinter();
    const printRest = differencePrinter(printable(`, only in ${(a.size > b.size ? a : b).label}`));
    let code: number = EXIT.ok;
    for (const difference of found) {
      if (code === EXIT.ok) {
        stdout.line(printable(`--- ${a.label} (${a.size} bytes)`));
        stdout.line(printable(`+++ ${b.label} (${b.size} bytes)`));
      }
      code = EXIT.no;
      if (difference.countA === difference.countB) printChange(difference);
      else printRest(difference);
    }
    return code;
  },
});
