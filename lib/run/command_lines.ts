// Remembers the command lines of new processes. A test often makes a segment just before it exits,
// so it has gone by the time that a sample shows the segment.

import { namespaceOf, tryOpenProc } from "../proc/read.ts";
import { commandLineOf } from "../process/holder_details.ts";
import { splitPath } from "../sys/directory.ts";
import { newestPid } from "../sys/gauges.ts";
import { commandName } from "../sys/proc_scan.ts";
import { Budget } from "./budget.ts";

/** Untrusted text. */
export interface Program {
  name: string;
  /** A process has none while it executes a program, or once it has exited. */
  commandLine: string | null;
}

interface Remembered extends Program {
  firstReadAt: number;
  /** It may yet execute another program, so it is read again each time that its age doubles. */
  nextReadAt: number;
}

/** Of the pids that were given out since the last sample, only the newest are tried. */
const MOST_PER_SAMPLE = 32;
const MAX_NAME = 15;
const MAX_COMMAND_LINE = 4096;
/** How many processes that have ended are remembered. */
const MOST_ENDED = 256;

/** Undefined if it has gone. */
function readProgram(pid: number, known?: Program): Program | undefined {
  const name = commandName(pid);
  if (name === undefined) return undefined;
  const earlier = name === known?.name ? known.commandLine : null;
  return { name, commandLine: commandLineOf(pid) ?? earlier };
}

export class CommandLines implements Disposable {
  /** When a new process was last seen. */
  lastStartAt = 0;
  readonly #loadavg = tryOpenProc("/proc/loadavg");
  readonly #namespace = namespaceOf("thread-self", "ipc");
  readonly #budget = new Budget();
  readonly #running = new Map<number, Remembered>();
  readonly #ended = new Map<number, Program>();
  #newest = this.#loadavg ? newestPid(this.#loadavg) : 0;
  #nextReadAt = Infinity;

  /** For the command itself, which may end before any sample. */
  rememberCommand(pid: number, argv: string[]): void {
    const commandLine = argv.join(" ").slice(0, MAX_COMMAND_LINE).toWellFormed();
    const name = splitPath(argv[0]!).name.slice(0, MAX_NAME).toWellFormed();
    this.#remember(pid, { name, commandLine }, performance.now());
  }

  sample(now: number): void {
    const newest = this.#loadavg ? newestPid(this.#loadavg) : 0;
    if (newest === this.#newest && now < this.#nextReadAt) return;
    if (!this.#budget.allows(now)) return;
    this.#budget.spend(now, () => {
      if (now >= this.#nextReadAt) this.#readAgain(now);
      this.#readNew(newest, now);
    });
  }

  of(pid: number): Program | undefined {
    const known = this.#running.get(pid) ?? this.#ended.get(pid);
    return readProgram(pid, known) ?? known;
  }

  [Symbol.dispose](): void {
    this.#loadavg?.close();
  }

  #remember(pid: number, program: Program, now: number): void {
    this.#running.set(pid, { ...program, firstReadAt: now, nextReadAt: now });
    this.#nextReadAt = now;
    this.lastStartAt = now;
  }

  #readNew(newest: number, now: number): void {
    // Pids wrap around.
    const last = newest < this.#newest ? 0 : this.#newest;
    this.#newest = newest;
    for (let pid = Math.max(last, newest - MOST_PER_SAMPLE) + 1; pid <= newest; pid++) {
      if ((namespaceOf(pid, "ipc") ?? this.#namespace) !== this.#namespace) continue;
      const program = readProgram(pid, this.#running.get(pid));
      if (program) this.#remember(pid, program, now);
    }
  }

  #readAgain(now: number): void {
    this.#nextReadAt = Infinity;
    for (const [pid, known] of this.#running) {
      if (now >= known.nextReadAt) {
        const program = readProgram(pid, known);
        if (!program) {
          this.#noteEnd(pid, known);
          continue;
        }
        Object.assign(known, program);
        known.nextReadAt = now + (now - known.firstReadAt);
      }
      this.#nextReadAt = Math.min(this.#nextReadAt, known.nextReadAt);
    }
  }

  #noteEnd(pid: number, program: Program): void {
    this.#running.delete(pid);
    this.#ended.set(pid, program);
    if (this.#ended.size > MOST_ENDED) this.#ended.delete(this.#ended.keys().next().value!);
  }
}
