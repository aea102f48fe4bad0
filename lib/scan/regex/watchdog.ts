import { runWithin } from "../../sys/time_limit.ts";

/** A sound expression goes through a mebibyte in a hundredth of what it earns for it. */
const MOST_MS = 2000;
const EARNED_MS_PER_BYTE = 1000 / 2 ** 20;

/** Stops work that has fallen far behind a pace at which a large segment would ever be finished. */
export class Watchdog {
  #allowedMs = MOST_MS;

  /** False if `work`, which covers this many bytes, was stopped. It may be started over. */
  run(bytes: number, work: () => void): boolean {
    const allowed = Math.min(MOST_MS, this.#allowedMs) + bytes * EARNED_MS_PER_BYTE;
    const spent = runWithin(allowed, work);
    this.#allowedMs = spent === undefined ? MOST_MS : Math.max(0, allowed - spent);
    return spent !== undefined;
  }
}
