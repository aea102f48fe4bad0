// Suggests a size for /dev/shm, but only from a run that shows what the command needs. A program
// that is refused space may fail, or carry on with less, and no sample shows what it asked for.

import { roundUp } from "../format.ts";

const MIB = 2 ** 20;
/** For what the samples missed. */
const MARGIN = 1.25;
/** Past this ratio, files are sparse by design, and not just half written. */
const SPARSE = 2;
/** Less would gain nothing, since a tmpfs takes only the memory that is used. */
export const DOCKER_DEFAULT = 64 * MIB;

export interface SizeEvidence {
  /** Open MPI's files are sparse, but it checks that there is room to fill them. */
  fullSize: number;
  /** The most that was in use, which every sample shows. */
  used: number;
  /** Whether some files came too fast for their full sizes to be read. */
  skippedFiles: boolean;
  /** The size that the command ran under. */
  limit: number;
  failed: boolean;
  nearLimit: boolean;
  /** Whether descendants are still running, and their files are still there. */
  unfinished: boolean;
  /** Whether /dev/shm held other data, which the command may have used or another job freed. */
  mixed: boolean;
}

export type Doubt = "failed" | "cramped" | "unfinished" | "sparse" | "mixed";

/** Bytes, in whole MiB. Undefined if the command was not seen to use /dev/shm. */
export function suggestShmSize(evidence: SizeEvidence): number | Doubt | undefined {
  if (evidence.failed) return "failed";
  if (evidence.fullSize === 0) return undefined;
  const size = Math.max(DOCKER_DEFAULT, roundUp(evidence.fullSize * MARGIN, MIB));
  if (evidence.nearLimit || size > evidence.limit) return "cramped";
  if (evidence.unfinished) return "unfinished";
  if (evidence.skippedFiles && evidence.fullSize > SPARSE * evidence.used) return "sparse";
  return evidence.mixed ? "mixed" : size;
}
