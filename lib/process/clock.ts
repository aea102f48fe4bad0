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

/** What the timestamp of /proc tells about steps of the clock. */
interface ProcMount {
  stamp: number;
  /** How long after the start of the first process it seems to have been mounted. */
  delay: number;
  /** Whether that process is the machine's own init, and not a container's. */
  onHost: boolean;
}

/**
 * Processes are timed from boot and segments by the wall clock, so a step forward makes an old
 * process look new. Only /proc shows a step: it was stamped just after its first process began.
 */
export class Clock {
  #bootTime: number | undefined;
  #ownProc: ProcMount | undefined;
  #initProc: ProcMount | undefined;

  /** The epoch time of a start, by the clock as it is now. */
  timeOf(started: number): number {
    this.#bootTime ??= Date.now() / 1000 - secondsSinceBoot();
    return this.#bootTime + started;
  }

  /** Whether a process surely started after `time`, by more than `slack`. */
  provesLater(started: number, time: number, slack: number = SLACK_SECONDS): boolean {
    const late = this.timeOf(started) - time - slack;
    return late > 0 && late > this.#possibleStep(time);
  }

  /** Whether a start may lie between two times that were taken before the clock was stepped. */
  mayLieBeforeStep(started: number, from: number, to: number): boolean {
    // The first process has the boot's /proc, even where ours was mounted later.
    this.#initProc ??= this.#describeMount(stampOf("/proc/1/root/proc") || stampOf("/proc"));
    const { delay } = this.#initProc;
    if (isMountDelay(delay)) return false;
    const latest = this.timeOf(started) + delay;
    return latest >= from && latest - MOUNT_DELAY_SECONDS <= to;
  }

  #describeMount(stamp: number): ProcMount {
    const init = parseStat(tryReadProcText("/proc/1/stat") ?? "");
    return {
      stamp,
      delay: stamp - this.timeOf(init?.started ?? NaN),
      onHost: namespaceOf("self", "pid") === FIRST_PID_NAMESPACE,
    };
  }

  /** How far the clock may have been stepped forward since `time`. */
  #possibleStep(time: number): number {
    this.#ownProc ??= this.#describeMount(stampOf("/proc"));
    const { stamp, delay, onHost } = this.#ownProc;
    // A /proc that was mounted later saw nothing, and one older than its first process saw a step.
    const credible = stamp <= time + SLACK_SECONDS && isMountDelay(delay);
    if (!credible) return Infinity;
    // A machine takes seconds to boot, so there no delay means a step that has cancelled it.
    return delay <= SLACK_SECONDS && !onHost ? 0 : MOUNT_DELAY_SECONDS;
  }
}
