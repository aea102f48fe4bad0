import { usageError } from "../../error.ts";
import { defineCommand, option, withDefault } from "../flags/command.ts";
import { ALL_NAMESPACES, READING } from "../flags/common.ts";
import { parseInterval } from "../flags/values.ts";
import { readOptions } from "../reading.ts";
import { App } from "../screen/app.ts";
import { runScreen } from "../screen/run.ts";
import { stdout } from "../terminal/output.ts";

export default defineCommand({
  summary: "a live screen of segments, with a hex viewer",
  description: `Never writes or removes, and reads a segment only while its viewer is open. \
Arrows, Page Up, Page Down, Home and End move; the bottom line shows the other keys.`,
  flags: {
    interval: withDefault("2s", option("DURATION", parseInterval, "time between refreshes")),
    ...ALL_NAMESPACES,
    ...READING,
  },
  exclusive: [["target", "all-namespaces"]],
  lingers: true,
  examples: ["shmscope top --interval 500ms"],
  async run({ flags }): Promise<number> {
    if (!stdout.isTerminal() || !Deno.stdin.isTerminal()) {
      throw usageError('Cannot run top without a terminal: use "shmscope watch" for a stream');
    }
    using app = new App(flags["all-namespaces"], readOptions(flags));
    return await runScreen(app, flags.interval);
  },
});
