// Takes signals by number, with their senders. Deno's listeners know neither the real-time signals
// nor who sent one. All of this needs a process whose every thread has the signals blocked.

import { bytesOf, libc } from "./libc.ts";

/** The same on x86-64 and arm64. */
export const SIGNAL = {
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGILL: 4,
  SIGTRAP: 5,
  SIGABRT: 6,
  SIGBUS: 7,
  SIGFPE: 8,
  SIGKILL: 9,
  SIGUSR1: 10,
  SIGSEGV: 11,
  SIGUSR2: 12,
  SIGPIPE: 13,
  SIGALRM: 14,
  SIGTERM: 15,
  SIGSTKFLT: 16,
  SIGCHLD: 17,
  SIGCONT: 18,
  SIGSTOP: 19,
  SIGTSTP: 20,
  SIGTTIN: 21,
  SIGTTOU: 22,
  SIGURG: 23,
  SIGXCPU: 24,
  SIGXFSZ: 25,
  SIGVTALRM: 26,
  SIGPROF: 27,
  SIGWINCH: 28,
  SIGIO: 29,
  SIGPWR: 30,
  SIGSYS: 31,
} as const;

/** glibc keeps 32 and 33 for itself. */
const SIGRTMIN = 34;
const SIG_DFL = 0;
const SIG_BLOCK = 0;
const SIG_UNBLOCK = 1;
const SI_QUEUE = -1;
const SIGSET_BYTES = 128;
const SIGINFO_BYTES = 128;

/** In a mask, bit 0 is signal 1, as in /proc/PID/status. */
export function maskOf(...signals: number[]): bigint {
  return signals.reduce((mask, signal) => mask | 1n << BigInt(signal - 1), 0n);
}

export const ALL_SIGNALS: bigint = BigInt.asUintN(64, ~maskOf(32, 33));

export function hasSignal(mask: bigint, signal: number): boolean {
  return (mask & maskOf(signal)) !== 0n;
}

/** A `sigset_t`. */
export function signalSet(mask: bigint): Uint8Array {
  const set = new BigUint64Array(SIGSET_BYTES / 8);
  set[0] = mask;
  return bytesOf(set);
}

export function signalName(signal: number): string {
  if (signal === SIGRTMIN) return "SIGRTMIN";
  if (signal > SIGRTMIN) return `SIGRTMIN+${signal - SIGRTMIN}`;
  return Object.entries(SIGNAL).find(([, number]) => number === signal)?.[0] ?? `SIG${signal}`;
}

/** For this thread, and for every thread of a program that it executes. */
export function blockAllSignals(): void {
  libc.sigprocmask(SIG_BLOCK, signalSet(ALL_SIGNALS), null);
}

export function restoreDefaultAction(signal: number): void {
  libc.signal(signal, SIG_DFL);
}

/** Lets a signal have its default effect on us. */
export function admitSignal(signal: number): void {
  restoreDefaultAction(signal);
  libc.sigprocmask(SIG_UNBLOCK, signalSet(maskOf(signal)), null);
}

export interface ReceivedSignal {
  number: number;
  /** Undefined if it came from the kernel. */
  sender: number | undefined;
  /** The whole `siginfo_t`, if it was sent with a value. */
  queued: Uint8Array | undefined;
}

const everySignal = signalSet(ALL_SIGNALS);
const info = new Int32Array(SIGINFO_BYTES / 4);
const timeout = new BigInt64Array(2);

/** Takes one pending signal, waiting up to this long for it. */
export function takeSignal(waitMs: number): ReceivedSignal | undefined {
  const ms = Math.max(0, Math.ceil(waitMs));
  timeout[0] = BigInt(Math.floor(ms / 1000));
  timeout[1] = BigInt(ms % 1000 * 1e6);
  const number = libc.sigtimedwait(everySignal, bytesOf(info), bytesOf(timeout));
  if (number === -1) return undefined;
  const code = info[2]!;
  return {
    number,
    sender: code <= 0 ? info[4] : undefined,
    queued: code === SI_QUEUE ? bytesOf(info.slice()) : undefined,
  };
}

export function takePendingSignals(): ReceivedSignal[] {
  const signals: ReceivedSignal[] = [];
  for (let signal = takeSignal(0); signal; signal = takeSignal(0)) signals.push(signal);
  return signals;
}

/** Sends it on, with its value if it has one. A negative pid is a process group. */
export function resendSignal(pid: number, { number, queued }: ReceivedSignal): void {
  if (queued && pid > 0) libc.rt_sigqueueinfo(pid, number, queued);
  else libc.kill(pid, number);
}

/** Stops this process, so that its parent sees this signal as the cause. Returns once continued. */
export function stopBy(signal: number): void {
  libc.kill(Deno.pid, signal);
  admitSignal(signal);
  blockAllSignals();
}

/** Ends this process by a signal, with no core dump. Returns if it cannot, as in process 1. */
export function dieBy(signal: number): void {
  const PR_SET_DUMPABLE = 4;
  // A limit of 0 would not do: the kernel ignores it where cores go to a program.
  libc.prctlNumeric(PR_SET_DUMPABLE, 0, 0, 0, 0);
  admitSignal(signal);
  libc.kill(Deno.pid, signal);
}
