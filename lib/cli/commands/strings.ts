import { MAX_MIN_LENGTH, strings } from "../../scan/strings.ts";
import { ENCODINGS } from "../../scan/text_encodings.ts";
import { defineCommand, option, toggle, withDefault } from "../flags/command.ts";
import { RANGE, READING } from "../flags/common.ts";
import { choice, integerFrom } from "../flags/values.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { ONE_SOURCE, printScan } from "../shared/reading.ts";

const RADIXES = { d: 10, x: 16, o: 8 };

export default defineCommand({
  summary: "print runs of text, as strings -a does",
  operands: ONE_SOURCE,
  flags: {
    "min-length": withDefault(
      "4",
      option("N", integerFrom(1, MAX_MIN_LENGTH), "the fewest characters to print"),
    ),
    encoding: withDefault("ascii", choice("ENCODING", ENCODINGS, "how the text is stored")),
    offsets: toggle("print each string's offset, in decimal"),
    radix: choice("RADIX", ["d", "x", "o"], "print offsets in decimal, hex or octal"),
    ...RANGE,
    ...IMAGE,
    ...READING,
  },
  examples: ["shmscope strings 0 --offsets", "shmscope strings 0 --encoding utf8 --min-length 8"],
  run({ flags, operands }): void {
    const options = {
      minLength: flags["min-length"],
      encoding: flags.encoding,
      radix: flags.offsets || flags.radix ? RADIXES[flags.radix ?? "d"] : undefined,
    };
    printScan(operands[0]!, flags, (source, range) => strings(source, range, options));
  },
});
