// Opens events with perf_event_open(2), and finds the numbers of tracepoints. perf_ring.ts reads
// what the events record.

import { orNothing } from "../error.ts";
import { check } from "./errno.ts";
import { File, OPEN } from "./file.ts";
import { bytesOf, libc } from "./libc.ts";
import { mountDetached } from "./mount.ts";

/** The offsets in `struct perf_event_attr`, as far as its clock. */
const ATTR = { type: 0, size: 4, config: 8, period: 16, sample: 24, flags: 40, clock: 92 } as const;
const ATTR_BYTES = 96;
const TYPE = { SOFTWARE: 1, TRACEPOINT: 2 } as const;
const SOFTWARE_DUMMY = 9;
const SAMPLE = { TID: 1 << 1, TIME: 1 << 2, RAW: 1 << 10 } as const;
const FLAG = {
  DISABLED: 1 << 0,
  INHERIT: 1 << 1,
  COMM: 1 << 9,
  ENABLE_ON_EXEC: 1 << 12,
  TASK: 1 << 13,
  SAMPLE_ID_ALL: 1 << 18,
  USE_CLOCKID: 1 << 25,
  NAMESPACES: 1 << 28,
} as const;
const IOCTL = { ENABLE: 0x2400, DISABLE: 0x2401, SET_OUTPUT: 0x2405 } as const;
const PERF_FLAG_FD_CLOEXEC = 8;
const CLOCK_MONOTONIC = 1;

/** In place of a thread's id. */
export const EVERY_THREAD = -1;

/** In place of a thread's id: the programs that this thread starts, and not the thread itself. */
export const OUR_PROGRAMS = -2;

/** A tracepoint's number, or the lives of threads: their starts, names, namespaces and ends. */
export type Subject = number | "threads";

/** What one thread and its later descendants do on one processor. It starts disabled. */
export class PerfEvent extends File {
  readonly #waitsForExec: boolean;

  /** With no subject it records nothing, and serves only to own a ring. */
  constructor(subject: Subject | undefined, thread: number, cpu: number) {
    const isTracepoint = typeof subject === "number";
    let flags = FLAG.DISABLED | FLAG.SAMPLE_ID_ALL | FLAG.USE_CLOCKID;
    if (subject !== undefined) flags |= FLAG.INHERIT;
    if (thread === OUR_PROGRAMS) flags |= FLAG.ENABLE_ON_EXEC;
    if (subject === "threads") flags |= FLAG.COMM | FLAG.TASK | FLAG.NAMESPACES;
    const attr = new DataView(new ArrayBuffer(ATTR_BYTES));
    const set = (offset: number, value: number): void => attr.setUint32(offset, value, true);
    set(ATTR.type, isTracepoint ? TYPE.TRACEPOINT : TYPE.SOFTWARE);
    set(ATTR.size, ATTR_BYTES);
    set(ATTR.config, isTracepoint ? subject : SOFTWARE_DUMMY);
    set(ATTR.period, 1);
    set(ATTR.sample, SAMPLE.TID | SAMPLE.TIME | SAMPLE.RAW);
    set(ATTR.flags, flags);
    set(ATTR.clock, CLOCK_MONOTONIC);
    const target = thread === OUR_PROGRAMS ? 0 : thread;
    const fd = libc.perf_event_open(bytesOf(attr), target, cpu, -1, PERF_FLAG_FD_CLOEXEC);
    super(check(fd, "open a perf event"), "a perf event");
    this.#waitsForExec = thread === OUR_PROGRAMS;
  }

  /** Starts recording into the ring of another event, which must be on the same processor. */
  start(ringOwner: PerfEvent): void {
    check(libc.ioctlNumeric(this.fd, IOCTL.SET_OUTPUT, ringOwner.fd), "direct a perf event");
    if (this.#waitsForExec) return;
    check(libc.ioctlNumeric(this.fd, IOCTL.ENABLE, 0), "start a perf event");
  }

  /** Gives how often it has happened, whether or not there was room to record it. */
  stop(): number {
    check(libc.ioctlNumeric(this.fd, IOCTL.DISABLE, 0), "stop a perf event");
    const count = new BigUint64Array(1);
    check(libc.read(this.fd, bytesOf(count), 8), "read a perf event");
    return Number(count[0]);
  }

  /** Whether its thread has ended, and every descendant too. */
  get hasEnded(): boolean {
    const POLLHUP = 0x10;
    const pollfd = Int32Array.of(this.fd, 0);
    libc.poll(bytesOf(pollfd), 1, 0);
    return (pollfd[1]! >>> 16 & POLLHUP) !== 0;
  }
}

/** The clock that records are stamped with, in nanoseconds, as our time namespace shifts it. */
export function monotonicTime(): number {
  const time = new BigInt64Array(2);
  check(libc.clock_gettime(CLOCK_MONOTONIC, bytesOf(time)), "read the clock");
  return Number(time[0]) * 1e9 + Number(time[1]);
}

/** The numbers of tracepoints such as `syscalls/sys_enter_shmget`, which differ between kernels. */
export function tracepointIds(names: string[]): number[] {
  using mounted = orNothing(() => File.open("/sys/kernel/tracing/events", OPEN.PATH));
  using own = mounted ? undefined : mountDetached("tracefs");
  return names.map((name) => {
    const directory = mounted ?? own!;
    using file = directory.openChild(`${own ? "events/" : ""}${name}/id`, OPEN.READ);
    return Number(new TextDecoder().decode(file.readAll(Infinity)));
  });
}
