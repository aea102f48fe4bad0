import { plural } from "../../format.ts";
import { nameHolders } from "../../process/holders.ts";
import type { MountUsage, Usage } from "../../usage/account.ts";
import { fullnessWarning } from "../../usage/fullness.ts";
import type { Share } from "../../usage/ledger.ts";
import { bold, cyan, dim, type Paint, red, yellow } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { humanSize, percent } from "../terminal/humanize.ts";
import { stdout } from "../terminal/output.ts";
import { textWidth, truncate } from "../terminal/text_width.ts";

export interface UsageLayout {
  bytes: boolean;
  /** How many rows a list may have. */
  most: number;
}

interface Row {
  name: string;
  memory: number;
  /** What the bar and the share are a part of. */
  whole: number;
  remark?: string;
  paint?: Paint;
}

export type Section = [title: string, rows: Row[]];

const MEANINGS = {
  sysv: "System V segments",
  posix: "files in /dev/shm",
  memfd: "memfd_create",
  anon: "shared anonymous mappings",
  tmpfs: "other tmpfs mounts",
};
const EIGHTHS = " ▏▎▍▌▋▊▉";
const MOST_NAME_WIDTH = 44;

function amount(bytes: number, layout: UsageLayout): string {
  return layout.bytes ? String(bytes) : humanSize(bytes);
}

function bar(share: number, cells: number): string {
  const eighths = Math.min(8 * cells, share > 0 ? Math.max(1, Math.round(share * cells * 8)) : 0);
  return ("█".repeat(eighths >> 3) + EIGHTHS[eighths & 7]).slice(0, cells).padEnd(cells);
}

function largest(
  shares: (Share & { remark?: string })[],
  whole: number,
  { most }: UsageLayout,
): Row[] {
  const rows = shares.map((share) => ({ ...share, whole }));
  if (rows.length <= most) return rows;
  const rest = rows.splice(most - 1);
  return [...rows, {
    name: `${rest.length} more`,
    memory: rest.reduce((sum, { memory }) => sum + memory, 0),
    whole,
    paint: dim,
  }];
}

export function familySection({ families, total, unattributed, complete }: Usage): Section {
  const rows = Object.entries(families).map(([name, memory]): Row => (
    { name, memory, whole: total, remark: MEANINGS[name as keyof typeof families] }
  ));
  const remark = complete ? "GPU buffers, or out of sight" : "includes what you may not see";
  return ["FAMILY", [...rows, {
    name: "unattributed",
    memory: unattributed,
    whole: total,
    remark,
    paint: dim,
  }]];
}

function pathOf({ path, target }: MountUsage): string {
  return target === null ? path : `${path} of pid ${target}`;
}

export function mountSection({ mounts }: Usage, layout: UsageLayout): Section {
  const urgent = (mount: MountUsage): boolean => fullnessWarning("", mount) !== undefined;
  const always = (mount: MountUsage): boolean =>
    urgent(mount) || (mount.family === "posix" && mount.target === null);
  const shown = layout.most === Infinity
    ? mounts
    : [...mounts.filter(always), ...mounts.filter((mount) => !always(mount) && mount.used > 0)]
      .slice(0, layout.most);
  return [
    "MOUNT",
    shown.map((mount) => ({
      name: pathOf(mount),
      memory: mount.used,
      whole: mount.size,
      remark: mount.size > 0 ? `of ${amount(mount.size, layout)}` : "with no limit",
      paint: urgent(mount) ? red : undefined,
    })),
  ];
}

function unheldRow({ unheld, total }: Usage): Row {
  return {
    name: "(unheld)",
    memory: unheld,
    whole: total,
    remark: "held by nobody",
    paint: yellow,
  };
}

export function processSection(usage: Usage, layout: UsageLayout): Section {
  const shares = usage.processes.map(({ name, pid, memory, holds }) => (
    {
      name: `${name}[${pid}]`,
      memory,
      remark: holds > memory ? `its share of ${amount(holds, layout)}` : "",
    }
  ));
  return ["PROCESS", [...largest(shares, usage.total, layout), unheldRow(usage)]];
}

