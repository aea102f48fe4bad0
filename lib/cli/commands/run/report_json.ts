// The file that `run --report` writes. Leaks go into it one at a time, since there may be many.

import { caught, ShmError } from "../../../error.ts";
import type { AnySegment } from "../../../segment/segment.ts";
import { openEmpty, STREAM } from "../../../sys/descriptors.ts";
import type { File } from "../../../sys/file.ts";
import { signalName } from "../../../sys/signals.ts";
import { jsonText } from "../../terminal/escape.ts";
import type { RunOutcome } from "./report_text.ts";

const BUFFER_LENGTH = 64 * 1024;

export class ReportFile implements Disposable {
  #file: File;
  #unwritten = "";
  #separator = "";
  /** Kept for `finish`, so that the text report is still made. */
  #failure: ShmError | undefined;

  constructor(path: string) {
    this.#file = openEmpty(path);
  }

  begin({ command, termination, isolated, stillRunning, sampler }: RunOutcome): void {
    this.#attempt(() => this.#reopenIfDeleted());
    const { code, signal } = termination;
    const empty = jsonText({
      command: command.map((word) => word.toWellFormed()),
      exitCode: signal === undefined ? code : null,
      signal: signal === undefined ? null : signalName(signal),
      isolated,
      stillRunning,
      peak: sampler.peak,
      leaks: [],
    });
    this.#unwritten = empty.slice(0, -"]}".length);
  }

  add(leak: AnySegment): void {
    this.#unwritten += this.#separator + jsonText(leak);
    this.#separator = ",";
    if (this.#unwritten.length >= BUFFER_LENGTH) this.#flush();
  }

  /** Throws if any of it could not be written. */
  finish(): void {
    this.#unwritten += "]}\n";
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
