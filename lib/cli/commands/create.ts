import { assertSegmentsOutliveUs, createSegment } from "../../sysv/create.ts";
import { defineCommand, option, toggle, withDefault } from "../flags/command.ts";
import { JSON_FLAG, TARGET } from "../flags/common.ts";
import { parseMode, parseSize } from "../flags/values.ts";
import { announceSegment, keyOption } from "../shared/new_segment.ts";

const GIVE_SIZE = 'give the size with no flag, as in "shmscope create 1M"';

export default defineCommand({
  summary: "make a segment and print its id",
  operands: { usage: "SIZE", min: 1, max: 1 },
  flags: {
    key: keyOption("its key; without one it is private"),
    mode: withDefault(
      "0600",
      option("MODE", parseMode, "its permissions, in octal", { aliases: ["-p"] }),
    ),
    huge: toggle("use huge pages"),
    "no-reserve": toggle("reserve no memory or swap for it"),
    ...JSON_FLAG,
    ...TARGET,
  },
  habits: { "-M": GIVE_SIZE, "-s": GIVE_SIZE, "--size": GIVE_SIZE, "-k": "use --key KEY" },
  examples: ["shmscope create 1M --key 0xc0ffee --mode 0640", "shmscope create 64G --no-reserve"],
  run({ flags: { key, mode, huge, "no-reserve": noReserve, json }, operands }): void {
    const size = parseSize(operands[0]!);
    assertSegmentsOutliveUs();
    announceSegment(createSegment(size, { key, mode, huge, noReserve }), json);
  },
});
