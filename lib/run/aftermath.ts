// What happens once the command has ended. A helper that outlives it may still clean up: Python's
// resource tracker does so at once, and PyTorch's manager after two seconds.

import { hasSignal, takeSignal } from "../sys/signals.ts";
import type { Descendant, Descendants } from "./descendants.ts";
import { type Baseline, listSets, type SetItem } from "./inventory.ts";
import { listQueues, type Queue, type QueueItem } from "./queues.ts";
import { SAMPLE_MS, type Sampler } from "./sampler.ts";

/** With nothing to clean up, a helper gets only this long to end, so that it is not named. */
const PARTING_MS = 100;

export interface Patience {
  waitMs: number;
  /** A mask of the signals that end the wait. */
  until: bigint;
}

export interface Aftermath {
  /** False if the command changed what is mounted on /dev/shm. */
  filesChecked: boolean;
  stillRunning: Descendant[];
  /** The refs of what the command left, and was gone by the end of the wait. */
  removedAfterExit: string[];
  /** The refs of what was there before, and has been used since. */
  reused: string[];
  sets: SetItem[];
  queues: Queue[];
}

/** For a command that could not start. */
export const NO_AFTERMATH: Aftermath = {
  filesChecked: true,
  stillRunning: [],
  removedAfterExit: [],
  reused: [],
  sets: [],
  queues: [],
};

function newQueues(baseline: Baseline): Map<string, QueueItem> {
  const queues = listQueues().filter(({ identity }) => !baseline.has(identity));
  return new Map(queues.map((queue) => [queue.identity, queue]));
}

/** Call this as soon as the command has ended. */
export function awaitCleanup(
  baseline: Baseline,
  descendants: Descendants,
  sampler: Sampler,
  { waitMs, until }: Patience,
): Aftermath {
  const atExit = [...sampler.sampleAtExit(), newQueues(baseline)];
  const deadline = performance.now() + waitMs;
  let partingEnds = performance.now() + PARTING_MS;
  let interrupted = false;
  for (;;) {
    // In this order, or one could clean up and end between the two.
    const stillRunning = descendants.running();
    sampler.catchUp();
    const { segments, files, sets } = sampler.lookout;
    const queues = newQueues(baseline);
    const left = [segments, files, sets, queues];
    const now = performance.now();
    if (left.some(({ size }) => size > 0)) partingEnds = now + PARTING_MS;
    if (stillRunning.length === 0 || interrupted || now >= Math.min(deadline, partingEnds)) {
      return {
        filesChecked: baseline.isShmInPlace(),
        stillRunning,
        removedAfterExit: atExit.flatMap((before, kind) => refsGone(before, left[kind]!)),
        reused: baseline.reused(),
        sets: listSets().filter(({ identity }) => !baseline.has(identity)),
        queues: Array.from(queues.values(), ({ queue }) => queue),
      };
    }
    const signal = takeSignal(SAMPLE_MS);
    interrupted = signal !== undefined && hasSignal(until, signal.number);
  }
}

function refsGone(before: Map<string, { ref: string }>, after: Map<string, unknown>): string[] {
  const refs: string[] = [];
  for (const [identity, { ref }] of before) {
    if (!after.has(identity)) refs.push(ref);
  }
  return refs;
}
