// Whether /proc shows us every process that could be using a mount. A container sees only its own
// processes, though it may share a /dev/shm with others.

import { FIRST_PID_NAMESPACE, namespaceOf, tryReadProcText } from "../proc/read.ts";
import { parseStat } from "../proc/stat.ts";
import type { FileStatus } from "../sys/status.ts";
import { Liveness } from "./liveness.ts";

/** Start times are cut to ticks. */
export const TICK_SLACK_SECONDS = 0.05;

export function isInContainer(): boolean {
  return namespaceOf("self", "pid") !== FIRST_PID_NAMESPACE;
}

export class Visibility {
  readonly #liveness: Liveness;
  #namespaceStart: number | undefined;

  constructor(liveness: Liveness = new Liveness()) {
    this.#liveness = liveness;
  }

  /** Whether /proc leaves out other users' processes, as with `hidepid`. */
  get hidesProcesses(): boolean {
    return !this.#liveness.seesAll;
  }

  /** Whether processes outside our PID namespace may use a mount. */
  isShared(mount: { mountStatus: FileStatus; isPropagated: boolean }): boolean {
    return this.isFromOutside(mount.mountStatus.birth) || (isInContainer() && mount.isPropagated);
  }

  /**
   * Whether something that was made at this time is older than our PID namespace, and so was given
   * to it from outside. An unknown time counts as old.
   */
  isFromOutside(birth: number | undefined): boolean {
    this.#namespaceStart ??= this.#readNamespaceStart();
    return (birth ?? 0) <= this.#namespaceStart - TICK_SLACK_SECONDS;
  }

  #readNamespaceStart(): number {
    if (!isInContainer()) return -Infinity;
    const first = parseStat(tryReadProcText("/proc/1/stat") ?? "");
    return this.#liveness.clock.timeOf(first?.started ?? Infinity);
  }
}
