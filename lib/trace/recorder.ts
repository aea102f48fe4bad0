// Has the kernel record the chosen threads, and merges what each processor recorded by time.

import { caught, hasCode, ShmError, tolerate } from "../error.ts";
import { listPids, readProcText, UNAVAILABLE } from "../proc/read.ts";
import { adviceFor, hasCapability } from "../sys/credentials.ts";
import { EVERY_THREAD, OUR_PROGRAMS, PerfEvent, tracepointIds } from "../sys/perf_event.ts";
import { type PerfRecord, PerfRing } from "../sys/perf_ring.ts";
import { CALL_NAMES, type CallName } from "../sysv/calls.ts";

/** A running process, the commands that we start from now on, or the whole machine. */
export type Scope = { pid: number } | "children" | "machine";

const MiB = 2 ** 20;
/** The rings of all processors together, unless there are very many. A call takes 128 bytes. */
const RINGS_BYTES = 16 * MiB;
/** A process that keeps starting threads would never let us finish. */
const THREAD_SEARCHES = 5;

/** Why the kernel refused, in the one line that says what is missing. */
function refusal(error: ShmError): ShmError {
  const because = (why: string): ShmError =>
    new ShmError(error.kind, `Cannot trace: ${why}`, error);
  const isFiltered = /^Seccomp:\s+2/m.test(readProcText("/proc/self/status"));
  if (hasCode(error, "EPERM", "ENOSYS") && isFiltered) {
    return because(
      "a seccomp filter, such as Docker's default profile, refuses perf_event_open; " +
        "trace from the host, or start the container with --cap-add SYS_ADMIN",
    );
  }
  if (hasCode(error, "EPERM", "EACCES")) {
    return because(`the kernel's tracepoints are closed to this user; ${adviceFor("SYS_ADMIN")}`);
  }
  if (hasCode(error, "ENOSYS")) return because("this kernel has no perf events; use strace");
  if (!hasCode(error, "EMFILE")) return error;
  return because('each thread takes 13 descriptors for each processor; raise "ulimit -n"');
}

function findTracepoints(): Map<number, { name: CallName; isEntry: boolean }> {
  const points = [true, false].flatMap((isEntry) => CALL_NAMES.map((name) => ({ name, isEntry })));
  const ids = caught(() =>
    tracepointIds(points.map((at) => `syscalls/sys_${at.isEntry ? "enter" : "exit"}_${at.name}`))
  );
  if (!(ids instanceof ShmError)) return new Map(ids.map((id, index) => [id, points[index]!]));
  const why = ids.kind === "permission"
    ? `tracefs can be neither read nor mounted; ${adviceFor("SYS_ADMIN")}`
    : "this kernel has no tracepoints for system calls (CONFIG_FTRACE_SYSCALLS); use strace";
  throw new ShmError(ids.kind === "permission" ? ids.kind : "failed", `Cannot trace: ${why}`, ids);
}

function onlineCpus(): number[] {
  return Array.from(readProcText("/proc/stat").matchAll(/^cpu(\d+)/gm), ([, cpu]) => Number(cpu));
}

function ringSize(cpus: number): number {
  // Without this, as in a container, the kernel allows about 512 KiB for each processor.
  if (!hasCapability("IPC_LOCK")) return MiB / 4;
  return Math.max(MiB / 8, Math.min(8 * MiB, 2 ** Math.floor(Math.log2(RINGS_BYTES / cpus))));
}

/** Calls and threads have separate rings, so that a count of lost calls counts nothing else. */
interface Processor {
  cpu: number;
  calls: PerfRing;
  threads: PerfRing;
}

export interface Listener {
  onRecord(record: PerfRecord, time: number, isAboutCalls: boolean): void;
  /** Records may be missing after the last one. */
  onOverflow(): void;
  wantsMore(): boolean;
}

