import { usageError } from "../../../error.ts";
import { defineCommand, option, toggle } from "../../flags/command.ts";
import { BYTES } from "../../flags/common.ts";
import { parseDelay, parsePath, parsePid } from "../../flags/values.ts";
import { assertMayRun } from "../../launch/subprocess.ts";
import { traceCommand, traceRunning } from "./session.ts";

export default defineCommand({
  summary: "show who makes each System V call, and why it fails",
  description: `The calls are shmget, shmat, shmdt, shmctl, semget and semctl with IPC_RMID. It \
traces CMD and its descendants, or --pid, or else the whole machine until interrupted. It needs root, \
and never stops or signals a process. 32-bit programs are not seen. With CMD, the lines go to \
standard error, and the exit code is CMD's.`,
  operands: { usage: "[-- CMD [ARG...]]", min: 0, max: 0, takesCommand: true },
  flags: {
    pid: option("PID", parsePid, "trace this process, and the children that it starts", {
      complete: "pid",
      aliases: ["-p"],
    }),
    failed: toggle("show only the calls that fail", { aliases: ["-Z"] }),
    for: option("DURATION", parseDelay, "stop tracing after this long"),
    json: toggle("print one JSON object a line"),
    output: option("FILE", parsePath, "write the lines here", { short: "o", complete: "file" }),
    ...BYTES,
  },
  habits: {
    "-f": "leave it out, since children are always followed",
    "-e": "leave it out, and filter the lines with grep",
  },
  needsForcedExit: true,
  examples: [
    "shmscope trace -- ipcmk -M 1M",
    "shmscope trace --failed --pid $$ --for 0.1s",
    "shmscope run -- shmscope trace --json -o calls.json -- ipcmk -M 1M",
  ],
  run({ flags, command }): Promise<number> {
    if (!Deno.args.includes("--")) return traceRunning(flags);
    // An empty variable in a script must not turn into a trace of the whole machine.
    if (command.length === 0) throw usageError('Missing a command after "--"');
    if (flags.pid) throw usageError("Cannot use --pid with a command: choose one");
    assertMayRun();
    return traceCommand(command, flags);
  },
});
