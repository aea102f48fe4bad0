// The bars at the top of the screen, which show how near each limit is.

import type { Limit } from "../../sysv/limits.ts";
import { cyan, green, type Paint, red, yellow } from "../terminal/color.ts";
import { humanSize } from "../terminal/humanize.ts";
import { truncate } from "../terminal/text_width.ts";
import type { NamespaceLimits, Sample } from "./sample.ts";

const LABEL_WIDTH = 10;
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
  const cells = Math.max(0, Math.min(width, MAX_GAUGE_WIDTH) - LABEL_WIDTH - 2);
  const figures = truncate(
    limit > 0 ? `${show(used)} of ${show(limit)}` : `${show(used)}, no limit`,
    cells,
  );
  const share = limit > 0 ? Math.min(1, used / limit) : 0;
  const filled = Math.ceil(share * cells);
  const text = "|".repeat(filled).padEnd(cells).slice(0, cells - figures.length) + figures;
  const paint = colorFor(share);
  return `${cyan(label.padEnd(LABEL_WIDTH))}[${paint(text.slice(0, filled))}${text.slice(filled)}]`;
}

function gaugeOf(label: string, { used, limit, unlimited, unit }: Limit): Gauge {
  return {
    label,
    used: Number(used),
    limit: unlimited ? 0 : Number(limit),
    show: unit === "bytes" ? humanSize : String,
  };
}

/** Two lines. A narrow screen gets only the two limits that are soonest met. */
export function drawGauges(
  { limits, devShm }: NamespaceLimits,
  { shared, total }: Sample["memory"],
  width: number,
): string[] {
  const rows: Gauge[][] = [
    [gaugeOf("SysV ids", limits.shmmni), gaugeOf("SysV size", limits.shmall)],
    [
      { label: "/dev/shm", used: devShm?.used ?? 0, limit: devShm?.size ?? 0, show: humanSize },
      { label: "All shared", used: shared, limit: total, show: humanSize },
    ],
  ];
  const across = width >= 76 ? 2 : 1;
  const each = Math.floor((width - 2 * (across - 1)) / across);
  return rows.map((gauges) => gauges.slice(0, across).map((gauge) => draw(gauge, each)).join("  "));
}
