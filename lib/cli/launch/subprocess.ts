// Starts other processes: a command that the user gave us, or a second shmscope.

import { ShmError } from "../../error.ts";
import { readProcText } from "../../proc/read.ts";
import { Child, type Termination } from "../../sys/child.ts";
import { withholdDescriptors } from "../../sys/process.ts";
import { callerState, exactCommand } from "./caller.ts";
import { onSignals } from "../signals.ts";
import { relayNotes, stdout } from "../terminal/output.ts";

export function assertMayRun(): void {
  if (Deno.permissions.querySync({ name: "run" }).state === "granted") return;
  throw new ShmError("permission", "Cannot start a program: run Deno with --allow-run");
}

/** As a shell gives it. */
export function exitCodeOfFailedStart({ kind }: ShmError): number {
  return kind === "not-found" ? 127 : 126;
}

/** We poll as well as listen, because SIGCHLD never comes if our caller has blocked it. */
const POLL_MS = 200;

export interface RunningCommand {
  ended: Promise<Termination>;
  /** Does nothing once it has ended. */
  kill(signal: number): void;
}

/** Starts the command after our `--` as our caller would have, with `variables` added. */
export function startCommand(argv: string[], variables: Record<string, string>): RunningCommand {
  const caller = callerState();
  const isReplaced = (entry: string): boolean => Object.hasOwn(variables, entry.split("=")[0]!);
  const environment = [
    ...caller.environment.filter((entry) => !isReplaced(entry)),
    ...Object.entries(variables).map(([name, value]) => `${name}=${value}`),
  ];
  const ended = Promise.withResolvers<Termination>();
  const poll = (): void => {
    try {
      const termination = child.tryWait();
      if (termination) ended.resolve(termination);
    } catch (error) {
      ended.reject(error);
    }
  };
  using watchers = new DisposableStack();
  // Before the command starts: while SIGCHLD is ignored, the kernel discards exit codes.
  watchers.use(onSignals(["SIGCHLD"], poll));
  const child = Child.spawn(exactCommand(argv), { ...caller, environment });
  watchers.adopt(setInterval(poll, POLL_MS), clearInterval);
  const untilEnd = watchers.move();
  return {
    ended: ended.promise.finally(() => untilEnd.dispose()),
    kill: (signal) => child.kill(signal),
  };
}

/** Deno's arguments and then ours, for starting a second shmscope. */
export function ownArguments(): string[] {
  return readProcText("/proc/self/cmdline").split("\0").slice(1, -1);
}

function startDeno(args: string[]): Deno.ChildProcess {
  try {
    return new Deno.Command(Deno.execPath(), {
      args,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      detached: true,
    }).spawn();
  } catch (error) {
    const kind = error instanceof Deno.errors.PermissionDenied ? "permission" : "failed";
    throw new ShmError(kind, `Cannot run ${Deno.execPath()}: ${(error as Error).message}`);
  }
}

/**
 * Starts this same command line again, apart from us, with one flag swapped. Returns once it has
 * printed its report, or gives its exit code if it ends without one.
 */
export async function restartInBackground(flag: string, replacement: string): Promise<number> {
  const argv = ownArguments();
  withholdDescriptors();
  const child = startDeno(argv.map((arg) => arg === flag ? replacement : arg));
  // The report is one short write. Its stream never ends, since Deno keeps copies of stdout.
  const { value: report } = await child.stdout.getReader().read();
  if (!report) {
    relayNotes(await child.stderr.text());
    return (await child.status).code;
  }
  stdout.bytes(report);
  child.unref();
  return 0;
}