/** A server's many processes share its memory, so one screen tells more with them together. */
export function programSection(usage: Usage, layout: UsageLayout): Section {
  const shares = [...Map.groupBy(usage.processes, ({ name }) => name)].map(([name, processes]) => ({
    name,
    memory: processes.reduce((sum, { memory }) => sum + memory, 0),
    remark: processes.length > 1 ? plural(processes.length, "process") : `pid ${processes[0]!.pid}`,
  }));
  return ["PROCESS", [
    ...largest(shares.sort((a, b) => b.memory - a.memory), usage.total, layout),
    unheldRow(usage),
  ]];
}

export function shareSection(
  title: string,
  shares: Share[],
  total: number,
  layout: UsageLayout,
): Section {
  return [title, largest(shares, total, layout)];
}

/** The sections share their columns. Bars are for terminals. */
export function printSections(sections: Section[], layout: UsageLayout): void {
  const rows = sections.flatMap(([, rows]) => rows);
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
  const width = stdout.width();
  const names = Math.min(
    widest([...rows.map(({ name }) => printable(name)), ...sections.map(([title]) => title)]),
    stdout.isTerminal()
      ? (sections.length > 1 ? MOST_NAME_WIDTH / 2 : Math.max(MOST_NAME_WIDTH, width - 40))
      : Infinity,
  );
  const amounts = widest(["MEMORY", ...rows.map(({ memory }) => amount(memory, layout))]);
  const remarks = widest(rows.map(({ remark }) => remark ?? ""));
  const cells = stdout.isTerminal()
    ? Math.max(10, Math.min(50, width - names - amounts - remarks - 14))
    : 0;
  for (const [title, rows] of sections) {
    stdout.line(bold(`${title.padEnd(names)}  ${"MEMORY".padStart(amounts)}   SHARE`));
    for (const { name, memory, whole, remark = "", paint = cyan } of rows) {
      const label = truncate(printable(name), names);
      const figures = `${amount(memory, layout).padStart(amounts)}  ${
        (whole > 0 ? percent(memory / whole) : "-").padStart(6)
      }`;
      const drawn = cells > 0 ? `${paint(bar(whole && memory / whole, cells))} ` : "";
      const tail = truncate(remark, width - names - amounts - cells - 13);
      stdout.line(
        `${label}${" ".repeat(names - textWidth(label))}  ${figures}  ${drawn}${tail && dim(tail)}`
          .trimEnd(),
      );
    }
  }
}

/** What needs saying about the mounts: which are full, and which have bytes that `ls` cannot show. */
export function printMountRemarks({ mounts }: Usage, layout: UsageLayout): void {
  for (const mount of mounts) {
    const warning = fullnessWarning(pathOf(mount), mount);
    if (warning) stdout.line(red(printable(warning)));
  }
  const losing = mounts.filter(({ unlinked }) => unlinked > 0).sort((a, b) =>
    b.unlinked - a.unlinked
  );
  for (const mount of losing.slice(0, layout.most)) {
    const holders = nameHolders(null, mount.unlinkedHolders) || "something not visible from here";
    stdout.line(
      yellow(
        printable(
          `${amount(mount.unlinked, layout)} of ${
            pathOf(mount)
          } is unlinked, and held by ${holders}`,
        ),
      ),
    );
  }
}

export function printTotal({ total, huge, excess }: Usage, layout: UsageLayout): void {
  const parts = [
    `Shared memory: ${amount(total, layout)}`,
    huge > 0 && `and ${amount(huge, layout)} in huge pages`,
    excess >= 2 ** 20 && `and ${amount(excess, layout)} more of the files below is in swap`,
  ];
  stdout.line(bold(parts.filter(Boolean).join(", ")));
}
