// What is wrong, and what to run next.

import { nameHolders } from "../../../process/holders.ts";
import type { Usage } from "../../../usage/account.ts";
import type { MountUsage } from "../../../usage/accountant.ts";
import { fullnessWarning, overcommitWarning } from "../../../usage/fullness.ts";
import type { UsageObject } from "../../../usage/ledger.ts";
import { shellWord } from "../../terminal/escape.ts";
import { textWidth } from "../../terminal/text_width.ts";
import { amount, type Page } from "./page.ts";
import { isUrgent, placeOf } from "./sections.ts";

/** The most urgent first. */
export function warningsAbout(mounts: MountUsage[], page: Page): string[] {
  const placeOfMount = ({ path, target }: MountUsage): string => placeOf(path, target);
  const full = mounts.flatMap((mount) => fullnessWarning(placeOfMount(mount), mount) ?? []);
  const sparse = mounts.flatMap((mount) =>
    overcommitWarning(placeOfMount(mount), mount, (bytes) => amount(bytes, page)) ?? []
  );
  const losing = mounts.filter(({ unlinked }) => unlinked > 0);
  const unlinked = losing.sort((a, b) => b.unlinked - a.unlinked).map((mount) => {
    const holders = nameHolders(null, mount.unlinkedHolders) || "something not visible from here";
    return `${amount(mount.unlinked, page)} of ${
      placeOfMount(mount)
    } is unlinked, and held by ${holders}`;
  });
  return [...full, ...sparse, ...unlinked];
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
  if (holders.length > 0 || !holdersComplete) return [first];
  if (family === "sysv") return [first, ["clean", ...where]];
  if (family === "posix") return [first, ["clean", "--family", "posix", ...where]];
  return [first, ["list", "--sort", "rss", ...where]];
}

/** The object to look at first: the largest on a mount that is full, or else the largest of all. */
function culpritOf({ largest, mounts, hugePages }: Usage): UsageObject | undefined {
  const onFullMount = mounts.find((mount) => isUrgent(mount) && mount.largest)?.largest;
  if (onFullMount) return onFullMount;
  const [huge] = hugePages.objects;
  return huge && huge.memory > (largest[0]?.memory ?? 0) ? huge : largest[0];
}

/** At most two. None of them changes anything. */
export function nextCommands(usage: Usage, muchIsUnattributed: boolean): Command[] {
  const culprit = culpritOf(usage);
  const commands = culprit ? commandsFor(culprit) : [];
  if (muchIsUnattributed) commands.splice(1, 1, ["usage", "--by", "cgroup"]);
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
