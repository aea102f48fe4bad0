// The lines under the gauges: how the totals have moved since the start, and who has grown most.

import { plural } from "../../format.ts";
import { bold, cyan, type Paint, yellow } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanDuration, humanSize } from "../terminal/humanize.ts";
import { truncate } from "../terminal/text_width.ts";
import { signed } from "./columns.ts";
import { LABEL_WIDTH } from "./gauges.ts";
import type { History } from "./history.ts";
import { byGrowth, type ProcessGroup } from "./process_groups.ts";
import type { Sample } from "./sample.ts";

const MAX_CHART_WIDTH = 60;
/** What the chart leaves for the label and the figures, where it can. */
const TEXT_WIDTH = 48;
const MIN_CHART_WIDTH = 8;

function labelled(label: string, text: string, width: number, paint?: Paint): string {
  const fitted = truncate(printable(text), width - LABEL_WIDTH);
  return cyan(label.padEnd(LABEL_WIDTH)) + (paint?.(fitted) ?? fitted);
}

function chart(history: History, show: (amount: number) => string, width: number): string {
  const bars = Math.max(MIN_CHART_WIDTH, Math.min(MAX_CHART_WIDTH, width - TEXT_WIDTH));
  const change = history.change === 0 ? "no change" : signed(history.change, show);
  return `${history.draw(bars).padEnd(bars)}  ${show(history.latest)}, ${change}`;
}

function describeGain({ label, gained }: ProcessGroup): string {
  const gains = [];
  if (gained.bytes > 0) gains.push(humanSize(gained.bytes));
  if (gained.objects > 0) gains.push(plural(gained.objects, "object"));
  return `${label} gained ${gains.join(" and ")}`;
}

function growing(groups: ProcessGroup[], width: number): string {
  const grown = groups.filter(({ gained }) => gained.bytes > 0 || gained.objects > 0);
  if (grown.length === 0) return labelled("Growing", "nothing since top started", width);
  const text = grown.sort(byGrowth).slice(0, 3).map(describeGain).join("; ");
  return labelled("Growing", text, width, (fitted) => bold(yellow(fitted)));
}

export function drawTrends(sample: Sample, groups: ProcessGroup[], width: number): string[] {
  const { history, secondsRun } = sample;
  const memory = `${chart(history.bytes, humanSize, width)} in ${humanDuration(secondsRun)}`;
  return [
    labelled("Memory", memory, width),
    labelled("Objects", chart(history.objects, String, width), width),
    growing(groups, width),
  ];
}
