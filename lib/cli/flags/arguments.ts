// Parses a command's arguments: normalizes the flags, has parseArgs collect them, and reads each.

// @ts-types="../types/parse_args.d.ts"
import { parseArgs } from "@std/cli/parse-args";
import { caught, quote, ShmError, usageError } from "../../error.ts";
import type { Command, Flag, Flags, Invocation } from "./command.ts";
import { allFlags } from "./common.ts";
import { type Meaning, meaningOf, unknownFlag } from "./spellings.ts";

/**
 * Spells each flag as `--name` or `--name=value`, and sets operands apart. Left alone, parseArgs
 * would take `-s -64` for two flags, `0x10` for 16, and a `true` after a switch for its value.
 */
function normalize(
  name: string,
  args: string[],
  command: Command,
): { longFlags: string[]; operands: string[]; rest: string[] } {
  const flags = allFlags(command);
  const longFlags: string[] = [];
  const operands: string[] = [];
  // Reversed, so that the next argument can be popped.
  const queue = args.toReversed();
  const find = (typed: string): Meaning => {
    const meaning = meaningOf(typed, flags);
    if (meaning) return meaning;
    throw unknownFlag(name, typed, command);
  };
  const add = (typed: string, attached: string | undefined): void => {
    const { long, value, preset } = find(typed);
    if (!value) {
      if (attached !== undefined) throw usageError(`${typed} takes no value: drop the "="`);
      longFlags.push(preset === undefined ? `--${long}` : `--${long}=${preset}`);
      return;
    }
    if (attached === undefined && (queue.at(-1) ?? "--").startsWith("--")) {
      // One letter can be lsof's flag with a value, and ipcs's without one.
      const otherUse = command.habits?.[typed] ? `; or ${command.habits[typed]}` : "";
      throw usageError(`--${long} needs a value: write --${long}=${value}${otherUse}`);
    }
    longFlags.push(`--${long}=${attached ?? queue.pop()}`);
  };
  const addLong = (arg: string): void => {
    const [, typed = "", attached] = /^([^=]*)(?:=(.*))?$/s.exec(arg)!;
    add(typed, attached);
  };
  const addShort = (arg: string): void => {
    const typed = arg.slice(0, 2);
    const tail = arg.slice(2);
    if (tail === "") {
      add(typed, undefined);
    } else if (find(typed).value) {
      add(typed, tail.replace(/^=/, ""));
    } else {
      // Several switches in one argument, as in -Aq.
      if (!/^[a-z]/i.test(tail)) throw unknownFlag(name, arg, command);
      queue.push(`-${tail}`);
      add(typed, undefined);
    }
  };
  while (queue.length > 0) {
    const arg = queue.pop()!;
    if (arg === "--") break;
    if (arg.startsWith("--")) addLong(arg);
    else if (/^-\D/s.test(arg)) addShort(arg);
    else operands.push(arg);
  }
  return { longFlags, operands, rest: queue.reverse() };
}

export function readFlag<T>(name: string, flag: Flag<T>, texts: string[]): T {
  const value = caught(() => flag.read(texts));
  if (value instanceof ShmError) throw new ShmError(value.kind, `--${name}: ${value.message}`);
  return value;
}

function checkOperands(name: string, { operands: wanted, flags }: Command, given: string[]): void {
  const { min = 0, max = 0, usage = "" } = wanted ?? {};
  const wayOut = `the form is ${quote(`shmscope ${name} ${usage}`.trim())}`;
  if (given.length < min) throw usageError(`Missing an argument: ${wayOut}`);
  const extra = given[max];
  if (extra === undefined) return;
  const asOffset = flags.offset && /^\d/.test(extra) ? "; for an offset, use --offset" : "";
  throw usageError(`Unexpected argument ${quote(extra)}: ${wayOut}${asOffset}`);
}

/** Parses and checks a command's arguments, or gives "help". It changes nothing. */
export function parseInvocation(
  name: string,
  command: Command,
  args: string[],
): Invocation<Flags> | "help" {
  const definitions = allFlags(command);
  const { longFlags, operands, rest } = normalize(name, args, command);
  const valued = Object.keys(definitions).filter((key) => definitions[key]!.value);
  const switches = Object.keys(definitions).filter((key) => !valued.includes(key));
  const parsed = parseArgs(longFlags, { boolean: switches, string: valued, collect: valued });
  if (parsed.help) return "help";
  const textsOf = (key: string): string[] => {
    if (valued.includes(key)) return parsed[key] as string[];
    return parsed[key] ? [""] : [];
  };

  for (const group of command.exclusive ?? []) {
    const [first, second] = group.filter((key) => textsOf(key).length > 0);
    if (second) throw usageError(`Cannot use --${first} with --${second}: choose one`);
  }
  const flags: Record<string, unknown> = {};
  for (const [key, flag] of Object.entries(definitions)) {
    const texts = textsOf(key);
    if (texts.length > 1 && !flag.repeatable) {
      throw usageError(`--${key} is repeated: give it once`);
    }
    flags[key] = readFlag(key, flag, texts);
  }
  const takesCommand = command.operands?.takesCommand;
  const all = takesCommand ? operands : operands.concat(rest);
  checkOperands(name, command, all);
  return { flags, operands: all, command: takesCommand ? rest : [] };
}
