// The file that `run --report` writes. Leaks go into it one at a time, since there may be many.

import { caught, ShmError } from "../../../error.ts";
import { type Leak, programOf } from "../../../run/leaks.ts";
import type { Sighting } from "../../../run/sightings.ts";
import { SetSurvey } from "../../../semaphore/survey.ts";
import { openEmpty, STREAM } from "../../../sys/descriptors.ts";
import type { File } from "../../../sys/file.ts";
import { signalName } from "../../../sys/signals.ts";
import { jsonText } from "../../terminal/escape.ts";
import { type RunOutcome, suggestionFor } from "./outcome.ts";

const BUFFER_LENGTH = 64 * 1024;

function firstSeen(sighting: Sighting | undefined): object {
  const { afterMs = null, pid = null, commandLine = null } = sighting ?? {};
  return { afterMs, pid, commandLine };
}

function leakJson(leak: Leak, isolated: boolean): object {
  const { segment, sighting } = leak;
  if (segment.family !== "sysv") return { ...segment, firstSeen: firstSeen(sighting) };
  return {
    ...segment,
    creator: { ...segment.creator, command: segment.creator.command ?? sighting?.name ?? null },
    program: programOf(leak, isolated) ?? null,
    firstSeen: firstSeen(sighting),
  };
}

function setsJson({ sets, sampler }: RunOutcome): object[] {
  if (sets.length === 0) return [];
  const survey = new SetSurvey();
  return sets.map(({ identity, set }) => ({
    ...survey.examine(set).described,
    firstSeen: firstSeen(sampler.lookout.sets.get(identity)),
  }));
}

function outcomeJson(outcome: RunOutcome): object {
  const { sampler, termination: { code, signal } } = outcome;
  const suggestion = suggestionFor(outcome);
  return {
    command: outcome.command.map((word) => word.toWellFormed()),
    exitCode: signal === undefined ? code : null,
    signal: signal === undefined ? null : signalName(signal),
    isolated: outcome.isolated,
    filesChecked: outcome.filesChecked,
    stillRunning: outcome.stillRunning,
    peak: sampler.peak,
    peakFullSize: sampler.peakFullSize,
    nearLimits: sampler.nearLimits,
    suggestedShmSize: typeof suggestion === "number" ? suggestion : null,
    removedAfterExit: outcome.removedAfterExit,
    reused: outcome.reused,
    semaphores: setsJson(outcome),
    queues: outcome.queues,
  };
}

export class ReportFile implements Disposable {
  #file: File;
  #unwritten = "";
  #separator = "";
  /** Kept for `finish`, so that the text report is still made. */
  #failure: ShmError | undefined;

  constructor(path: string) {
    this.#file = openEmpty(path);
  }

  begin(outcome: RunOutcome): void {
    this.#attempt(() => this.#reopenIfDeleted());
    this.#unwritten = jsonText({ ...outcomeJson(outcome), leaks: [] }).slice(0, -"]}".length);
  }

  add(leak: Leak, isolated: boolean): void {
    this.#unwritten += this.#separator + jsonText(leakJson(leak, isolated));
    this.#separator = ",";
    if (this.#unwritten.length >= BUFFER_LENGTH) this.#flush();
  }

  /** `text` is the lines of the text report. Throws if any of it could not be written. */
  finish(text: string[]): void {
    this.#unwritten += `],"text":${jsonText(text.map((line) => line.toWellFormed()))}}\n`;
    this.#flush();
    if (this.#failure) throw this.#failure;
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }

  /** A build may well begin by emptying the directory that the report is to go in. */
  #reopenIfDeleted(): void {
    const { path } = this.#file;
    if (STREAM.test(path) || this.#file.stat().links > 0) return;
    this.#file.close();
    this.#file = openEmpty(path);
  }

  #flush(): void {
    this.#attempt(() => this.#file.write(new TextEncoder().encode(this.#unwritten)));
    this.#unwritten = "";
  }

  #attempt(action: () => void): void {
    if (this.#failure) return;
    const result = caught(action);
    // Without its errno, because EPIPE would pass for success.
    if (result instanceof ShmError) this.#failure = new ShmError("failed", result.message);
  }
}
