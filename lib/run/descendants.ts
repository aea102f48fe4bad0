// Finds the processes that a command has started, however they have detached themselves.

import { listPids, tryReadProcText } from "../proc/read.ts";
import { parseStat, type ProcessStat } from "../proc/stat.ts";
import { childEvents, hasChildren } from "../sys/child.ts";
import { tryListDirectory } from "../sys/directory.ts";
import { adoptOrphans } from "../sys/process.ts";
import { hasSignal, SIGNAL } from "../sys/signals.ts";
import { pendingSignalsOf } from "./group_witness.ts";

export interface Descendant {
  pid: number;
  /** Untrusted text. */
  command: string;
}

type Process = ProcessStat & { pid: number };

/** Parents come before their children. */
function below(childrenOf: (pid: number) => number[]): number[] {
  const found = new Set(childrenOf(Deno.pid));
  for (const pid of found) {
    for (const child of childrenOf(pid)) found.add(child);
  }
  return [...found];
}

/** Cheap enough for a sample. The kernel's lists of children can miss one, and some lack them. */
export function glimpseDescendants(): number[] {
  return below((pid) =>
    tryListDirectory(`/proc/${pid}/task`).flatMap((task) =>
      tryReadProcText(`/proc/${pid}/task/${task}/children`)?.match(/\d+/g)?.map(Number) ?? []
    )
  );
}

function livingDescendants(): Process[] {
  const processes = new Map<number, Process>();
  for (const pid of listPids()) {
    const stat = parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
    if (stat) processes.set(pid, { ...stat, pid });
  }
  const families = Map.groupBy(processes.values(), ({ parent }) => parent);
  return below((parent) => families.get(parent)?.map(({ pid }) => pid) ?? [])
    .map((pid) => processes.get(pid)!).filter(({ zombie }) => !zombie);
}

const identityOf = ({ pid, started }: Process): string => `${pid} ${started}`;

/** Make this before the command starts. */
export class Descendants {
  /** A shell that has executed us may have had children, as for `2> >(tee log)`. */
  readonly #earlier: Set<string>;

  constructor() {
    adoptOrphans();
    this.#earlier = new Set(hasChildren() ? livingDescendants().map(identityOf) : []);
  }

  /** One that has been killed, as our own witness has, is not running, though it may still exist. */
  running(): Descendant[] {
    Array.from(childEvents());
    if (!hasChildren()) return [];
    return livingDescendants().filter((one) => !this.#earlier.has(identityOf(one)))
      .filter(({ pid }) => !hasSignal(pendingSignalsOf(pid), SIGNAL.SIGKILL))
      .map(({ pid, command }) => ({ pid, command }));
  }
}
