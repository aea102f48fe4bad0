// The names that exist on this machine now. Nothing here opens or attaches an object.

import { formatKey } from "../../format.ts";
import { FILE_FAMILIES } from "../../memfile/refs.ts";
import { listPids } from "../../proc/read.ts";
import { PROGRAMS } from "../../programs/mod.ts";
import { currentFileScope, FileSurvey } from "../../segment/file_survey.ts";
import { allUsers, userName } from "../../sys/accounts.ts";
import { commandName } from "../../sys/proc_scan.ts";
import { readSetTable } from "../../sysv/semaphores.ts";
import { readTable } from "../../sysv/table.ts";
import type { Completion } from "../flags/command.ts";
import { humanSize } from "../terminal/humanize.ts";

/** Both may be untrusted text. */
export interface Candidate {
  word: string;
  description?: string;
}

/** A key is a second name for a segment, so keys are offered only once one has been begun. */
function segments(typed: string): Candidate[] {
  return readTable().flatMap(({ id, key, uid, size }) => {
    const description = `${humanSize(size)}, owned by ${userName(uid)}`;
    if (!/^(0x|key:)/.test(typed)) return { word: String(id), description };
    if (key === 0) return [];
    return { word: typed.startsWith("0x") ? formatKey(key) : `key:${key}`, description };
  });
}

function files(typed: string): Candidate[] {
  const families = FILE_FAMILIES.filter((family) => family.startsWith(typed.split(":")[0]!));
  return Array.from(
    new FileSurvey(currentFileScope()).files(families),
    ({ ref, name, linked, size }) => ({
      word: ref,
      description: linked || name === null ? humanSize(size) : `${humanSize(size)}, ${name}`,
    }),
  );
}

function processes(): { pid: number; command: string }[] {
  return listPids().flatMap((pid) => {
    const command = pid !== Deno.pid && commandName(pid);
    return command ? { pid, command } : [];
  });
}

function programs(): Candidate[] {
  const known = PROGRAMS.filter(({ files }) => files).map(({ name }) => name);
  const names = new Set([...processes().map(({ command }) => command), ...known]);
  return Array.from(names, (word) => ({ word }));
}

/** The kinds that are missing here are left to the shell. `typed` is the start of the word. */
export const LIVE_NAMES: Partial<Record<Completion, (typed: string) => Candidate[]>> = {
  sysv: segments,
  segment: (typed) => [...segments(typed), ...files(typed)],
  semaphore: () =>
    readSetTable().map(({ id, uid }) => ({
      word: `sem:${id}`,
      description: `owned by ${userName(uid)}`,
    })),
  user: () => allUsers().map(({ name }) => ({ word: name })),
  pid: () => processes().map(({ pid, command }) => ({ word: String(pid), description: command })),
  program: programs,
};
