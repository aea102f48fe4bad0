import { ShmError } from "../error.ts";
import { readProcText } from "../proc/read.ts";
import { withholdDescriptors } from "../sys/process.ts";
import { relayNotes, stdout } from "./terminal/output.ts";

export function assertMayRun(): void {
  if (Deno.permissions.querySync({ name: "run" }).state === "granted") return;
  throw new ShmError("permission", "Cannot start a program: run Deno with --allow-run");
}

export function spawn(program: string, options: Deno.CommandOptions): Deno.ChildProcess {
  try {
    return new Deno.Command(program, options).spawn();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      throw new ShmError("not-found", `Cannot run ${program}: no such command`);
    }
    const kind = error instanceof Deno.errors.PermissionDenied ? "permission" : "failed";
    throw new ShmError(kind, `Cannot run ${program}: ${(error as Error).message}`);
  }
}

/**
 * Starts this same command line again, apart from us, with one flag swapped. Returns once it has
 * printed its report, or gives its exit code if it ends without one.
 */
export async function restartInBackground(flag: string, replacement: string): Promise<number> {
  const argv = readProcText("/proc/self/cmdline").split("\0").slice(1, -1);
  withholdDescriptors();
  const child = spawn(Deno.execPath(), {
    args: argv.map((arg) => arg === flag ? replacement : arg),
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    detached: true,
  });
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
