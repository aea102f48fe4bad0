// Listens for signals, and puts off those that would end us while there is work to tidy up.

import { Interrupted } from "../error.ts";
import { SIGNAL } from "../sys/signals.ts";

export const ENDING_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;
export type EndingSignal = typeof ENDING_SIGNALS[number];

/** The exit code that a shell gives for death by this signal. */
export function exitCodeFor(signal: EndingSignal): number {
  return 128 + SIGNAL[signal];
}

export function onSignals<S extends Deno.Signal>(
  signals: readonly S[],
  handle: (signal: S) => void,
): Disposable {
  const listeners = new DisposableStack();
  for (const signal of signals) {
    const listener = (): void => handle(signal);
    Deno.addSignalListener(signal, listener);
    listeners.defer(() => Deno.removeSignalListener(signal, listener));
  }
  return listeners;
}

export function sleep(seconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, seconds * 1000));
}

const LISTEN_EVERY_MS = 50;

/**
 * For work that must tidy up: puts off a signal until `check`, which then throws. Other commands
 * leave signals alone, and die at once.
 */
export function deferSignals(): Disposable & { check(): Promise<void> } {
  let received: EndingSignal | undefined;
  let lastListened = performance.now();
  const listeners = onSignals(ENDING_SIGNALS, (signal) => {
    received = signal;
  });
  return {
    async check(): Promise<void> {
      if (performance.now() - lastListened > LISTEN_EVERY_MS) {
        // Listeners run only when the event loop turns.
        await sleep(0);
        lastListened = performance.now();
      }
      if (received) throw new Interrupted(exitCodeFor(received));
    },
    [Symbol.dispose]: () => listeners[Symbol.dispose](),
  };
}
