import { plural } from "../../../format.ts";
import type { HugePages, Usage } from "../../../usage/account.ts";
import type { MountUsage } from "../../../usage/accountant.ts";
import type { CgroupUsage } from "../../../usage/cgroups.ts";
import type { GpuUser } from "../../../usage/gpu.ts";
import { largestFirst, sumOfFamilies, type UsageObject } from "../../../usage/ledger.ts";
import { bold, red } from "../../terminal/color.ts";
import { stdout } from "../../terminal/output.ts";
import { describeTightLimit } from "../tight_limit.ts";
import {
  describeCleanup,
  foldCommand,
  nextCommands,
  planCommand,
  warningsAbout,
} from "./advice.ts";
import { printObjects } from "./objects.ts";
import { amount, type Page, printParagraph } from "./page.ts";
import {
  containerSection,
  familySection,
  mountSection,
  printSections,
  processSection,
  programSection,
  type Section,
  shareSection,
  urgentMounts,
} from "./sections.ts";

export const LISTS = [
  "family",
  "mount",
  "process",
  "owner",
  "cgroup",
  "object",
  "container",
] as const;

/** Where unattributed memory may be. */
export interface Clues {
  cgroups: CgroupUsage[];
  gpuUsers: GpuUser[];
}

/** How many rows each part of the overview has. */
interface Layout {
  families: boolean;
  programs: number;
  mounts: number;
  objects: number;
  warnings: number;
}

/** The first that fits the screen is used. */
const LAYOUTS: Layout[] = [
  { families: true, programs: 2, mounts: 3, objects: 10, warnings: 5 },
  { families: true, programs: 2, mounts: 3, objects: 5, warnings: 3 },
  { families: true, programs: 2, mounts: 2, objects: 4, warnings: 3 },
  { families: true, programs: 2, mounts: 2, objects: 3, warnings: 2 },
  { families: false, programs: 2, mounts: 2, objects: 4, warnings: 2 },
  { families: false, programs: 2, mounts: 2, objects: 3, warnings: 1 },
  { families: false, programs: 0, mounts: 2, objects: 3, warnings: 1 },
  { families: false, programs: 0, mounts: 1, objects: 2, warnings: 1 },
];
const USUAL_SCREEN = { columns: 80, rows: 24 };
const MOST_NAMES = 3;

function headline({ container, total, excess }: Usage, page: Page): string {
  if (!container) {
    const swapped = excess >= 2 ** 20 ? `, and ${amount(excess, page)} more in swap` : "";
    return `Shared memory: ${amount(total, page)}${swapped}`;
  }
  const { name, memory, limit, limitKind } = container;
  const size = amount(limit ?? 0, page);
  const wordings = {
    own: `memory limit ${size}`,
    parent: `parent's limit ${size}`,
    none: "no memory limit",
    unknown: "memory limit unknown",
  };
  return `Shared memory in ${name}: ${amount(memory, page)}, with ${wordings[limitKind]}`;
}

/** A container pays for what it touched first, wherever that is now. */
function printOtherFigures({ container, total }: Usage, page: Page): void {
  if (!container) return;
  const { cgroup, charged, limit, limitKind } = container;
  const which = limitKind === "parent" ? `the limit of cgroup ${cgroup}` : "the limit";
  const machine = `The whole machine has ${amount(total, page)}`;
  if (charged === null || limit === null) printParagraph(`${machine}.`, page);
  else printParagraph(`${machine}; ${amount(charged, page)} counts towards ${which}.`, page);
}

function firstNames(names: string[]): string {
  const more = names.length > MOST_NAMES ? [`${names.length - MOST_NAMES} more`] : [];
  return [...names.slice(0, MOST_NAMES), ...more].join(", ");
}

function printHugePages(hugePages: HugePages, most: number, page: Page): void {
  const { total, used, reserved, objects, processes } = hugePages;
  if (total === 0) return;
  const show = (bytes: number): string => amount(bytes, page);
  printObjects("HUGE PAGES", objects.slice(0, most), page);
  if (objects.length === 0) page.print("");
  printParagraph(
    `Huge pages are not counted above: of ${show(total)}, ${show(used)} is used and ` +
      `${show(reserved)} is reserved.`,
    page,
  );
  const users = processes.map(({ command, pid, memory }) => `${command}[${pid}] ${show(memory)}`);
  if (users.length === 0) return;
  printParagraph(`Mapped by ${most === Infinity ? users.join(", ") : firstNames(users)}.`, page);
}

function printClues({ cgroups, gpuUsers }: Clues, page: Page): void {
  const charged = cgroups.map(({ name, memory }) => `${name} ${amount(memory, page)}`);
  if (charged.length > 0) {
    printParagraph(
      `Much is unattributed. The kernel charges the most to ${firstNames(charged)}.`,
      page,
    );
  }
  const users = gpuUsers.map(({ command, pid, drm, dmaBuf }) => {
    const held = dmaBuf > 0 ? plural(dmaBuf, "dma-buf") : plural(drm, "DRM descriptor");
    return `${command}[${pid}] (${held})`;
  });
  if (users.length > 0) printParagraph(`It may be GPU buffers of ${firstNames(users)}.`, page);
}

