import { DumpDirectory } from "../dump/write/directory.ts";
import type { OnProgress } from "../dump/progress.ts";
import { Interrupted, type ShmError } from "../error.ts";
import { type AnySegment, labelOf } from "../segment/segment.ts";
import type { LiveSource, ReadOptions } from "../source/live_source.ts";
import { assertRoomForBackup, backUp } from "./backup.ts";
import { INTERRUPTED, type Result, result } from "./entry.ts";

/** The caller's side of a long run. */
export interface Supervisor {
  /** Throws `Interrupted` once the run is to stop. */
  checkpoint(): Promise<void>;
  startProgress(label: string): Disposable & { update: OnProgress };
  /** Reports an expected failure and gives it back. Any other is thrown on. */
  fail(error: unknown): ShmError;
  tell(message: string): void;
}

/** What `clean` and `rm` share, whatever they remove: backups, and a result for every attempt. */
export class Remover implements Disposable {
  readonly reading: ReadOptions;
  readonly #supervisor: Supervisor;
  readonly #backupPath: string | undefined;
  #directory: DumpDirectory | undefined;

  constructor(supervisor: Supervisor, reading: ReadOptions, backupPath: string | undefined) {
    this.#supervisor = supervisor;
    this.reading = reading;
    this.#backupPath = backupPath;
  }

  /** A failure or a signal becomes a result, so that the record of a run is always printed. */
  async attempt<T>(action: () => T | Promise<T>): Promise<T | Result> {
    try {
      await this.#supervisor.checkpoint();
      return await action();
    } catch (error) {
      return this.failure(error);
    }
  }

  tell(message: string): void {
    this.#supervisor.tell(message);
  }

  get backsUp(): boolean {
    return this.#backupPath !== undefined;
  }

  failure(error: unknown): Result {
    if (error instanceof Interrupted) return INTERRUPTED;
    return result("failed", this.#supervisor.fail(error).message);
  }

  /** What saves a segment, if backups were asked for. It fails now if there is nowhere to write. */
  backupMaker(segment: AnySegment): ((source: LiveSource) => Promise<string>) | undefined {
    if (this.#backupPath === undefined) return undefined;
    this.#directory ??= new DumpDirectory(this.#backupPath);
    const directory = this.#directory;
    assertRoomForBackup(segment, directory);
    return async (source) => {
      using progress = this.#supervisor.startProgress(`backing up ${labelOf(segment)}`);
      return await backUp(segment, source, directory, (offset, size) => {
        progress.update(offset, size);
        return this.#supervisor.checkpoint();
      });
    };
  }

  [Symbol.dispose](): void {
    this.#directory?.[Symbol.dispose]();
  }
}
