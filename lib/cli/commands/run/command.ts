import { quote, usageError } from "../../../error.ts";
import { receiveHandover, restart } from "../../../run/restart.ts";
import { environmentForRestart, exactArguments, exactCommand } from "../../launch/caller.ts";
import { defineCommand, option, toggle, withDefault } from "../../flags/command.ts";
import { integerFrom, parseDelay, parsePath, parseSize } from "../../flags/values.ts";
import { assertMayRun } from "../../launch/subprocess.ts";

/** To tmpfs, a size of 0 means no limit. */
function parseShmSize(text: string): number {
  const size = parseSize(text);
  if (size > 0) return size;
  throw usageError(`Bad size ${quote(text)}: write one above 0, such as 64M`);
}

export default defineCommand({
  summary: "run a command, and report the shared memory that it leaves",
  description: `CMD gets an IPC namespace and a /dev/shm of its own, which go when it and its \
descendants have ended. Where namespaces are refused, this falls back to --shared. The report goes \
to standard error. The exit code or fatal signal is CMD's; 127 means that CMD was not found, and \
126 that it could not be run.`,
  operands: { usage: "-- CMD [ARG...]", min: 0, max: 0, takesCommand: true },
  flags: {
    "error-exitcode": option("N", integerFrom(0, 255), "exit with N if CMD succeeded but leaked"),
    report: option("FILE", parsePath, "also write the report as JSON", { complete: "file" }),
    "shm-size": option(
      "SIZE",
      parseShmSize,
      "the size of CMD's /dev/shm; by default that of yours",
    ),
    dump: option("DIR", parsePath, 'save what leaked, as "dump" does', { complete: "directory" }),
    wait: withDefault(
      "5s",
      option("DURATION", parseDelay, "how long CMD's descendants get to clean up what it left"),
    ),
    shared: toggle("stay in your namespaces, and compare before and after"),
    quiet: toggle("say nothing unless something was left", { short: "q" }),
  },
  exclusive: [["shm-size", "shared"]],
  examples: [
    "shmscope run -- shmscope create 1M",
    "shmscope run -q --error-exitcode 1 --report leaks.json -- true",
    "shmscope run --shm-size 64M -- df -h /dev/shm",
  ],
  async run({ flags, command }): Promise<number> {
    if (command.length === 0) {
      throw usageError('Missing a command: the form is "shmscope run -- CMD [ARG...]"');
    }
    assertMayRun();
    const handover = receiveHandover();
    if (!handover) restart(exactArguments(), environmentForRestart(), flags.shared);
    const { runChecked } = await import("./checked_run.ts");
    return runChecked(exactCommand(command), flags, handover);
  },
});
