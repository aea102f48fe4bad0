import { FIRST_PID_NAMESPACE, namespaceOf, tryReadProcText } from "../proc/read.ts";
import { parseStat } from "../proc/stat.ts";
import { secondsSinceBoot } from "../sys/process.ts";
import { tryStatPath } from "../sys/status.ts";

/** A segment's times are cut to whole seconds, and start times to ticks. */
export const SLACK_SECONDS = 1.1;
/** The most that we expect between the start of the first process and the mounting of /proc. */
const MOUNT_DELAY_SECONDS = 60;

const stampOf = (path: string): number => tryStatPath(path)?.changed ?? NaN;
const isMountDelay = (delay: number): boolean =>
  delay >= -SLACK_SECONDS && delay <= MOUNT_DELAY_SECONDS;

/**
 * Processes are timed from boot and segments by the wall clock, so a step forward makes an old
 * process look new. The one witness is /proc, which was stamped just after its first process began.
 */
export class Clock {
  #bootTime: number | undefined;
  #witness: { stamp: number; delay: number; booted: boolean } | undefined;
  #bootDelay: number | undefined;

  /** The epoch time of a start, by the clock as it is now. */
  timeOf(started: number): number {
    return started + (this.#bootTime ??= Date.now() / 1000 - secondsSinceBoot());
  }

  /** Whether a process surely started after `time`, by more than `slack`. */
  provesLater(started: number, time: number, slack: number = SLACK_SECONDS): boolean {
    const late = this.timeOf(started) - time - slack;
    return late > 0 && late > this.#possibleStep(time);
  }

  /** Whether a start may lie between two times that were taken before the clock was stepped. */
  mayLieBeforeStep(started: number, from: number, to: number): boolean {
    // The first process has the boot's /proc, even where ours was mounted later.
    const delay = this.#bootDelay ??= this.#delayOf(
      stampOf("/proc/1/root/proc") || stampOf("/proc"),
    );
    if (isMountDelay(delay)) return false;
    const latest = this.timeOf(started) + delay;
    return latest >= from && latest - MOUNT_DELAY_SECONDS <= to;
  }

  /** How long after the start of the first process a stamp seems to be. */
  #delayOf(stamp: number): number {
    return stamp - this.timeOf(parseStat(tryReadProcText("/proc/1/stat") ?? "")?.started ?? NaN);
  }

  /** How far the clock may have been stepped forward since `time`. */
  #possibleStep(time: number): number {
    if (!this.#witness) {
      const stamp = stampOf("/proc");
      const booted = namespaceOf("self", "pid") === FIRST_PID_NAMESPACE;
      this.#witness = { stamp, delay: this.#delayOf(stamp), booted };
    }
    const { stamp, delay, booted } = this.#witness;
    // A /proc that was mounted later saw nothing, and one older than its first process saw a step.
    const credible = stamp <= time + SLACK_SECONDS && isMountDelay(delay);
    if (!credible) return Infinity;
    // A machine takes seconds to boot, so there no delay means a step that has cancelled it.
    return delay <= SLACK_SECONDS && !booted ? 0 : MOUNT_DELAY_SECONDS;
  }
}