export class Recorder implements Disposable {
  /** Entries come before exits. */
  readonly tracepoints: Map<number, { name: CallName; isEntry: boolean }>;
  readonly #resources = new DisposableStack();
  readonly #processors: Processor[];
  readonly #callEvents: PerfEvent[] = [];
  /** One event for each thread that we began with. */
  readonly #roots: PerfEvent[] = [];

  constructor(scope: Scope) {
    try {
      const cpus = onlineCpus();
      const size = ringSize(cpus.length);
      this.#processors = cpus.map((cpu) => ({
        cpu,
        calls: this.#resources.use(new PerfRing(cpu, size)),
        threads: this.#resources.use(new PerfRing(cpu, Math.max(MiB / 16, size / 8))),
      }));
      this.tracepoints = findTracepoints();
      if (typeof scope === "object") this.#followProcess(scope.pid);
      else this.#follow(scope === "machine" ? EVERY_THREAD : OUR_PROGRAMS);
    } catch (error) {
      this.#resources.dispose();
      const isExplained = !(error instanceof ShmError) || error.message.startsWith("Cannot trace");
      throw isExplained ? error : refusal(error);
    }
  }

  /** Whether nothing is left to trace. */
  get hasEnded(): boolean {
    return this.#roots.every((event) => event.hasEnded);
  }

  /** Passes on the records made so far, oldest first. Gives false if the listener had enough. */
  read(listener: Listener): boolean {
    const rings = this.#processors.flatMap(({ calls, threads }) => [calls, threads]);
    // A thread may move between processors while we look at them one by one. Whatever came before
    // a record of the first look is surely there at the second.
    const due = rings.map((ring) => ring.written());
    const cursors = rings
      .map((ring, at) => ({ ring, due: due[at]!, end: ring.written(), isCalls: at % 2 === 0 }))
      .filter(({ ring, end }) => ring.position < end)
      .map((cursor) => ({ ...cursor, time: cursor.ring.nextTime() }));
    const isDone = (): boolean => cursors.every(({ ring, due }) => ring.position >= due);
    while (!isDone() && listener.wantsMore()) {
      const next = cursors.reduce((oldest, other) => other.time < oldest.time ? other : oldest);
      const { ring, time } = next;
      listener.onRecord(ring.take(), time, next.isCalls);
      if (ring.passesOverflow()) listener.onOverflow();
      next.time = ring.position < next.end ? ring.nextTime() : Infinity;
    }
    for (const { ring } of cursors) {
      ring.release();
      if (ring.passesOverflow()) listener.onOverflow();
    }
    return isDone();
  }

  /** Stops recording calls, and gives how many entries and exits there were, recorded or not. */
  stop(): number {
    return this.#callEvents.reduceRight((sum, event) => sum + event.stop(), 0);
  }

  [Symbol.dispose](): void {
    this.#resources.dispose();
  }

  #followProcess(pid: number): void {
    const seen = new Set<number>();
    for (let search = 0; search < THREAD_SEARCHES; search++) {
      for (const tid of tolerate(UNAVAILABLE, () => listPids(`/proc/${pid}/task`)) ?? []) {
        if (!seen.has(tid)) tolerate(["ESRCH"], () => this.#follow(tid));
        seen.add(tid);
      }
    }
    if (this.#roots.length > 0) return;
    throw new ShmError("not-found", `Cannot trace process ${pid}: no such process is running`);
  }

  #follow(thread: number): void {
    const start = (subject: number | "threads", cpu: number, ring: PerfRing): PerfEvent => {
      // A command's birth, which tells its namespace, comes before its exec.
      const target = subject === "threads" && thread === OUR_PROGRAMS ? Deno.pid : thread;
      const event = this.#resources.use(new PerfEvent(subject, target, cpu));
      event.start(ring.owner);
      return event;
    };
    const [root] = this.#processors.map(({ cpu, threads }) => start("threads", cpu, threads));
    this.#roots.push(root!);
    for (const id of this.tracepoints.keys()) {
      for (const { cpu, calls } of this.#processors) this.#callEvents.push(start(id, cpu, calls));
    }
  }
}
