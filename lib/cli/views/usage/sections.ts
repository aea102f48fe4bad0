// The lists of sums: by family, mount, process, owner, container and cgroup.

import { plural } from "../../../format.ts";
import type { Usage } from "../../../usage/account.ts";
import type { MountUsage } from "../../../usage/accountant.ts";
import type { ContainerUsage } from "../../../usage/container_usage.ts";
import { largestFirst, type Share, sumOfFamilies } from "../../../usage/ledger.ts";
import { bold, cyan, dim, type Paint, red, yellow } from "../../terminal/color.ts";
import { printable } from "../../terminal/escape.ts";
import { percent } from "../../terminal/humanize.ts";
import { stdout } from "../../terminal/output.ts";
import { textWidth, truncate } from "../../terminal/text_width.ts";
import { placeOf } from "../tight_limit.ts";
import { amount, pad, type Page, shorten, widest } from "./page.ts";

interface Row extends Share {
  /** What the bar and the share are a part of. */
  whole: number;
  remark?: string;
  paint?: Paint;
}

export interface Section {
  title: string;
  rows: Row[];
}

const MEANINGS = {
  sysv: "System V segments",
  posix: "files in /dev/shm",
  memfd: "files made by memfd_create",
  anon: "shared anonymous mappings",
  tmpfs: "files on other tmpfs mounts",
};
const EIGHTHS = " ▏▎▍▌▋▊▉";
/** In a pipe, a longer name pushes only its own row to the right. */
const MOST_PADDING = 44;
const BAR_CELLS = { least: 10, most: 30 };

function wholeOf({ container, total }: Usage): number {
  return container?.memory ?? total;
}

function rowsOf(shares: Omit<Row, "whole">[], whole: number): Row[] {
  return shares.map((share) => ({ ...share, whole }));
}

export function familySection(usage: Usage): Section {
  const whole = wholeOf(usage);
  const rows = Object.entries(usage.families).map(([name, memory]): Row => (
    { name, memory, whole, remark: MEANINGS[name as keyof typeof MEANINGS] }
  ));
  if (!usage.container) {
    const remark = usage.complete
      ? "in no visible file or segment"
      : "includes what you may not see";
    rows.push({ name: "unattributed", memory: usage.unattributed, whole, remark, paint: dim });
  }
  return { title: "FAMILY", rows };
}

export function urgentMounts({ mounts, tightLimits }: Usage): MountUsage[] {
  return mounts.filter((mount) =>
    tightLimits.some(({ of, target }) => of === mount.path && target === mount.target)
  );
}

export function mountSection(mounts: MountUsage[], usage: Usage, page: Page): Section {
  const urgent = urgentMounts(usage);
  const rows = mounts.map((mount) => ({
    name: placeOf(mount.path, mount.target),
    memory: mount.used,
    whole: mount.size,
    remark: mount.size > 0 ? `of ${amount(mount.size, page)}` : "with no limit",
    paint: urgent.includes(mount) ? red : undefined,
  }));
  return { title: "MOUNT", rows };
}

function rowsWithoutHolders(usage: Usage): Row[] {
  const whole = wholeOf(usage);
  const rows = [
    {
      name: "(no process)",
      memory: usage.unheld,
      whole,
      remark: "not open or mapped",
      paint: yellow,
    },
    {
      name: "(none seen)",
      memory: usage.unseen,
      whole,
      remark: "its holders cannot be seen",
      paint: dim,
    },
  ];
  return rows.filter(({ memory }) => memory > 0);
}

export function processSection(usage: Usage, page: Page): Section {
  const shares = usage.processes.map(({ name, pid, memory, holds }) => ({
    name: `${name}[${pid}]`,
    memory,
    remark: holds > memory ? `its share of ${amount(holds, page)}` : "",
  }));
  const rows = [...rowsOf(shares, wholeOf(usage)), ...rowsWithoutHolders(usage)];
  return { title: "PROCESS", rows };
}

