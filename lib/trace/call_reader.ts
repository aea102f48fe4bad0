// Joins the record of a call's entry, which has its arguments, to that of its exit, which has its
// result. It also counts the calls that were lost.

import { ERRNO } from "../sys/errno.ts";
import type { PerfRecord, Sample } from "../sys/perf_ring.ts";
import { type Call, type CallName, decodeCall } from "../sysv/calls.ts";
import { RecentMap } from "./recent_map.ts";
import type { Listener, Recorder } from "./recorder.ts";
import { type IpcNamespace, Threads } from "./threads.ts";

export interface TracedCall {
  /** When it returned, in nanoseconds of the kernel's monotonic clock. */
  time: number;
  pid: number;
  tid: number;
  command: string | undefined;
  namespace: IpcNamespace | undefined;
  name: CallName;
  /** Undefined if seccomp refused it, which happens before its arguments are recorded. */
  call: Call | undefined;
  /** -1 on failure. */
  result: number;
  errno: string | undefined;
  reason?: string;
}

export interface Gap {
  time: number;
  lost: number;
}

/** Larger batches outlive a collection, which costs both time and memory. */
const BATCH_CALLS = 512;
const ERRNO_NAMES = new Map<number, string>(Object.entries(ERRNO).map(([name, n]) => [n, name]));

/** A thread's latest call. */
interface Entry {
  name: CallName;
  words: bigint[];
  result?: number;
  /** The count of overflows so far. After another, the next exit may be some later call's. */
  overflows: number;
}

export class CallReader implements Listener {
  readonly threads = new Threads();
  /** Whether the last batch took all that there was. */
  hasCaughtUp = true;
  readonly #recorder: Recorder;
  readonly #entries = new RecentMap<number, Entry>(8192);
  #batch: (TracedCall | Gap)[] = [];
  #overflows = 0;
  #latestTime = 0;
  /** The entries and exits that were read, or that the kernel has said it lost. */
  #records = 0;
  /** Those of them that have not met their other half, and are not yet counted in a gap. */
  #unpaired = 0;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  readBatch(): (TracedCall | Gap)[] {
    this.#batch = [];
    this.hasCaughtUp = this.#recorder.read(this);
    return this.#batch;
  }

  /** The calls lost at the very end, given how many records there should have been. */
  lastGap(expected: number): Gap | undefined {
    if (this.#overflows === 0) return undefined;
    const lost = Math.ceil((this.#unpaired + expected - this.#records) / 2);
    return lost > 0 ? { time: this.#latestTime, lost } : undefined;
  }

  wantsMore(): boolean {
    return this.#batch.length < BATCH_CALLS;
  }

  onOverflow(): void {
    this.#overflows++;
  }

  onRecord(record: PerfRecord, time: number, isAboutCalls: boolean): void {
    this.#latestTime = time;
    if (!isAboutCalls) return this.threads.update(record);
    if (record.type === "sample") return this.#onSample(record, time);
    if (record.type !== "lost") return;
    this.#overflows++;
    this.#records += record.count;
    this.#unpaired += record.count;
    const lost = Math.floor(this.#unpaired / 2);
    this.#unpaired %= 2;
    if (lost > 0) this.#batch.push({ time, lost });
  }

  #onSample({ pid, tid, hostTid, tracepoint, words }: Sample, time: number): void {
    this.#records++;
    if (pid === Deno.pid) return;
    const { name, isEntry } = this.#recorder.tracepoints.get(tracepoint)!;
    const entry = this.#entries.get(hostTid);
    if (isEntry) {
      this.#unpaired++;
      return this.#entries.set(hostTid, { name, words, overflows: this.#overflows });
    }

    const returned = Number(BigInt.asIntN(64, words[0]!));
    let call: Call | undefined;
    if (entry?.name === name && entry.result === undefined && entry.overflows === this.#overflows) {
      this.#unpaired--;
      entry.result = returned;
      call = decodeCall(name, entry.words);
      if (!call || (returned >= 0 && "op" in call && /STAT|INFO/.test(call.op))) return;
    } else if (this.#overflows > 0) {
      this.#unpaired++;
      return;
    } else if (returned >= 0 || (entry?.name === name && entry.result === returned)) {
      // It began before we did, or its thread began while we attached, and is recorded twice.
      return;
    }
    const thread = this.threads.get(pid, tid);
    this.#batch.push({
      time,
      pid,
      tid,
      command: thread?.process.command,
      namespace: thread?.namespace,
      name,
      call,
      result: Math.max(returned, -1),
      errno: returned < 0 ? ERRNO_NAMES.get(-returned) ?? `E${-returned}` : undefined,
    });
  }
}
