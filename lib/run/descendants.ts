// Finds the processes that a command has left running, however they have detached themselves.

import { listPids, tryReadProcText } from "../proc/read.ts";
import { parseStat, type ProcessStat } from "../proc/stat.ts";
import { childEvents, hasChildren } from "../sys/child.ts";
import { adoptOrphans } from "../sys/process.ts";
import { takeSignal } from "../sys/signals.ts";

export interface Descendant {
  pid: number;
  /** Untrusted text. */
  command: string;
}

/** Helpers such as Python's resource tracker tidy up just after their program has ended. */
const GRACE_MS = 1000;
const POLL_MS = 50;

type Process = ProcessStat & { pid: number };

function livingDescendants(): Process[] {
  const processes = listPids().flatMap((pid) => {
    const stat = parseStat(tryReadProcText(`/proc/${pid}/stat`) ?? "");
    return stat ? { ...stat, pid } : [];
  });
  const childrenOf = Map.groupBy(processes, ({ parent }) => parent);
  const found = new Set(childrenOf.get(Deno.pid));
  for (const { pid } of found) {
    for (const child of childrenOf.get(pid) ?? []) found.add(child);
  }
  return [...found].filter(({ zombie }) => !zombie);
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

  /** Those that are still running once they have had a moment to end. */
  remaining(): Descendant[] {
    const deadline = performance.now() + GRACE_MS;
    for (;;) {
      Array.from(childEvents());
      if (!hasChildren()) return [];
      const left = livingDescendants().filter((one) => !this.#earlier.has(identityOf(one)));
      if (left.length === 0 || performance.now() > deadline) {
        return left.map(({ pid, command }) => ({ pid, command }));
      }
      takeSignal(POLL_MS);
    }
  }
}
