// Reads calls a batch at a time, and gives each failure its reason.

import { orNothing } from "../error.ts";
import { tryReadProcText } from "../proc/read.ts";
import { currentNamespace } from "../process/mappings.ts";
import { visit } from "../process/namespaces.ts";
import { monotonicTime } from "../sys/perf_event.ts";
import { Evidence, Inquiry } from "../sysv/reasons/evidence.ts";
import { reasonFor } from "../sysv/reasons/mod.ts";
import { CallReader, type Gap, type TracedCall } from "./call_reader.ts";
import { History } from "./history.ts";
import { Recorder, type Scope } from "./recorder.ts";

const SECCOMP = "a seccomp filter refused it before it began; allow the call in the sandbox's " +
  "profile, such as systemd's SystemCallFilter";
const UNKNOWN =
  "no cause that shmscope knows fits; if a security module refused, the audit log says why";

const isCall = (event: TracedCall | Gap): event is TracedCall => "pid" in event;

/** The kernel stamps records with the host's clock, from which a time namespace shifts ours. */
function monotonicShift(): number {
  const offsets = tryReadProcText("/proc/self/timens_offsets") ?? "";
  const [, seconds = 0, nanoseconds = 0] = /^monotonic +(-?\d+) +(\d+)/m.exec(offsets) ?? [];
  return Number(seconds) * 1e9 + Number(nanoseconds);
}

export class Tracer implements Disposable {
  readonly #recorder: Recorder;
  readonly #reader: CallReader;
  readonly #history = new History();
  readonly #ownNamespace = currentNamespace();
  readonly #shift = monotonicShift();
  /** Epoch milliseconds at the zero of the records' clock. */
  #epoch = 0;
  /** Read to see what has happened since the last batch, and not yet given out. */
  #ahead: (TracedCall | Gap)[] = [];

  /** Tracing has begun when this returns. */
  constructor(scope: Scope) {
    this.#recorder = new Recorder(scope);
    this.#reader = new CallReader(this.#recorder);
  }

  get hasEnded(): boolean {
    return this.#recorder.hasEnded;
  }

  /** Whether `next` should be called again without a pause. */
  get isBehind(): boolean {
    return this.#ahead.length > 0 || !this.#reader.hasCaughtUp;
  }

  /** How many of the processes that started under the trace are still running. */
  countRunning(): number {
    return this.#reader.threads.countNew();
  }

  epochMs(time: number): number {
    return this.#epoch + time / 1e6;
  }

  /** What has happened since the last time, or as much of it as one batch holds. */
  next(): (TracedCall | Gap)[] {
    this.#followClock();
    const events = this.#ahead.length > 0 ? this.#ahead : this.#reader.readBatch();
    const calls = events.filter(isCall);
    const evidence = this.#gather(calls.filter(({ call, errno }) => call && errno));
    this.#ahead = evidence.size > 0 ? this.#reader.readBatch() : [];
    this.#history.foresee(evidence.size > 0 ? [...calls, ...this.#ahead.filter(isCall)] : []);
    const knowsAllSince = this.#reader.hasCaughtUp && events.every(isCall) &&
      this.#ahead.every(isCall);
    for (const traced of calls) {
      const now = evidence.get(traced);
      if (now) {
        if (!knowsAllSince) now.used = now.object = now.exists = undefined;
        this.#history.rewind(now, traced, this.epochMs(traced.time) / 1000);
        traced.reason = reasonFor(traced.call!, traced.errno!, now) ?? UNKNOWN;
      } else if (traced.errno) {
        traced.reason = SECCOMP;
      }
      this.#history.pass(traced);
    }
    return events;
  }

  /** Stops tracing, and gives what is left. */
  *finish(): Generator<(TracedCall | Gap)[]> {
    const expected = this.#recorder.stop();
    // What was read ahead says nothing of whether the rings are empty now.
    if (this.#ahead.length > 0) yield this.next();
    do yield this.next(); while (this.isBehind);
    const gap = this.#reader.lastGap(expected);
    if (gap) yield [gap];
  }

  [Symbol.dispose](): void {
    this.#recorder[Symbol.dispose]();
  }

  /** Only a real step of the clock moves the epoch, so that times do not jitter. */
  #followClock(): void {
    const epoch = Date.now() - (monotonicTime() - this.#shift) / 1e6;
    if (Math.abs(epoch - this.#epoch) > 100) this.#epoch = epoch;
  }

  #gather(failures: TracedCall[]): Map<TracedCall, Evidence> {
    const evidence = new Map<TracedCall, Evidence>();
    for (const [namespace, calls] of Map.groupBy(failures, ({ namespace }) => namespace)) {
      const isElsewhere = namespace?.inode !== this.#ownNamespace;
      const members = namespace && isElsewhere ? this.#reader.threads.membersOf(namespace) : [];
      // Only for the moment: to hold a namespace would keep its segments alive.
      using inside = namespace &&
        orNothing(() =>
          visit({ label: namespace, paths: members.map((tid) => `/proc/${tid}/ns/ipc`) })
        );
      const inquiry = new Inquiry();
      for (const traced of calls) {
        const found = new Evidence(inquiry, traced.tid, isElsewhere);
        if (inside) found.lookAtNamespace(traced.call!, traced.errno!);
        evidence.set(traced, found);
      }
    }
    return evidence;
  }
}
