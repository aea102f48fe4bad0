// The end of the text report: the peak, the limits that it came near, and a size for /dev/shm.

import { plural } from "../../../format.ts";
import type { NearLimit } from "../../../run/peak.ts";
import { SAMPLE_MS, STILL_SAMPLE_MS } from "../../../run/sampler.ts";
import { DOCKER_DEFAULT, type Doubt } from "../../../run/shm_size.ts";
import { humanSize } from "../../terminal/humanize.ts";
import { type RunOutcome, suggestionFor } from "./outcome.ts";

const UNSEEN = "An allocation that was refused cannot be seen, so the command may need far more.";

const DOUBTS: Record<Doubt, string> = {
  failed: `the command failed. ${UNSEEN}`,
  cramped: `/dev/shm had too little room to tell. ${UNSEEN} Try a larger --shm-size.`,
  unfinished: "processes are still running, and may use more.",
  sparse: "sparse files came too fast for all of them to be measured.",
  mixed: "/dev/shm already held other files.",
};

function describeLimit({ name, peak, limit }: NearLimit): string {
  const bytes = `${humanSize(peak)} of the ${humanSize(limit)}`;
  const count = `${peak} of the ${limit}`;
  return {
    size: `Files reached ${bytes} that /dev/shm can hold`,
    nr_inodes: `Files reached ${count} inodes that /dev/shm has (nr_inodes)`,
    shmmni: `Segments reached ${count} that kernel.shmmni allows`,
    shmall: `Segments reached ${bytes} that kernel.shmall allows`,
    semmni: `Semaphore sets reached ${count} that semmni in kernel.sem allows`,
    semmns: `Semaphores reached ${count} that semmns in kernel.sem allows`,
  }[name];
}

function describePeak({ sampler, isolated }: RunOutcome): string {
  const { peak: { posix, sysv, segments }, peakFullSize } = sampler;
  const sparse = peakFullSize > posix ? ` (${humanSize(peakFullSize)} at full size)` : "";
  const files = `${humanSize(posix)} in /dev/shm${sparse}`;
  const systemV = `${humanSize(sysv)} in ${plural(segments, "System V segment")}`;
  const pace = sampler.thinned
    ? `${SAMPLE_MS} ms at best`
    : `${SAMPLE_MS} to ${STILL_SAMPLE_MS} ms`;
  const what = isolated ? "Peak use" : "Peak growth, from all jobs";
  return `${what}: ${files} and ${systemV}, sampled every ${pace}`;
}

export function* peakLines(outcome: RunOutcome): Generator<string> {
  yield describePeak(outcome);
  yield* outcome.sampler.nearLimits.map(describeLimit);
  const size = suggestionFor(outcome);
  if (size === undefined) return;
  if (typeof size === "string") {
    yield `No --shm-size is suggested, because ${DOUBTS[size]}`;
    return;
  }
  const why = size === DOCKER_DEFAULT ? "which is Docker's default" : "that peak plus a quarter";
  yield `Try --shm-size ${size / 2 ** 20}m, ${why}. ` +
    "Samples cannot see a short burst or a refused allocation.";
}
