import { HEX_FORMATS } from "../../scan/hex_line.ts";
import { hexdump } from "../../scan/hexdump.ts";
import { defineCommand, toggle, withDefault } from "../flags/command.ts";
import { RANGE, READING } from "../flags/common.ts";
import { choice } from "../flags/values.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { ONE_SOURCE, printScan } from "../shared/reading.ts";
import { getColorEnabled } from "../terminal/color.ts";

function otherLayouts(tool: string, flags: string): Record<string, string> {
  const pipe = (flag: string): string =>
    `for other layouts, pipe the bytes: "shmscope cat SEG | ${tool} ${flag} ..."`;
  return Object.fromEntries(flags.split(" ").map((flag) => [flag, pipe(flag)]));
}

export default defineCommand({
  summary: "show bytes in hex, as hexdump -C or xxd does",
  operands: ONE_SOURCE,
  flags: {
    offset: { ...RANGE.offset, aliases: ["--skip"] },
    length: { ...RANGE.length, aliases: ["-l"] },
    "no-squeezing": toggle("show repeated lines instead of a *, as xxd always does", {
      short: "v",
    }),
    format: withDefault(
      "canonical",
      choice("FORMAT", HEX_FORMATS, "the layout", {
        presets: { "-C": "canonical", "--canonical": "canonical" },
      }),
    ),
    ...IMAGE,
    ...READING,
  },
  habits: {
    "-a": "leave it out, since repeated lines are shown as a * unless you give -v",
    "-r": 'to change bytes, run "shmscope poke SEG --hex HEX"',
    ...otherLayouts("hexdump", "-b -d -e -f -o -x"),
    ...otherLayouts("xxd", "-c -g -i -p -u"),
  },
  examples: ["shmscope hexdump 0", "shmscope hexdump 0 -s -64 --format xxd"],
  run({ flags, operands }): void {
    // hexdump -C prints nothing for -n 0, and not even the closing offset.
    const nothing = flags.length === 0;
    const options = {
      format: nothing ? "xxd" : flags.format,
      squeeze: flags.format === "canonical" && !flags["no-squeezing"],
      color: getColorEnabled(),
    };
    printScan(operands[0]!, flags, (source, range) => hexdump(source, range, options));
  },
});
