// The main screen as plain text, for a pipe or a log.

import { stdout } from "../terminal/output.ts";
import { Overview } from "./overview.ts";
import type { Coverage } from "./sampler.ts";
import { StatusLine } from "./status_line.ts";

const WIDTH_IN_A_PIPE = 100;

/** `interval` is in seconds. */
export async function printScreens(
  coverage: Coverage,
  count: number,
  interval: number,
): Promise<void> {
  const overview = new Overview(new StatusLine(), coverage);
  const width = stdout.width() === Infinity ? WIDTH_IN_A_PIPE : stdout.width();
  for (let printed = 0; printed < count; printed++) {
    if (printed > 0) {
      await new Promise((resolve) => setTimeout(resolve, interval * 1000));
      overview.refresh();
      stdout.line("");
    }
    for (const line of overview.renderWhole(width)) stdout.line(line);
    stdout.flush();
  }
}
