// What `run` does once shmscope has been restarted. ../../../run/mod.ts lists the steps.

import { DumpDirectory } from "../../../dump/write/directory.ts";
import { DumpRun } from "../../../dump/write/run.ts";
import { caught, ShmError } from "../../../error.ts";
import { plural } from "../../../format.ts";
import { Descendants } from "../../../run/descendants.ts";
import { isolate, type Isolation } from "../../../run/isolation.ts";
import { Baseline, findLeaks, type Leak } from "../../../run/leaks.ts";
import { PeakSampler } from "../../../run/peak.ts";
import type { Handover } from "../../../run/restart.ts";
import { Supervisor } from "../../../run/supervisor.ts";
import { labelOf } from "../../../segment/segment.ts";
import type { Termination } from "../../../sys/child.ts";
import { descriptorsMeantForCommand, releaseDescriptors } from "../../../sys/descriptors.ts";
import { setEnvironmentValue } from "../../../sys/process.ts";
import { admitSignal, dieBy, hasSignal, SIGNAL, takePendingSignals } from "../../../sys/signals.ts";
import { callerState } from "../../launch/caller.ts";
import { exitCodeOfFailedStart } from "../../launch/subprocess.ts";
import { reportFailure, Tally } from "../../exit.ts";
import { ENDING_SIGNALS } from "../../signals.ts";
import { note } from "../../terminal/output.ts";
import { startProgress } from "../../terminal/progress.ts";
import { ReportFile } from "./report_json.ts";
import { LeakSummary, printRunReport, type RunOutcome } from "./report_text.ts";

interface Options {
  "error-exitcode": number | undefined;
  report: string | undefined;
  "shm-size": number | undefined;
  dump: string | undefined;
  quiet: boolean;
}

/** Refuses what needs isolation, and gives what the user should know of the command's setting. */
function noticesOf({ refusal, remarks }: Isolation, options: Options): string[] {
  if (refusal === undefined) return remarks;
  const refused = `Namespaces are refused here (${refusal})`;
  if (options["shm-size"] === undefined) return [`${refused}, so this run is --shared`];
  const wayOut = "drop it, and set the size where the container is started";
  throw new ShmError("refused", `${refused}, and --shm-size needs them: ${wayOut}`);
}

/** Gives how the command ended, or why it could not start. */
function runToEnd(
  command: string[],
  sampler: PeakSampler,
  given: number[],
): Termination | ShmError {
  const started = caught(() => new Supervisor(command, callerState()));
  if (started instanceof ShmError) return started;
  using supervisor = started;
  // Otherwise a pipe or a lock that the command closes would stay open.
  releaseDescriptors(given);
  for (;;) {
    const termination = supervisor.attend(sampler.sampleIfDue());
    if (!termination) continue;
    sampler.rememberName(supervisor.pid, supervisor.name);
    return termination;
  }
}

/** A dump may take long, so the signals that would have ended our caller end it. */
function allowInterruption(): void {
  const { ignoredSignals } = callerState();
  takePendingSignals();
  for (const signal of ENDING_SIGNALS.map((name) => SIGNAL[name])) {
    if (!hasSignal(ignoredSignals, signal)) admitSignal(signal);
  }
}

async function dump(leaks: Iterable<Leak>, directory: DumpDirectory, tally: Tally): Promise<void> {
  allowInterruption();
  using run = new DumpRun({
    hash: true,
    compress: false,
    checkRoom: true,
    acrossNamespaces: false,
    openOutput: () => directory,
    reading: { warn: note },
    startProgress: (segment) => startProgress(labelOf(segment)),
    onFailure: (error) => tally.fail(error),
  });
  await run.dumpEach(Iterator.from(leaks).map(({ live }) => live));
  run.finish();
  note(`Saved ${plural(run.dumped.length, "dump")} in ${directory.path}`);
}

/** Gives the exit code, unless the command's fatal signal ends us too. */
export async function runChecked(
  command: string[],
  options: Options,
  handover: Handover,
): Promise<number> {
  const given = descriptorsMeantForCommand();
  // Opened first, so that a bad path stops us early, and one under /dev/shm means the caller's.
  using report = options.report === undefined ? undefined : new ReportFile(options.report);
  using dumps = options.dump === undefined ? undefined : new DumpDirectory(options.dump);
  const isolation = isolate(handover, options["shm-size"]);
  const { isolated } = isolation;
  // These segments go with the namespace, so no record of our looks at them is of any use.
  if (isolated) setEnvironmentValue("SHMSCOPE_STATE_DIR", "");
  const notices = noticesOf(isolation, options);
  if (!options.quiet) notices.forEach(note);

  const baseline = new Baseline();
  const descendants = new Descendants();
  using sampler = new PeakSampler(baseline);
  const termination = runToEnd(command, sampler, given);
  const tally = new Tally();
  if (termination instanceof ShmError) {
    note(termination.message);
    const code = exitCodeOfFailedStart(termination);
    const ended = { code, signal: undefined };
    report?.begin({ command, termination: ended, isolated, stillRunning: [], sampler });
    tally.attempt(() => report?.finish());
    return code;
  }
  sampler.sampleNow();
  const stillRunning = descendants.remaining();
  sampler.sampleNow();

  const outcome: RunOutcome = { command, termination, isolated, stillRunning, sampler };
  const summary = new LeakSummary();
  // A failure from here on must not hide how the command ended.
  try {
    report?.begin(outcome);
    if (!baseline.isShmInPlace()) {
      note("The command changed what is mounted on /dev/shm, so files are not checked");
    }
    const leaks = findLeaks(baseline, isolated);
    for (const leak of leaks) {
      summary.add(leak);
      report?.add(leak.segment);
    }
    tally.attempt(() => report?.finish());
    const leaked = summary.count > 0;
    if (options.quiet && leaked) notices.forEach(note);
    if (!options.quiet || leaked) printRunReport(outcome, summary);
    if (dumps && leaked) await dump(leaks, dumps, tally);
  } catch (error) {
    tally.raise(reportFailure(error));
  }

  if (termination.signal !== undefined) dieBy(termination.signal);
  if (termination.code !== 0) return termination.code;
  const forLeaks = summary.count > 0 ? options["error-exitcode"] : undefined;
  return forLeaks || tally.code;
}
