// What is wrong, and what to run next.

import { refOfName } from "../../../memfile/refs.ts";
import { nameHolders } from "../../../process/holders.ts";
import type { Usage } from "../../../usage/account.ts";
import type { MountUsage } from "../../../usage/accountant.ts";
import { fullnessWarning, overcommitWarning } from "../../../usage/fullness.ts";
import type { UsageObject } from "../../../usage/ledger.ts";
import { printable } from "../../terminal/escape.ts";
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

/** One word of a shell. `$'...'` keeps a control character out of the terminal. */
function shellWord(text: string): string {
  if (/^[\w@%+=:,./~-]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  return `$'${printable(text.replace(/['\\]/g, "\\$&"))}'`;
}

/** The flags that lead another command to an object's namespace and mount. */
function flagsToReach({ family, mount, target }: UsageObject): string {
  const dir = mount !== null && family !== "posix" ? ` --dir ${shellWord(mount)}` : "";
  return target === null ? dir : `${dir} --target ${target}`;
}

function commandsFor(object: UsageObject): string[] {
  const { family, path, mount, holders, holdersComplete } = object;
  const where = flagsToReach(object);
  const ref = object.ref ?? (path && refOfName(path.slice(mount!.length).replace(/^\//, "")));
  const commands: string[] = [];
  if (ref) commands.push(`shmscope inspect ${shellWord(ref)}${where}`);
  else if (mount) commands.push(`shmscope list --state pending${where}`);
  else commands.push("shmscope usage --by process");
  if (holders.length > 0 || !holdersComplete) return commands;
  if (family === "sysv" || family === "posix") {
    commands.push(`shmscope clean${family === "posix" ? " --family posix" : ""}${where}`);
  } else {
    commands.push(`shmscope list --sort rss${where}`);
  }
  return commands;
}

/** The object to look at first: the largest on a mount that is full, or else the largest of all. */
function culpritOf({ largest, mounts, hugePages }: Usage): UsageObject | undefined {
  const onFullMount = mounts.find((mount) => isUrgent(mount) && mount.largest)?.largest;
  if (onFullMount) return onFullMount;
  const [huge] = hugePages.objects;
  return huge && huge.memory > (largest[0]?.memory ?? 0) ? huge : largest[0];
}

/** At most two. None of them changes anything. */
export function nextCommands(usage: Usage, muchIsUnattributed: boolean): string[] {
  const culprit = culpritOf(usage);
  const commands = culprit ? commandsFor(culprit) : [];
  if (muchIsUnattributed) commands.splice(1, 1, "shmscope usage --by cgroup");
  if (usage.containers.length > 0 && !usage.container?.pid) {
    commands.push("shmscope usage --by container");
  }
  if (usage.largest.length > 5) commands.push("shmscope usage --by object");
  return commands.slice(0, 2);
}

/** Breaks a command so that it can still be pasted. A quoted word cannot be broken. */
export function foldCommand(command: string, width: number): string[] {
  if (command.length <= width || command.includes("'")) return [command];
  const space = command.lastIndexOf(" ", width - 2);
  const cut = space > width / 2 ? space + 1 : width - 1;
  return [`${command.slice(0, cut)}\\`, ...foldCommand(command.slice(cut), width)];
}
