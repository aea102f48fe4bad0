// Stands in for a command while it runs: it gets our signals, and we stop when it stops.

import { Child, childEvents, type Inheritance, type Termination } from "../sys/child.ts";
import { foregroundGroup, giveTerminalTo, processGroupOf } from "../sys/process.ts";
import {
  hasSignal,
  maskOf,
  type ReceivedSignal,
  resendSignal,
  SIGNAL,
  stopBy,
  takePendingSignals,
  takeSignal,
} from "../sys/signals.ts";
import { GroupWitness } from "./group_witness.ts";

const STOP_REQUESTS = maskOf(SIGNAL.SIGTSTP, SIGNAL.SIGTTIN, SIGNAL.SIGTTOU);
/** From the kernel, these always go to a whole group. That holds even with no witness. */
const TERMINAL_SIGNALS = STOP_REQUESTS | maskOf(SIGNAL.SIGINT, SIGNAL.SIGQUIT, SIGNAL.SIGWINCH);

/** A signal that only the witness was sent, as by `pkill -P`, must not hide a later one of ours. */
const WITNESS_CHECK_MS = 250;

/** News of our children, or the result of a write of ours. */
function isOurOwn({ number, sender }: ReceivedSignal): boolean {
  return sender === Deno.pid || (number === SIGNAL.SIGCHLD && sender === undefined);
}

export class Supervisor implements Disposable {
  readonly pid: number;
  #witness: GroupWitness;
  #termination: Termination | undefined;
  #stoppedBy: number | undefined;
  #askedToStop = false;
  #witnessCheckDue = 0;

  /** Starts the command. */
  constructor(command: string[], inheritance: Inheritance) {
    using starting = new DisposableStack();
    this.#witness = starting.use(new GroupWitness());
    // The witness must not vouch for a signal that came before the command did.
    const early = takePendingSignals().filter((signal) => !isOurOwn(signal));
    this.pid = Child.spawn(command, inheritance).pid;
    this.#witness.guard(this.pid);
    for (const signal of early) resendSignal(this.pid, signal);
    starting.move();
  }

  /**
   * Waits up to this long for something to happen, and if it does, calls `atOnce` before anything
   * else. Gives how the command ended, if it has.
   */
  attend(waitMs: number, atOnce: () => void): Termination | undefined {
    const first = takeSignal(waitMs);
    if (first) atOnce();
    if (!first && performance.now() < this.#witnessCheckDue) return undefined;
    this.#passOn(first ? [first, ...takePendingSignals()] : []);
    this.#noteChildEvents();
    if (this.#termination) return this.#termination;
    if (this.#stoppedBy !== undefined) this.#stopToo(this.#stoppedBy);
    return undefined;
  }

  [Symbol.dispose](): void {
    this.#witness[Symbol.dispose]();
  }

  #passOn(signals: ReceivedSignal[]): void {
    this.#witnessCheckDue = performance.now() + WITNESS_CHECK_MS;
    let sentToGroup = 0n;
    // A pending signal cannot be taken from a witness, so one that has seen any is replaced.
    while (this.#witness.seen() !== 0n) {
      using old = this.#witness;
      this.#witness = new GroupWitness();
      this.#witness.guard(this.pid);
      sentToGroup |= old.seen();
      signals.push(...takePendingSignals());
    }
    for (const signal of signals) {
      if (isOurOwn(signal)) continue;
      const { number, sender } = signal;
      if (hasSignal(STOP_REQUESTS, number)) this.#askedToStop = true;
      if (number === SIGNAL.SIGCONT) this.#askedToStop = false;
      const fromTerminal = sender === undefined && hasSignal(TERMINAL_SIGNALS, number);
      if (fromTerminal || hasSignal(sentToGroup, number)) this.#passOnToOwnGroup(signal);
      else resendSignal(this.pid, signal);
    }
  }

  /** A command that has made a group of its own, as timeout does, has missed what ours was sent. */
  #passOnToOwnGroup(signal: ReceivedSignal): void {
    const group = processGroupOf(this.pid);
    if (group === this.pid) resendSignal(-group, signal);
  }

  #noteChildEvents(): void {
    for (const { pid, ended, stoppedBy } of childEvents()) {
      if (ended) this.#witness.noteReaped(pid);
      if (pid !== this.pid) continue;
      this.#termination = ended;
      this.#stoppedBy = stoppedBy;
    }
  }

  /** Lets our caller's shell see the job stop. Returns once we are continued. */
  #stopToo(signal: number): void {
    const group = processGroupOf(this.pid);
    const hadTerminal = foregroundGroup() === group;
    // Whoever sends SIGSTOP to the command alone will continue it alone, and we would sleep on.
    if (signal === SIGNAL.SIGSTOP && !this.#askedToStop && !hadTerminal) return;
    this.#stoppedBy = undefined;
    this.#askedToStop = false;
    stopBy(signal);
    // "fg" gives the terminal to our group, which an interactive shell has left.
    if (hadTerminal && foregroundGroup() === processGroupOf(0)) giveTerminalTo(group);
  }
}