/** A server's many processes share its memory, so a few rows tell more with them together. */
export function programSection(usage: Usage, most: number): Section {
  const shares = [...Map.groupBy(usage.processes, ({ name }) => name)].map(([name, processes]) => ({
    name,
    memory: processes.reduce((sum, { memory }) => sum + memory, 0),
    remark: processes.length > 1 ? plural(processes.length, "process") : `pid ${processes[0]!.pid}`,
  }));
  const rows = largestFirst<Omit<Row, "whole">>([...shares, ...rowsWithoutHolders(usage)]);
  return { title: "PROCESS", rows: rowsOf(rows.slice(0, most), wholeOf(usage)) };
}

function describeCgroup({ charged, limit, limitKind }: ContainerUsage, page: Page): string[] {
  const size = amount(limit ?? 0, page);
  const wordings = {
    own: `limit ${size}`,
    parent: `parent's limit ${size}`,
    none: "no limit",
    unknown: "limit unknown",
  };
  const facts = [wordings[limitKind]];
  if (charged !== null) facts.push(`charged ${amount(charged, page)}`);
  return facts;
}

export function containerSection(usage: Usage, page: Page): Section {
  const shares = usage.containers.map((container) => {
    const absent = usage.complete ? "not running" : "no visible process";
    const process = container.pid === null ? absent : `pid ${container.pid}`;
    const remark = [process, ...describeCgroup(container, page)].join(", ");
    return { name: container.name, memory: container.memory, remark };
  });
  const inFamilies = sumOfFamilies(usage.families);
  const memory = shares.reduce((rest, share) => rest - share.memory, inFamilies);
  if (memory > 0) shares.push({ name: usage.container ? "(here)" : "(host)", memory, remark: "" });
  return { title: "CONTAINER", rows: rowsOf(shares, wholeOf(usage)) };
}

export function shareSection(title: string, shares: Share[], whole: number): Section {
  return { title, rows: rowsOf(shares, whole) };
}

function bar(share: number, cells: number): string {
  const eighths = Math.min(8 * cells, share > 0 ? Math.max(1, Math.round(share * cells * 8)) : 0);
  return ("█".repeat(eighths >> 3) + EIGHTHS[eighths & 7]).slice(0, cells).padEnd(cells);
}

/** The sections share their columns, and each follows an empty line. Bars are for terminals. */
export function printSections(sections: Section[], page: Page): void {
  const all = sections.flatMap(({ rows }) => rows);
  const amounts = widest(["MEMORY", ...all.map(({ memory }) => amount(memory, page))]);
  const remarks = widest(all.map(({ remark }) => remark ?? ""));
  const leastBar = stdout.isTerminal() ? BAR_CELLS.least + 1 : 0;
  const fixed = amounts + "  ".length * 3 + " SHARE".length;
  const room = Math.max(16, page.width - fixed - leastBar - remarks);
  const longest = widest([...all.map(({ name }) => printable(name)), "CONTAINER"]);
  const names = Math.min(longest, room === Infinity ? MOST_PADDING : room);
  const spare = page.width - fixed - names - remarks - 1;
  const cells = stdout.isTerminal()
    ? Math.max(BAR_CELLS.least, Math.min(BAR_CELLS.most, spare))
    : 0;
  for (const { title, rows } of sections) {
    page.print("");
    page.print(bold(`${pad(title, names)}  ${"MEMORY".padStart(amounts)}   SHARE`));
    for (const { name, memory, whole, remark = "", paint = cyan } of rows) {
      const label = pad(shorten(printable(name), room), names);
      const share = whole > 0 ? percent(memory / whole) : "-";
      const start = `${label}  ${amount(memory, page).padStart(amounts)}  ${share.padStart(6)}  `;
      const drawn = cells > 0 ? `${paint(bar(whole && memory / whole, cells))} ` : "";
      const tail = truncate(remark, page.width - textWidth(start) - (cells && cells + 1));
      page.print(`${start}${drawn}${tail && dim(tail)}`.trimEnd());
    }
  }
}
