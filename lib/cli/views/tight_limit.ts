// The warning about a limit that is exhausted or nearly so, for `usage` and `limits`.

import type { TightLimit } from "../../usage/tight_limits.ts";
import { humanSize } from "../terminal/humanize.ts";

/** What goes wrong once each limit is exhausted. */
const EFFECTS: Record<TightLimit["name"], string> = {
  shmmni: "new segments fail with ENOSPC",
  shmall: "new segments fail with ENOSPC",
  shmmax: "new segments fail with EINVAL",
  semmni: "new semaphore sets fail with ENOSPC",
  semmns: "new semaphore sets fail with ENOSPC",
  size: "writes fail with ENOSPC and programs that map it die of SIGBUS",
  nr_inodes: "new files fail with ENOSPC",
  nr_hugepages: "programs that ask for more fail with ENOMEM",
  memory: "the kernel swaps or kills its processes",
};

/** A path or a name, as the process `target` sees it. */
export function placeOf(path: string, target: number | null): string {
  return target === null ? path : `${path} of pid ${target}`;
}

function describeState({ name, of, target, exhausted }: TightLimit): string {
  const is = exhausted ? "is" : "is nearly";
  if (name === "size") return `${placeOf(String(of), target)} ${is} full`;
  if (name === "nr_inodes") return `${placeOf(String(of), target)} ${is} out of inodes`;
  if (name === "nr_hugepages") {
    return `The pool of ${humanSize(Number(of))} huge pages ${is} exhausted`;
  }
  if (name === "memory") return `The memory limit of ${of} ${is} used up by shared memory`;
  const sysctl = name.startsWith("sem") ? `${name} in kernel.sem` : `kernel.${name}`;
  return `${placeOf(sysctl, target)} ${is} exhausted`;
}

/** Whole sentences, with untrusted names in them. */
export function describeTightLimit(tight: TightLimit): string {
  const { name, unit, limit, used, exhausted, owner, process } = tight;
  const show = unit === "bytes" ? humanSize : String;
  const figures = `${show(used)} of ${show(limit)}${unit === "bytes" ? "" : ` ${unit}`}`;
  const effect = exhausted ? EFFECTS[name] : `once it is, ${EFFECTS[name]}`;
  const consumers: string[] = [];
  if (owner) consumers.push(`user ${owner.name} owns ${show(owner.used)}`);
  if (process) {
    const verb = name === "nr_hugepages" ? "has mapped" : "created";
    consumers.push(`${process.name} (pid ${process.pid}) ${verb} ${show(process.used)}`);
  }
  const who = consumers.length > 0 ? `, of which ${consumers.join(", and ")}` : "";
  return `${describeState(tight)}: ${effect}. In use: ${figures}${who}.`;
}
