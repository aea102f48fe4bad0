// What `run` does once shmscope has been restarted. ../../../run/mod.ts lists the steps.

import { DumpDirectory } from "../../../dump/write/directory.ts";
import { DumpRun } from "../../../dump/write/run.ts";
import { caught, ShmError } from "../../../error.ts";
import { plural } from "../../../format.ts";
import { awaitCleanup, NO_AFTERMATH } from "../../../run/aftermath.ts";
import { Descendants } from "../../../run/descendants.ts";
import { Baseline } from "../../../run/inventory.ts";
import { isolate } from "../../../run/isolation.ts";
import { findLeaks, type Leak } from "../../../run/leaks.ts";
import type { Handover } from "../../../run/restart.ts";
import { Sampler } from "../../../run/sampler.ts";
import { Supervisor } from "../../../run/supervisor.ts";
import { labelOf } from "../../../segment/segment.ts";
import type { Termination } from "../../../sys/child.ts";
import { descriptorsMeantForCommand, releaseDescriptors } from "../../../sys/descriptors.ts";
import { setEnvironmentValue } from "../../../sys/process.ts";
import {
  admitSignal,
  dieBy,
  hasSignal,
  maskOf,
  SIGNAL,
  takePendingSignals,
} from "../../../sys/signals.ts";
import { callerState } from "../../launch/caller.ts";
import { exitCodeOfFailedStart } from "../../launch/subprocess.ts";
import { reportFailure, Tally } from "../../exit.ts";
import { ENDING_SIGNALS } from "../../signals.ts";
import { note } from "../../terminal/output.ts";
import { startProgress } from "../../terminal/progress.ts";
import { LeakSummary } from "./leak_summary.ts";
import { noticesOf } from "./notices.ts";
import type { RunOutcome } from "./outcome.ts";
import { ReportFile } from "./report_json.ts";
import { breaksSilence, printLine, reportLines } from "./report_text.ts";

interface Options {
  "error-exitcode": number | undefined;
  report: string | undefined;
  "shm-size": number | undefined;
  dump: string | undefined;
  /** Seconds. */
  wait: number;
  quiet: boolean;
}

/** Gives how the command ended, or why it could not start. */
function runToEnd(
  command: string[],
  sampler: Sampler,
  given: number[],
): Termination | ShmError {
  const started = caught(() => new Supervisor(command, callerState()));
  if (started instanceof ShmError) return started;
  using supervisor = started;
  sampler.commandLines.rememberCommand(supervisor.pid, command);
  // Otherwise a pipe or a lock that the command closes would stay open.
  releaseDescriptors(given);
  for (;;) {
    const termination = supervisor.attend(sampler.sampleIfDue(), () => sampler.noteWakeUp());
    if (termination) return termination;
  }
}

/** The signals that would have ended our caller. They cut a wait or a dump short. */
function endingSignals(): number[] {
  const { ignoredSignals } = callerState();
  return ENDING_SIGNALS.map((name) => SIGNAL[name])
    .filter((signal) => !hasSignal(ignoredSignals, signal));
}

async function dump(leaks: Iterable<Leak>, directory: DumpDirectory, tally: Tally): Promise<void> {
  takePendingSignals();
  endingSignals().forEach(admitSignal);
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
  const notices = noticesOf(isolation, options["shm-size"] !== undefined);
  if (!options.quiet) notices.forEach(note);

  const baseline = new Baseline();
  const descendants = new Descendants();
  const patience = { waitMs: options.wait * 1000, until: maskOf(...endingSignals()) };
  using sampler = new Sampler(baseline);
  const termination = runToEnd(command, sampler, given);
  const tally = new Tally();
  if (termination instanceof ShmError) {
    note(termination.message);
    const code = exitCodeOfFailedStart(termination);
    const ended = { code, signal: undefined };
    report?.begin({ ...NO_AFTERMATH, command, termination: ended, isolated, sampler });
    tally.attempt(() => report?.finish([...notices, termination.message]));
    return code;
  }

  const summary = new LeakSummary();
  // A failure from here on must not hide how the command ended.
  try {
    const aftermath = awaitCleanup(baseline, descendants, sampler, patience);
    const outcome: RunOutcome = { ...aftermath, command, termination, isolated, sampler };
    report?.begin(outcome);
    const leaks = findLeaks(baseline, sampler.lookout, isolated);
    for (const leak of leaks) {
      summary.add(leak);
      report?.add(leak, isolated);
    }
    const lines = [...reportLines(outcome, summary)];
    tally.attempt(() => report?.finish([...notices, ...lines]));
    if (!options.quiet) lines.forEach(printLine);
    else if (breaksSilence(outcome, summary)) [...notices, ...lines].forEach(printLine);
    if (dumps && summary.count > 0) await dump(leaks, dumps, tally);
  } catch (error) {
    tally.raise(reportFailure(error));
  }

  if (termination.signal !== undefined) dieBy(termination.signal);
  if (termination.code !== 0) return termination.code;
  const forLeaks = summary.count > 0 ? options["error-exitcode"] : undefined;
  return forLeaks || tally.code;
}
