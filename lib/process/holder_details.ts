// What "inspect" adds about each holder: its command line and cgroup, and whether it runs the file.

import { parseMemoryCgroup } from "../proc/cgroup.ts";
import { type FileMapping, mapsParserFor } from "../proc/maps.ts";
import { tryReadProcText } from "../proc/read.ts";
import type { Holder } from "./holders.ts";
import { liveTask } from "./mappings.ts";

export interface DetailedHolder extends Holder {
  /** It may hold passwords, so it goes into no manifest or metric. */
  commandLine: string | null;
  cgroup: string | null;
  /** Whether the object is its program, or is mapped so that it can be executed. */
  runs: boolean;
}

const MAX_COMMAND_LINE = 4096;

export function commandLineOf(pid: number): string | null {
  const text = tryReadProcText(`/proc/${pid}/cmdline`)?.slice(0, MAX_COMMAND_LINE);
  return text?.replaceAll("\0", " ").trim().toWellFormed() || null;
}

/** `isOfObject` picks the object's lines from a process's maps. */
export function detailsOf(
  holder: Holder,
  devices: number[],
  isOfObject: (mapping: FileMapping) => boolean,
): DetailedHolder {
  const task = liveTask(holder.pid)?.task ?? holder.pid;
  const maps = tryReadProcText(`/proc/${task}/maps`) ?? "";
  return {
    ...holder,
    commandLine: commandLineOf(task),
    cgroup: parseMemoryCgroup(tryReadProcText(`/proc/${task}/cgroup`) ?? ""),
    runs: mapsParserFor(devices)(maps).some((mapping) => mapping.executable && isOfObject(mapping)),
  };
}
