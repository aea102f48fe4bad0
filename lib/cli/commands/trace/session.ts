// Prints a trace until it ends. No signal of ours, and no failure of ours, ever reaches the command.

import { caught, hasCode, ShmError } from "../../../error.ts";
import { plural } from "../../../format.ts";
import {
  descriptorsMeantForCommand,
  openEmpty,
  releaseDescriptors,
} from "../../../sys/descriptors.ts";
import { File } from "../../../sys/file.ts";
import { foregroundGroup, processGroupOf } from "../../../sys/process.ts";
import { surviveFileSizeLimit } from "../../../sys/resources.ts";
import { dieBy, hasSignal, SIGNAL } from "../../../sys/signals.ts";
import type { Gap, TracedCall } from "../../../trace/call_reader.ts";
import { Tracer } from "../../../trace/tracer.ts";
import { EXIT, reportFailure } from "../../exit.ts";
import { callerState } from "../../launch/caller.ts";
import { exitCodeOfFailedStart, startCommand } from "../../launch/subprocess.ts";
import { ENDING_SIGNALS, type EndingSignal, exitCodeFor, onSignals, sleep } from "../../signals.ts";
import { note, stdout } from "../../terminal/output.ts";
import { jsonLine, textLine } from "./lines.ts";

interface Options {
  pid: number | undefined;
  failed: boolean;
  for: number | undefined;
  json: boolean;
  output: string | undefined;
}

/** To be woken by each call would cost the caller several times as much. */
const POLL_SECONDS = 0.01;
/** Signals arrive only in a pause, and even the shortest costs a flood a millisecond. */
const LISTEN_EVERY_MS = 100;
/** A write to a pipe of up to PIPE_BUF is whole, so a command's own output cannot split a line. */
const WRITE_LENGTH = 3072;
const encoder = new TextEncoder();

async function follow(
  tracer: Tracer,
  to: File,
  options: Options,
  isOver: () => boolean,
): Promise<void> {
  const lineOf = options.json ? jsonLine : textLine;
  const print = (events: (TracedCall | Gap)[]): void => {
    let text = "";
    for (const event of events) {
      if (options.failed && "pid" in event && !event.errno) continue;
      text += `${lineOf(event, tracer.epochMs(event.time))}\n`;
      if (text.length < WRITE_LENGTH) continue;
      to.write(encoder.encode(text));
      text = "";
    }
    if (text !== "") to.write(encoder.encode(text));
  };
  const deadline = performance.now() + (options.for ?? Infinity) * 1000;
  while (!isOver() && performance.now() < deadline) {
    const listenAt = performance.now() + LISTEN_EVERY_MS;
    do print(tracer.next()); while (tracer.isBehind && performance.now() < listenAt);
    to.assertHasReader();
    await sleep(tracer.isBehind ? 0 : POLL_SECONDS);
  }
  for (const events of tracer.finish()) print(events);
}

/** Under nohup, a hangup is not meant for us. */
function heededSignals(): EndingSignal[] {
  const ignoresHangup = hasSignal(callerState().ignoredSignals, SIGNAL.SIGHUP);
  return ENDING_SIGNALS.filter((name) => name !== "SIGHUP" || !ignoresHangup);
}

/** One process, or the whole machine. */
export async function traceRunning(options: Options): Promise<number> {
  const { pid, output } = options;
  using tracer = new Tracer(pid ? { pid } : "machine");
  using file = output === undefined ? undefined : openEmpty(output);
  let isInterrupted = false;
  using _listeners = onSignals(heededSignals(), () => isInterrupted = true);
  note(`Tracing ${pid ? `process ${pid}` : "the whole machine"}; 32-bit programs are not seen`);
  await follow(
    tracer,
    file ?? stdout.file,
    options,
    () => isInterrupted || (!!pid && tracer.hasEnded),
  );
  return EXIT.ok;
}

/** The terminal sends these to the command too, which may well go on, or tidy up. */
function isFromKeyboard(signal: EndingSignal): boolean {
  return (signal === "SIGINT" || signal === "SIGQUIT") && foregroundGroup() === processGroupOf(0);
}

/** Gives the exit code, unless the command's fatal signal ends us too. */
export async function traceCommand(command: string[], options: Options): Promise<number> {
  const { output, json } = options;
  const given = descriptorsMeantForCommand();
  const signals = heededSignals();
  using tracer = new Tracer("children");
  using file = output === undefined ? undefined : openEmpty(output);
  const ending = Promise.withResolvers<{ code: number; signal: number | undefined }>();
  using _listeners = onSignals(signals, (name) => {
    if (!isFromKeyboard(name)) ending.resolve({ code: exitCodeFor(name), signal: SIGNAL[name] });
  });
  const child = caught(() => startCommand(command, {}));
  if (child instanceof ShmError) {
    note(child.message);
    return exitCodeOfFailedStart(child);
  }
  // Otherwise a pipe or a lock that the command closes would stay open.
  releaseDescriptors(given);
  surviveFileSizeLimit();
  child.ended.then(ending.resolve, ending.reject);
  let isOver = false;
  const ended = ending.promise.finally(() => isOver = true);

  let ownCode: number = EXIT.ok;
  try {
    await follow(tracer, file ?? new File(2, "standard error"), options, () => isOver);
    const running = tracer.countRunning();
    // A stream of JSON must stay JSON.
    if (running > 0 && (file || !json)) {
      note(`The trace has ended with ${plural(running, "process")} still running`);
    }
  } catch (error) {
    if (!hasCode(error, "EPIPE")) ownCode = reportFailure(error);
  }
  tracer[Symbol.dispose]();
  const { code, signal } = await ended;
  if (signal !== undefined) dieBy(signal);
  return code || ownCode;
}
