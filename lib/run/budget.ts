import { processorMs } from "../sys/gauges.ts";

/** The share of a core that each kind of extra work may take in the long run. */
const SHARE = 0.002;
/** How much it may save up, in milliseconds of processor time. It starts with that much. */
const MOST_SAVED_MS = 50;

/** Keeps work whose cost depends on the command to a small share of a core. */
export class Budget {
  /** The time by which all that was spent will have been earned back. */
  #repaidAt = 0;

  allows(now: number): boolean {
    return (this.#repaidAt - now) * SHARE < MOST_SAVED_MS;
  }

  charge(now: number, costMs: number): void {
    this.#repaidAt = Math.max(this.#repaidAt, now) + costMs / SHARE;
  }

  spend(now: number, work: () => void): void {
    const before = processorMs();
    work();
    this.charge(now, processorMs() - before);
  }
}
