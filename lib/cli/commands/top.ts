import { usageError } from "../../error.ts";
import { FAMILIES } from "../../segment/segment.ts";
import { defineCommand, option, withDefault } from "../flags/command.ts";
import { ALL_NAMESPACES, BYTES, READING } from "../flags/common.ts";
import { familiesOf, FAMILY } from "../flags/family.ts";
import { filterOf, FILTERS } from "../flags/filters.ts";
import { integerFrom, parseInterval } from "../flags/values.ts";
import { readOptions } from "../shared/reading.ts";
import { App } from "../screen/app.ts";
import { printScreens } from "../screen/batch.ts";
import { runScreen } from "../screen/run.ts";
import { stdout } from "../terminal/output.ts";

const SORTING = "it starts sorted by memory, and the s key sorts by the next column";

export default defineCommand({
  summary: "watch shared memory live, by process, and spot a leak",
  description: `Shows every family, unless --family says otherwise, and how much each process has \
gained since top started. Enter leads from a process to its objects, then to an object's details, \
then to its bytes. Only that last view opens the object, and top never writes or removes. ? lists \
the keys.`,
  flags: {
    interval: withDefault(
      "2s",
      option("DURATION", parseInterval, "time between refreshes", { aliases: ["-d", "--delay"] }),
    ),
    iterations: option("COUNT", integerFrom(1), "print this many screens as plain text, and exit", {
      short: "n",
      instead: ["--batch", "--batch-mode", "--once", "--count"],
    }),
    owner: { ...FILTERS.owner, aliases: ["-u", "-U", "--user"] },
    pid: { ...FILTERS.pid, aliases: ["-p"] },
    family: { ...FAMILY.family, help: "show only these" },
    "all-families": { ...FAMILY["all-families"], hidden: true },
    ...BYTES,
    ...ALL_NAMESPACES,
    ...READING,
  },
  habits: {
    "-o": SORTING,
    "-s": SORTING,
    "--sort": SORTING,
    "-c": "press Enter on an object to see its holders' command lines",
    "--json": 'use "shmscope usage --json", or "shmscope watch --json" for a stream',
  },
  exclusive: [["target", "all-namespaces"]],
  needsForcedExit: true,
  examples: ["shmscope top --interval 500ms", "shmscope top -n 1 --owner root"],
  async run({ flags }): Promise<number | void> {
    const { owner, pid, iterations, interval } = flags;
    const coverage = {
      families: familiesOf(flags, FAMILIES),
      everywhere: flags["all-namespaces"],
      matches: filterOf({ owner, pid, program: [], name: [], state: [], "min-size": undefined }),
    };
    if (iterations) return await printScreens(coverage, iterations, interval);
    if (!stdout.isTerminal() || !Deno.stdin.isTerminal()) {
      throw usageError(
        'Cannot run top without a terminal: add -n 1 to print one screen, or use "shmscope watch"',
      );
    }
    using app = new App(coverage, readOptions(flags));
    return await runScreen(app, interval);
  },
});
