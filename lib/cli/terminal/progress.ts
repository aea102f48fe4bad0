import type { OnProgress } from "../../dump/progress.ts";
import { humanDuration, humanSize, percent } from "./humanize.ts";
import { showStatus } from "./output.ts";
import { truncate } from "./text_width.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;

/** Shows how far long work has come, with its rate and the time left, if stderr is a terminal. */
export function startProgress(label: string): Disposable & { update: OnProgress } {
  const enabled = Deno.stderr.isTerminal();
  let started = performance.now();
  let lastOffset = 0;
  let nextDraw = started + QUIET_MS;
  return {
    update(offset, size): void {
      if (!enabled) return;
      const now = performance.now();
      // A second pass, or the next file.
      if (offset < lastOffset) started = now - 1;
      lastOffset = offset;
      if (now < nextDraw) return;
      nextDraw = now + REDRAW_MS;
      const rate = offset / (now - started) * 1000;
      const line = `${label}: ${percent(offset / size)} of ${humanSize(size)}, ` +
        `${humanSize(Math.round(rate))}/s, ${humanDuration((size - offset) / rate)} left`;
      showStatus(truncate(line, (Deno.consoleSize().columns || 80) - 1));
    },
    [Symbol.dispose]: () => showStatus(""),
  };
}
