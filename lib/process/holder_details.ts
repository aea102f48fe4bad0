// What "inspect" and a manifest add about each holder. All of it is lost when the process ends.

import { parseMemoryCgroup } from "../proc/cgroup.ts";
import { tryReadLink, tryReadProcText } from "../proc/read.ts";
import type { Holder } from "./holders.ts";
import { liveTask, type PlacedMapping } from "./mappings.ts";

/** A range of an object, and where a process has it. */
export interface MappedRange {
  /** In hex, as a pointer is shown. */
  address: string;
  offset: number;
  length: number;
}

interface ProcessDetails {
  executable: string | null;
  /** It may hold passwords, so it goes into no list or metric. */
  commandLine: string | null;
  cgroup: string | null;
}

export interface DetailedHolder extends Holder, ProcessDetails {
  runs: boolean;
  addresses: MappedRange[];
}

const MAX_COMMAND_LINE = 4096;
const MAX_ADDRESSES = 64;

export function commandLineOf(pid: number): string | null {
  const text = tryReadProcText(`/proc/${pid}/cmdline`)?.slice(0, MAX_COMMAND_LINE);
  return text?.replaceAll("\0", " ").trim().toWellFormed() || null;
}

function readDetails(pid: number): ProcessDetails {
  const task = liveTask(pid)?.task ?? pid;
  return {
    executable: tryReadLink(`/proc/${task}/exe`)?.toWellFormed() ?? null,
    commandLine: commandLineOf(task),
    cgroup: parseMemoryCgroup(tryReadProcText(`/proc/${task}/cgroup`) ?? ""),
  };
}

/** The kernel splits a mapping wherever its protection changes. This joins the pieces again. */
function rangesOf(mappings: PlacedMapping[]): MappedRange[] {
  const ranges: MappedRange[] = [];
  let previousEnd = 0;
  for (const { start, end, offset } of mappings) {
    const last = ranges.at(-1);
    if (last && start === previousEnd && offset === last.offset + last.length) {
      last.length += end - start;
    } else {
      ranges.push({ address: `0x${start.toString(16)}`, offset, length: end - start });
    }
    previousEnd = end;
  }
  return ranges.slice(0, MAX_ADDRESSES);
}

/** Reads each process once, however many objects it holds. */
export class HolderDetails {
  readonly #processes = new Map<number, ProcessDetails>();

  ofProcess(pid: number): ProcessDetails {
    if (!this.#processes.has(pid)) this.#processes.set(pid, readDetails(pid));
    return this.#processes.get(pid)!;
  }

  /** `mappings` are all those of the object that they hold. */
  of(holders: Holder[], mappings: PlacedMapping[]): DetailedHolder[] {
    const byProcess = Map.groupBy(mappings, ({ pid }) => pid);
    return holders.map((holder) => ({
      ...holder,
      runs: holder.runs ?? false,
      ...this.ofProcess(holder.pid),
      addresses: rangesOf(byProcess.get(holder.pid) ?? []),
    }));
  }
}
