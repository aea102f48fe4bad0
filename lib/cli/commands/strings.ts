import { MAX_MIN_LENGTH, strings } from "../../scan/strings.ts";
import { ENCODINGS } from "../../scan/text_encodings.ts";
import { defineCommand, option, toggle, withDefault } from "../flags/command.ts";
import { RANGE, READING } from "../flags/common.ts";
import { choice, integerFrom } from "../flags/values.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { ONE_SOURCE, printScan } from "../shared/reading.ts";
import { note } from "../terminal/output.ts";

const RADIXES = { d: 10, x: 16, o: 8 };
/** Here -n is the length to read, as in every reading command. One this short was probably not meant. */
const LIKELY_MIN_LENGTH = 32;

export default defineCommand({
  summary: "print runs of text, as strings -a does",
  operands: ONE_SOURCE,
  flags: {
    "min-length": withDefault(
      "4",
      option("N", integerFrom(1, MAX_MIN_LENGTH), "the fewest characters to print", {
        instead: ["--bytes", "--min"],
      }),
    ),
    encoding: withDefault(
      "ascii",
      choice("ENCODING", ENCODINGS, "how the text is stored", { instead: ["-e"] }),
    ),
    offsets: toggle("print each string's offset, in decimal", { instead: ["-o"] }),
    radix: choice("RADIX", ["d", "x", "o"], "print offsets in decimal, hex or octal", {
      aliases: ["-t"],
    }),
    ...RANGE,
    ...IMAGE,
    ...READING,
  },
  habits: { "-a": "leave it out, since all of the segment is read" },
  examples: ["shmscope strings 0 --offsets", "shmscope strings 0 --encoding utf8 --min-length 8"],
  run({ flags, operands }): void {
    if (
      flags.length !== undefined && flags.length <= LIKELY_MIN_LENGTH && Deno.stderr.isTerminal()
    ) {
      note(`Reading only ${flags.length} bytes; for the -n of GNU strings, use --min-length`);
    }
    const options = {
      minLength: flags["min-length"],
      encoding: flags.encoding,
      radix: flags.offsets || flags.radix ? RADIXES[flags.radix ?? "d"] : undefined,
    };
    printScan(operands[0]!, flags, (source, range) => strings(source, range, options));
  },
});