/** Those in trouble, then our own /dev/shm, then the largest. */
function rankMounts(usage: Usage): MountUsage[] {
  const { mounts } = usage;
  const own = mounts.filter(({ family, target }) => family === "posix" && target === null);
  const used = mounts.filter(({ used }) => used > 0);
  return [...new Set([...urgentMounts(usage), ...own, ...used])];
}

/** The largest object of each mount that is in trouble, and then the largest of all. */
function chooseObjects(usage: Usage, most: number): UsageObject[] {
  const culprits = urgentMounts(usage).flatMap((mount) => mount.largest ?? []);
  return largestFirst([...new Set([...culprits, ...usage.largest])].slice(0, most));
}

function printNext(usage: Usage, clues: Clues | null, page: Page): void {
  const cleanup = describeCleanup(usage, page);
  const plan = planCommand(usage);
  const commands = nextCommands(usage, Boolean(clues?.cgroups.length));
  if (cleanup || commands.length > 0) page.print("");
  if (cleanup) printParagraph(cleanup, page);
  if (plan) page.print(`To see what would go: ${plan}`);
  for (const [index, command] of commands.entries()) {
    const label = index === 0 ? "Next: " : "  or: ";
    const [first, ...rest] = foldCommand(command, page.width - label.length);
    page.print(bold(label) + first);
    for (const line of rest) page.print(line);
  }
}

function layOut(usage: Usage, clues: Clues | null, layout: Layout, page: Page): void {
  const families = familySection(usage);
  families.rows = families.rows.filter(({ memory }) => layout.families && memory > 0);
  const sections = [families, mountSection(rankMounts(usage).slice(0, layout.mounts), usage, page)];
  const objects = chooseObjects(usage, layout.objects);
  // Where many small objects make up most of it, their process is the culprit.
  const inObjects = objects.reduce((sum, { memory }) => sum + memory, 0);
  const inFamilies = sumOfFamilies(usage.families);
  if (inObjects < inFamilies / 2) sections.push(programSection(usage, layout.programs));
  printParagraph(headline(usage, page), page, bold);
  printOtherFigures(usage, page);
  printSections(sections.filter(({ rows }) => rows.length > 0), page);
  printObjects("LARGEST", objects, page);
  printHugePages(usage.hugePages, Math.ceil(layout.objects / 2), page);
  const warnings = warningsAbout(usage.mounts, page);
  const left = warnings.splice(layout.warnings).length;
  if (left > 0) warnings.push(`"shmscope usage --by mount" has ${plural(left, "more warning")}.`);
  // No limit is left out to fit the screen.
  warnings.unshift(...usage.tightLimits.map(describeTightLimit));
  if (warnings.length > 0 || clues) page.print("");
  for (const warning of warnings) printParagraph(warning, page, red);
  if (clues) printClues(clues, page);
  printNext(usage, clues, page);
}

export function printOverview(usage: Usage, clues: Clues | null, bytes: boolean): void {
  const screen = stdout.isTerminal() ? Deno.consoleSize() : USUAL_SCREEN;
  const width = screen.columns || USUAL_SCREEN.columns;
  let lines: string[] = [];
  for (const layout of LAYOUTS) {
    lines = [];
    layOut(usage, clues, layout, { bytes, width, print: (line) => lines.push(line) });
    // The prompt takes a line.
    if (lines.length < (screen.rows || USUAL_SCREEN.rows)) break;
  }
  for (const line of lines) stdout.line(line);
}

export function printList(
  by: typeof LISTS[number],
  usage: Usage,
  cgroups: CgroupUsage[],
  bytes: boolean,
): void {
  const page = { bytes, width: stdout.width(), print: (line: string) => stdout.line(line) };
  printParagraph(headline(usage, page), page, bold);
  if (by === "object") {
    printObjects("OBJECT", usage.largest, page);
    printHugePages(usage.hugePages, Infinity, page);
    return;
  }
  const sections: Record<typeof by, () => Section> = {
    family: () => familySection(usage),
    mount: () => mountSection([...usage.mounts, ...usage.hugePages.mounts], usage, page),
    process: () => processSection(usage, page),
    owner: () => shareSection("OWNER", usage.owners, usage.container?.memory ?? usage.total),
    cgroup: () => shareSection("CGROUP", cgroups, usage.total),
    container: () => containerSection(usage, page),
  };
  printSections([sections[by]()], page);
  if (by !== "mount") return;
  const warnings = [
    ...usage.tightLimits.map(describeTightLimit),
    ...warningsAbout(usage.mounts, page),
  ];
  if (warnings.length > 0) page.print("");
  for (const warning of warnings) printParagraph(warning, page, red);
}
