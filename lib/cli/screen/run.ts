import { suspendJob } from "../../sys/process.ts";
import { ENDING_SIGNALS, exitCodeFor, onSignals } from "../signals.ts";
import type { App } from "./app.ts";
import { parseKeys } from "./keys.ts";
import { Terminal } from "./terminal.ts";

/** Runs the screen until it is quit, and gives the exit code. Every way out restores the terminal. */
export async function runScreen(app: App, interval: number): Promise<number> {
  const { promise, resolve: quit, reject } = Promise.withResolvers<number>();
  using _ending = onSignals(ENDING_SIGNALS, (signal) => quit(exitCodeFor(signal)));
  using terminal = new Terminal();
  using timers = new DisposableStack();
  let working: ReturnType<typeof setTimeout> | undefined;

  const update = (change: () => void): void => {
    if (timers.disposed) return;
    try {
      change();
      terminal.draw(app.render(terminal.size()));
      clearTimeout(working);
      if (app.busy) working = setTimeout(() => update(() => app.work()));
    } catch (error) {
      reject(error);
    }
  };
  const suspend = (): void => {
    terminal.leave();
    suspendJob();
    terminal.enter();
  };
  const redraw = (): void => {
    app.refresh();
    terminal.clear();
  };
  const press = (key: string): void => {
    if (key === "suspend") suspend();
    else if (key === "redraw") redraw();
    else if (key === "interrupt") quit(exitCodeFor("SIGINT"));
    else if (!app.press(key, terminal.size())) quit(0);
  };
  const readKeys = async (): Promise<void> => {
    const buffer = new Uint8Array(1024);
    const decoder = new TextDecoder();
    for (;;) {
      const count = await Deno.stdin.read(buffer);
      if (count === null) return;
      const keys = parseKeys(decoder.decode(buffer.subarray(0, count), { stream: true }));
      update(() => keys.forEach(press));
    }
  };

  using _resize = onSignals(["SIGWINCH"], () => update(() => terminal.clear()));

  timers.adopt(setInterval(() => update(() => app.refresh()), interval * 1000), clearInterval);
  update(() => {});
  // Input ends or fails only when the terminal has hung up.
  const hangUp = (): void => quit(exitCodeFor("SIGHUP"));
  readKeys().then(hangUp, hangUp);
  return await promise;
}
