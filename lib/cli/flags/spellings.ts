// Finds the flag that a spelling stands for, and says what to type when there is none.

import { quote, type ShmError, usageError } from "../../error.ts";
import type { Command, Flags } from "./command.ts";
import { allFlags, SEGMENT_HABITS } from "./common.ts";
import { suggest } from "./suggest.ts";

export interface Meaning {
  long: string;
  /** What help calls the value, if one must follow this spelling. */
  value?: string;
  preset?: string;
}

/** `typed` has its dashes. */
export function meaningOf(typed: string, flags: Flags): Meaning | undefined {
  for (const [long, { short, aliases, presets, value }] of Object.entries(flags)) {
    const isOwn = typed === `--${long}` || (short !== undefined && typed === `-${short}`);
    if (isOwn || aliases?.includes(typed)) return { long, value };
    if (presets?.[typed] !== undefined) return { long, preset: presets[typed] };
  }
}

function adviceOn(name: string, typed: string, command: Command): string {
  const habit = command.habits?.[typed];
  if (habit) return habit;
  const flags = Object.entries(allFlags(command)).filter(([, { hidden }]) => !hidden);
  const [long, flag] = flags.find(([, { instead }]) => instead?.includes(typed)) ?? [];
  if (flag) return `use --${long}${flag.value ? ` ${flag.value}` : ""} (${flag.help})`;
  const { takesCommand, usage = "" } = command.operands ?? {};
  if (usage.includes("SEG") && SEGMENT_HABITS[typed]) return SEGMENT_HABITS[typed];
  const near = typed.startsWith("--") && suggest(typed.slice(2), flags.map(([long]) => long));
  if (near) return `did you mean --${near}?`;
  const help = `see "shmscope ${name} --help"`;
  if (takesCommand) return `${help}, or put -- before the command to run`;
  return usage.includes("PATTERN")
    ? `${help}, or put -- before a pattern that starts with -`
    : help;
}

export function unknownFlag(name: string, typed: string, command: Command): ShmError {
  return usageError(`Unknown flag ${quote(typed)} for ${name}: ${adviceOn(name, typed, command)}`);
}
