// The flags that narrow `list`.

import { parseNameGlob } from "../../memfile/refs.ts";
import type { Listed } from "../../segment/census.ts";
import { STATES } from "../../segment/state.ts";
import { matchesGlob } from "../../sys/glob.ts";
import { commaList, option, repeatable, type Values } from "./command.ts";
import { choice, parsePid, parseSize, parseUser } from "./values.ts";

/** The kernel keeps no more of a process's name. */
const COMMAND_LENGTH = 15;

export const FILTERS = {
  owner: commaList(
    option("USER", parseUser, "show only what this user owns", {
      complete: "user",
      aliases: ["-u", "--user"],
      instead: ["-U", "--uid"],
    }),
  ),
  pid: commaList(
    option("PID", parsePid, "show only what this process holds, created or last used", {
      complete: "pid",
      aliases: ["-p"],
    }),
  ),
  program: commaList(
    option("NAME", String, "show only what processes of this name hold, created or last used", {
      complete: "program",
      instead: ["--process", "--command", "--comm", "--cmd"],
    }),
  ),
  name: repeatable(option("GLOB", String, "show only files and memfds whose name matches")),
  state: commaList(
    choice("STATE", STATES, "show only what is in this state", {
      presets: { "--orphans": "orphan" },
      instead: [
        "--status",
        "--orphan",
        "--orphaned",
        "--leaked",
        "--unused",
        "--stale",
        "--attached",
        "--unattached",
      ],
    }),
  ),
  "min-size": option("SIZE", parseSize, "show only what is at least this large", {
    instead: ["--size", "--larger-than"],
  }),
};

/** `php-fpm` also means `php-fpm8.2`, and `python` means `python3`. */
function isNamed(name: string, wanted: string): boolean {
  if (name === wanted.slice(0, COMMAND_LENGTH) || matchesGlob(wanted, name)) return true;
  return name.startsWith(wanted) && /\D$/.test(wanted) &&
    /^-?\d[\d.]*$/.test(name.slice(wanted.length));
}

function isOfProgram(segment: Listed, wanted: string): boolean {
  const processes = [...segment.holders, segment.creator, segment.lastUser];
  const names = processes.map((process) => process?.command);
  if (segment.id === null) names.push(segment.program);
  return names.some((name) => name && isNamed(name, wanted));
}

type Filter = (segment: Listed) => boolean;

/** Undefined if no flag narrows the list. */
export function filterOf(options: Values<typeof FILTERS>): Filter | undefined {
  const { owner, pid, program, name, state, "min-size": minSize } = options;
  const filters: Filter[] = [];
  if (minSize) filters.push(({ size }) => size >= minSize);
  if (owner.length > 0) filters.push(({ uid }) => owner.includes(uid));
  if (state.length > 0) filters.push((segment) => state.includes(segment.state));
  if (pid.length > 0) {
    filters.push(({ cpid, lpid, holders }) =>
      [cpid, lpid, ...holders.map((holder) => holder.pid)].some((one) => pid.includes(one!))
    );
  }
  if (program.length > 0) {
    filters.push((segment) => program.some((one) => isOfProgram(segment, one)));
  }
  if (name.length > 0) {
    const globs = name.map(parseNameGlob);
    filters.push((segment) =>
      segment.name !== null && globs.some((glob) => matchesGlob(glob, segment.name!))
    );
  }
  if (filters.length === 0) return undefined;
  return (segment) => filters.every((filter) => filter(segment));
}
