import { usageError } from "../../error.ts";
import { FAMILIES } from "../../segment/segment.ts";
import { defineCommand, option, withDefault } from "../flags/command.ts";
import { ALL_NAMESPACES, BYTES, READING } from "../flags/common.ts";
import { familiesOf, FAMILY } from "../flags/family.ts";
import { parseInterval } from "../flags/values.ts";
import { readOptions } from "../shared/reading.ts";
import { App } from "../screen/app.ts";
import { runScreen } from "../screen/run.ts";
import { stdout } from "../terminal/output.ts";

export default defineCommand({
  summary: "watch shared memory live, by process, and spot a leak",
  description: `Shows every family, unless --family says otherwise, and how much each process has \
gained since top started. Enter leads from a process to its objects, then to an object's details, \
then to its bytes. Only that last view opens the object, and top never writes or removes. ? lists \
the keys.`,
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
