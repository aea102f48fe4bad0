// Exit codes, and how a failure becomes one line and a code.

import { Interrupted, ShmError } from "../error.ts";
import { gapErrors, gapRemarks, type Gaps } from "../process/gaps.ts";
import { note } from "./terminal/output.ts";

export const EXIT = {
  ok: 0,
  no: 1,
  usage: 2,
  "not-found": 3,
  permission: 4,
  refused: 5,
  failed: 6,
} as const;

/** Prints the one line for a failure, and gives its exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof SuppressedError) return reportFailure(error.suppressed);
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof ShmError) {
    note(error.message);
    return EXIT[error.kind];
  }
  note(`Internal error: ${error instanceof Error ? error.message : error}`);
  return EXIT.failed;
}

/** For a command over several segments: reports each failure, goes on, and keeps the worst code. */
export class Tally {
  code: number = EXIT.ok;

  raise(code: number): void {
    this.code = Math.max(this.code, code);
  }

  /** Reports an expected failure. Any other is thrown on, as is one of our own output. */
  fail(error: unknown): ShmError {
    if (!(error instanceof ShmError) || error.code === "EPIPE" || error.cause === "stdout") {
      throw error;
    }
    this.raise(reportFailure(error));
    return error;
  }

  /** Reports what --all-namespaces could not reach. */
  gaps(gaps: Gaps): void {
    for (const error of gapErrors(gaps)) this.fail(error);
    for (const remark of gapRemarks(gaps)) note(remark);
  }

  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }
}
