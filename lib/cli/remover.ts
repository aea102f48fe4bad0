import { backUp } from "../cleanup/backup.ts";
import { type Removal, type RemovalOptions, removeUnchanged } from "../cleanup/removal.ts";
import { DumpDirectory } from "../dump/directory.ts";
import { ShmError } from "../error.ts";
import type { SegmentRow } from "../proc/sysvipc_shm.ts";
import type { Segment } from "../segment/survey.ts";
import { statAny } from "../sys/shm.ts";
import { accessTo, explainControl } from "../sysv/access.ts";
import { Interrupted, Tally } from "./exit.ts";
import { type ReadFlags, readOptions } from "./reading.ts";
import { deferSignals } from "./signals.ts";
import { startProgress } from "./terminal/progress.ts";

export type Result = Removal | { outcome: "failed"; detail: string; backup: null };

/**
 * Removes segments for clean and rm. A failure or a signal becomes that segment's result, so that
 * the record of what was removed is always printed.
 */
export class Remover implements Disposable {
  readonly tally = new Tally();
  readonly #flags: ReadFlags & { backup: string | undefined };
  readonly #signals = deferSignals();
  #directory: DumpDirectory | undefined;

  constructor(flags: ReadFlags & { backup: string | undefined }) {
    this.#flags = flags;
  }

  async remove(row: SegmentRow, segment: Segment, options: RemovalOptions): Promise<Result> {
    try {
      await this.#signals.check();
      assertMayRemove(row);
      const backUp = this.#backupMaker(segment);
      return await removeUnchanged(row, { ...options, ...readOptions(this.#flags), backUp });
    } catch (error) {
      if (error instanceof Interrupted) {
        this.tally.raise(error.exitCode);
        return { outcome: "kept", detail: "the run was interrupted", backup: null };
      }
      if (error instanceof ShmError && error.kind === "not-found" && !statAny(row.id)) {
        return { outcome: "gone", detail: "something else removed it first", backup: null };
      }
      return this.failure(error);
    }
  }

  failure(error: unknown): Result {
    return { outcome: "failed", detail: this.tally.fail(error).message, backup: null };
  }

  [Symbol.dispose](): void {
    this.#signals[Symbol.dispose]();
    this.#directory?.[Symbol.dispose]();
  }

  #backupMaker(segment: Segment): RemovalOptions["backUp"] {
    if (this.#flags.backup === undefined) return undefined;
    const directory = this.#directory ??= new DumpDirectory(this.#flags.backup);
    return async (source) => {
      using progress = startProgress(`backing up segment ${segment.id}`);
      return await backUp(segment, source, directory, (offset, size) => {
        progress.update(offset, size);
        return this.#signals.check();
      });
    };
  }
}

/** Asked before any look or backup, so that a removal bound to fail leaves no trace. */
export function assertMayRemove(row: SegmentRow): void {
  if (accessTo(row).control) return;
  throw new ShmError("permission", `Cannot remove segment ${row.id}: ${explainControl(row)}`);
}
