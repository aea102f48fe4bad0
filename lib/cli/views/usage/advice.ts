// What is wrong, and what to run next.

import type { Total } from "../../../cleanup/file_forecast.ts";
import { USUAL_AGE_MINUTES } from "../../../cleanup/policy.ts";
import { plural } from "../../../format.ts";
import { SHM_PATH } from "../../../memfile/refs.ts";
import { nameHolders } from "../../../process/holders.ts";
import { effectiveUid } from "../../../sys/credentials.ts";
import type { Cleanup, Usage } from "../../../usage/account.ts";
import type { MountUsage } from "../../../usage/accountant.ts";
import { overcommitWarning } from "../../../usage/fullness.ts";
import type { UsageObject } from "../../../usage/ledger.ts";
import type { TightLimit } from "../../../usage/tight_limits.ts";
import { shellWord } from "../../terminal/escape.ts";
import { textWidth } from "../../terminal/text_width.ts";
import { placeOf } from "../tight_limit.ts";
import { amount, type Page } from "./page.ts";
import { urgentMounts } from "./sections.ts";

function describeUnlinked(mount: MountUsage, page: Page): string {
  const { path, target, unlinked, unlinkedUnseen, unlinkedHolders } = mount;
  const start = `${amount(unlinked, page)} of ${placeOf(path, target)} is in deleted files`;
  const holders = nameHolders(null, unlinkedHolders);
  if (unlinkedUnseen === 0 && holders) return `${start}, held by ${holders}.`;
  if (!holders) return `${start}, whose holders cannot be seen from here.`;
  if (unlinkedUnseen === unlinked) {
    return `${start}. Some are mapped by ${holders}, but only root can measure those.`;
  }
  return `${start}: ${amount(unlinked - unlinkedUnseen, page)} is held by ${holders}, and the ` +
    `other ${amount(unlinkedUnseen, page)} cannot be seen from here.`;
}

/** What will go wrong later, or explains what has. The most urgent first. */
export function warningsAbout(mounts: MountUsage[], page: Page): string[] {
  const sparse = mounts.flatMap((mount) =>
    overcommitWarning(placeOf(mount.path, mount.target), mount, (bytes) => amount(bytes, page)) ??
      []
  );
  const losing = mounts.filter(({ unlinked }) => unlinked > 0);
  losing.sort((a, b) => b.unlinked - a.unlinked);
  return [
    ...sparse.map((text) => `${text}.`),
    ...losing.map((mount) => describeUnlinked(mount, page)),
  ];
}

function describePlan({ objects, memory }: Total, page: Page): string {
  return `${amount(memory, page)} in ${plural(objects, "object")}`;
}

function describeFreeable(cleanup: Cleanup, page: Page): string {
  const { withRecent } = cleanup;
  const wait = `once unused for ${USUAL_AGE_MINUTES} minutes`;
  if (withRecent.objects === 0) return "nothing";
  if (cleanup.objects === 0) return `${describePlan(withRecent, page)}, ${wait}`;
  if (cleanup.objects === withRecent.objects) return describePlan(cleanup, page);
  const later = {
    objects: withRecent.objects - cleanup.objects,
    memory: withRecent.memory - cleanup.memory,
  };
  return `${describePlan(cleanup, page)} now, and ${describePlan(later, page)} more ${wait}`;
}

/** Undefined where there is nothing to free, and every byte has a holder in sight. */
export function describeCleanup(
  { cleanup, unheld, unseen }: Usage,
  page: Page,
): string | undefined {
  if (cleanup.withRecent.objects === 0 && unheld + unseen === 0) return undefined;
  const freeable = describeFreeable(cleanup, page);
  if (effectiveUid() === 0) return `Cleanup could free ${freeable}.`;
  return `Cleanup could free ${freeable}. That leaves out what only root may remove.`;
}

/** The command that shows the first figure of that sentence. */
export function planCommand({ cleanup }: Usage): string | undefined {
  return [cleanup, cleanup.withRecent].find(({ objects }) => objects > 0)?.command;
}

/** The words of a command, after `shmscope`. */
export type Command = string[];

/** The flags that lead another command to an object's namespace and mount. */
function flagsToReach({ family, mount, target }: UsageObject): string[] {
  const dir = mount !== null && family !== "posix" ? ["--dir", mount] : [];
  return target === null ? dir : [...dir, "--target", String(target)];
}

function commandsFor(object: UsageObject): Command[] {
  const { family, holders, holdersComplete } = object;
  const where = flagsToReach(object);
  const ref = object.ref ?? object.refInMount;
  const first = ref ? ["inspect", ref, ...where] : ["usage", "--by", "process"];
  const isOnOtherMount = family === "tmpfs" || family === "hugetlbfs";
  if (holders.length > 0 || !holdersComplete || !isOnOtherMount) return [first];
  return [first, ["list", "--sort", "rss", ...where]];
}

/** The object to look at first: the largest on a mount that is full, or else the largest of all. */
function culpritOf(usage: Usage): UsageObject | undefined {
  const { largest, hugePages } = usage;
  const onFullMount = urgentMounts(usage).find((mount) => mount.largest)?.largest;
  if (onFullMount) return onFullMount;
  const [huge] = hugePages.objects;
  return huge && huge.memory > (largest[0]?.memory ?? 0) ? huge : largest[0];
}

/** The listing that shows who has used up a limit on how many there may be, or on System V. */
function commandForLimit({ name, of, target }: TightLimit): Command | undefined {
  const where = target === null ? [] : ["--target", String(target)];
  if (name === "shmmni" || name === "shmall") return ["list", "--group-by", "creator", ...where];
  if (name === "semmni" || name === "semmns") return ["semaphores", ...where];
  if (name !== "nr_inodes") return undefined;
  const files = of === SHM_PATH ? ["--family", "posix"] : ["--dir", String(of)];
  return ["list", ...files, "--group-by", "owner", ...where];
}

/** At most two. None of them changes anything. */
export function nextCommands(usage: Usage, hasCgroupClues: boolean): Command[] {
  const culprit = culpritOf(usage);
  const commands = culprit ? commandsFor(culprit) : [];
  if (hasCgroupClues) commands.splice(1, 1, ["usage", "--by", "cgroup"]);
  const forLimit = usage.tightLimits[0] && commandForLimit(usage.tightLimits[0]);
  if (forLimit) commands.splice(0, 1, forLimit);
  const isTargeted = Boolean(usage.container?.pid);
  if (usage.containers.length > 0 && !isTargeted) commands.push(["usage", "--by", "container"]);
  if (usage.largest.length > 5 && !isTargeted) commands.push(["usage", "--by", "object"]);
  return commands.slice(0, 2);
}

/** The lines of a command, which can be pasted. A long word is quoted and broken in pieces. */
export function foldCommand(command: Command, width: number): string[] {
  const lines = ["shmscope"];
  for (const word of command) {
    const fits = textWidth(shellWord(word)) < width - 2;
    const pieces = fits ? [word] : word.match(/.{1,16}/gsu)!;
    for (const [index, piece] of pieces.map(shellWord).entries()) {
      const space = index === 0 ? " " : "";
      const line = lines.pop()! + space;
      if (textWidth(line + piece) < width - 1) lines.push(line + piece);
      else lines.push(`${line}\\`, piece);
    }
  }
  return lines;
}
