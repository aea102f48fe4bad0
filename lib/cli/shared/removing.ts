import { Remover } from "../../cleanup/remover.ts";
import { Interrupted, type ShmError } from "../../error.ts";
import type { Tally } from "../exit.ts";
import { type ReadFlags, readOptions } from "./reading.ts";
import { deferSignals } from "../signals.ts";
import { note } from "../terminal/output.ts";
import { startProgress } from "../terminal/progress.ts";

/** Runs removals with signals put off, so that their record is still printed. */
export async function supervising<T>(
  flags: ReadFlags & { backup: string | undefined },
  tally: Tally,
  work: (remover: Remover) => Promise<T>,
): Promise<T> {
  using signals = deferSignals();
  const checkpoint = (): Promise<void> =>
    signals.check().catch((error) => {
      if (error instanceof Interrupted) tally.raise(error.exitCode);
      throw error;
    });
  const fail = (error: unknown): ShmError => tally.fail(error);
  using remover = new Remover(
    { checkpoint, startProgress, fail, tell: note },
    readOptions(flags),
    flags.backup,
  );
  return await work(remover);
}
