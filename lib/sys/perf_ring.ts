// The buffer in which the kernel leaves the records of one processor's events. When it is full, the
// kernel drops records and counts them; it never makes a traced program wait.

import { check } from "./errno.ts";
import { libc, viewAt } from "./libc.ts";
import { pageSize } from "./memory.ts";
import { PerfEvent } from "./perf_event.ts";

/** Pids are those of our PID namespace, and 0 for a process outside it. */
export type PerfRecord =
  | Sample
  | { type: "fork"; pid: number; tid: number; parentPid: number; parentTid: number }
  | { type: "exit"; tid: number }
  | { type: "name"; pid: number; tid: number; name: string }
  | { type: "namespaces"; pid: number; tid: number; ipc: number }
  | { type: "lost"; count: number }
  | { type: "other" };

export interface Sample {
  type: "sample";
  pid: number;
  tid: number;
  /** The thread's id on the host, which is never 0. */
  hostTid: number;
  tracepoint: number;
  /** A system call's first three arguments, or its result. */
  words: bigint[];
}

/** `data_head` and `data_tail` in `struct perf_event_mmap_page`. */
const POSITIONS_OFFSET = 1024;
const [HEAD, TAIL] = [0, 1];
const RECORD = { LOST: 2, COMM: 3, EXIT: 4, FORK: 7, SAMPLE: 9, NAMESPACES: 16 } as const;
/** More than any record that we ask for. */
const RECORD_BYTES = 256;
const decoder = new TextDecoder();

export class PerfRing implements Disposable {
  readonly owner: PerfEvent;
  readonly #address: number;
  readonly #positions: BigUint64Array;
  readonly #data: DataView;
  readonly #fullAt: number[] = [];
  /** How many bytes we have read since the start. */
  position = 0;

  /** `size` is a power of two. */
  constructor(cpu: number, size: number) {
    const PROT_READ_WRITE = 3;
    const MAP_SHARED = 1;
    using opening = new DisposableStack();
    this.owner = opening.use(new PerfEvent(undefined, 0, cpu));
    const mapped = libc.mmap(0, pageSize() + size, PROT_READ_WRITE, MAP_SHARED, this.owner.fd, 0);
    this.#address = check(mapped, "map a perf buffer");
    this.#positions = new BigUint64Array(viewAt(mapped + POSITIONS_OFFSET).getArrayBuffer(16));
    this.#data = new DataView(viewAt(mapped + pageSize()).getArrayBuffer(size));
    opening.move();
  }

  /** How far the kernel has written. Atomic, or arm64 could show this before the records. */
  written(): number {
    return Number(Atomics.load(this.#positions, HEAD));
  }

  /** Gives the kernel back what we have read. */
  release(): void {
    const written = this.written();
    const released = Number(Atomics.exchange(this.#positions, TAIL, BigInt(this.position)));
    if (written - released > this.#data.byteLength - RECORD_BYTES) this.#fullAt.push(written);
  }

  /**
   * True once at each place where the ring was full. The kernel owns up to a loss only with its next
   * record, which may come late or never.
   */
  passesOverflow(): boolean {
    return this.#fullAt[0]! <= this.position && this.#fullAt.shift() !== undefined;
  }

  /** When the next record was made, in nanoseconds. */
  nextTime(): number {
    const at = this.#u32(0) === RECORD.SAMPLE ? 16 : this.#size() - 8;
    return this.#u32(at) + this.#u32(at + 4) * 2 ** 32;
  }

  take(): PerfRecord {
    const record = this.#decode();
    this.position += this.#size();
    return record;
  }

  [Symbol.dispose](): void {
    libc.munmap(this.#address, pageSize() + this.#data.byteLength);
    this.owner.close();
  }

  /** A record may wrap around the end, but never in the middle of one of these. */
  #u32(offset: number): number {
    return this.#data.getUint32((this.position + offset) % this.#data.byteLength, true);
  }

  #size(): number {
    return this.#u32(4) >>> 16;
  }

  /** The layouts are under "MMAP layout" in perf_event_open(2). */
  #decode(): PerfRecord {
    const pid = this.#u32(8);
    const tid = this.#u32(12);
    switch (this.#u32(0)) {
      case RECORD.SAMPLE:
        return this.#decodeSample(pid, tid);
      case RECORD.FORK:
        return { type: "fork", pid, parentPid: tid, tid: this.#u32(16), parentTid: this.#u32(20) };
      case RECORD.EXIT:
        return { type: "exit", tid: this.#u32(16) };
      case RECORD.COMM: {
        const padded = decoder.decode(Uint32Array.from([16, 20, 24, 28], (at) => this.#u32(at)));
        return { type: "name", pid, tid, name: padded.split("\0")[0]! };
      }
      case RECORD.NAMESPACES:
        return { type: "namespaces", pid, tid, ipc: this.#u32(64) };
      case RECORD.LOST:
        return { type: "lost", count: this.#u32(16) };
      default:
        return { type: "other" };
    }
  }

  /** The raw data begins as each tracepoint's "format" file says: the same on every kernel. */
  #decodeSample(pid: number, tid: number): Sample {
    const RAW = 28;
    const end = Math.min(this.#size(), RAW + 40);
    const words: bigint[] = [];
    for (let at = RAW + 16; at + 8 <= end; at += 8) {
      words.push(BigInt(this.#u32(at + 4)) << 32n | BigInt(this.#u32(at)));
    }
    const tracepoint = this.#u32(RAW) & 0xffff;
    return { type: "sample", pid, tid, hostTid: this.#u32(RAW + 4), tracepoint, words };
  }
}
