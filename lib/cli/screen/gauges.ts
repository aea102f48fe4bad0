// The bars at the top of the screen, which show how near each limit is.

import { shmPath } from "../../memfile/refs.ts";
import type { Limit } from "../../sysv/limits.ts";
import { cyan, green, type Paint, red, yellow } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize } from "../terminal/humanize.ts";
import { textWidth, truncate } from "../terminal/text_width.ts";
import type { Sample, Surveyed } from "./sample.ts";

export const LABEL_WIDTH = 11;
const MAX_LABEL_WIDTH = 20;
const MAX_GAUGE_WIDTH = 100;

interface Gauge {
  label: string;
  used: number;
  /** 0 if there is none. */
  limit: number;
  show(amount: number): string;
}

function colorFor(share: number): Paint {
  if (share >= 0.9) return red;
  return share >= 0.7 ? yellow : green;
}

/** As in htop, the figures lie over the right end of the bar. */
function draw({ label, used, limit, show }: Gauge, width: number): string {
  const name = truncate(printable(label), MAX_LABEL_WIDTH - 1);
  const caption = name + " ".repeat(Math.max(1, LABEL_WIDTH - textWidth(name)));
  const cells = Math.max(0, Math.min(width, MAX_GAUGE_WIDTH) - textWidth(caption) - 2);
  const figures = truncate(
    limit > 0 ? `${show(used)} of ${show(limit)}` : `${show(used)}, no limit`,
    cells,
  );
  const share = limit > 0 ? Math.min(1, used / limit) : 0;
  const filled = Math.ceil(share * cells);
  const text = "|".repeat(filled).padEnd(cells).slice(0, cells - figures.length) + figures;
  const paint = colorFor(share);
  return `${cyan(caption)}[${paint(text.slice(0, filled))}${text.slice(filled)}]`;
}

function gaugeOf(label: string, { used, limit, unlimited, unit }: Limit): Gauge {
  return {
    label,
    used: Number(used),
    limit: unlimited ? 0 : Number(limit),
    show: unit === "bytes" ? humanSize : String,
  };
}

/** A line for System V and one for the rest. A narrow screen gets only the first gauge of each. */
export function drawGauges(
  surveyed: Surveyed | undefined,
  { shared, total }: Sample["memory"],
  width: number,
): string[] {
  const { limits, devShm } = surveyed ?? {};
  const others: Gauge[] = [{ label: "All shared", used: shared, limit: total, show: humanSize }];
  if (devShm) {
    others.unshift({ label: shmPath(), used: devShm.used, limit: devShm.size, show: humanSize });
  }
  const rows = [others];
  if (limits) {
    rows.unshift([gaugeOf("SysV ids", limits.shmmni), gaugeOf("SysV size", limits.shmall)]);
  }
  const across = width >= 76 ? 2 : 1;
  const each = Math.floor((width - 2 * (across - 1)) / across);
  return rows.map((gauges) => gauges.slice(0, across).map((gauge) => draw(gauge, each)).join("  "));
}
