import { usageError } from "../../error.ts";
import { FAMILIES } from "../../segment/segment.ts";
import { defineCommand, option, withDefault } from "../flags/command.ts";
import { ALL_NAMESPACES, BYTES, READING } from "../flags/common.ts";
import { familiesOf, FAMILY } from "../flags/family.ts";
import { parseInterval } from "../flags/values.ts";
import { readOptions } from "../reading.ts";
import { App } from "../screen/app.ts";
import { runScreen } from "../screen/run.ts";
import { stdout } from "../terminal/output.ts";

export default defineCommand({
  summary: "a live screen of segments, with a hex viewer",
  description: `Shows every family, unless --family says otherwise. Never writes or removes, and \
reads a segment only while its viewer is open. ? lists the keys.`,
  flags: {
    interval: withDefault("2s", option("DURATION", parseInterval, "time between refreshes")),
    family: { ...FAMILY.family, help: "show only these" },
    "all-families": { ...FAMILY["all-families"], hidden: true },
    ...BYTES,
    ...ALL_NAMESPACES,
    ...READING,
  },
  exclusive: [["target", "all-namespaces"]],
  needsForcedExit: true,
  examples: ["shmscope top --interval 500ms"],
  async run({ flags }): Promise<number> {
    if (!stdout.isTerminal() || !Deno.stdin.isTerminal()) {
      throw usageError('Cannot run top without a terminal: use "shmscope watch" for a stream');
    }
    using app = new App({
      families: familiesOf(flags, FAMILIES),
      everywhere: flags["all-namespaces"],
    }, readOptions(flags));
    return await runScreen(app, flags.interval);
  },
});
