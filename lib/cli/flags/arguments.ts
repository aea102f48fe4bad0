// Parses a command's arguments: normalizes the flags, has parseArgs collect them, and reads each.

// @ts-types="../types/parse_args.d.ts"
import { parseArgs } from "@std/cli/parse-args";
import { caught, quote, ShmError, usageError } from "../../error.ts";
import type { Command, Flags, Invocation } from "./command.ts";
import { allFlags } from "./common.ts";
import { suggest } from "./suggest.ts";

function unknownFlag(name: string, typed: string, flags: Flags): ShmError {
  const meant = typed.startsWith("--") && suggest(typed.slice(2), Object.keys(flags));
  const wayOut = meant
    ? `did you mean --${meant}?`
    : `see "shmscope ${name} --help", or put -- before an argument that starts with -`;
  return usageError(`Unknown flag ${quote(typed)} for ${name}: ${wayOut}`);
}

/**
 * Spells each flag as `--name` or `--name=value`, and sets operands apart. Left alone, parseArgs
 * would take `-s -64` for two flags, `0x10` for 16, and a `true` after a switch for its value.
 */
function normalize(
  name: string,
  args: string[],
  flags: Flags,
): { longFlags: string[]; operands: string[]; rest: string[] } {
  const longFlags: string[] = [];
  const operands: string[] = [];
  // Reversed, so that the next argument can be popped.
  const queue = args.toReversed();
  const add = (long: string, attached: string | undefined): void => {
    const { value } = flags[long]!;
    if (!value && attached !== undefined) {
      throw usageError(`--${long} takes no value: drop the "="`);
    }
    const missing = attached === undefined && (queue.at(-1) ?? "--").startsWith("--");
    if (value && missing) throw usageError(`--${long} needs a value: write --${long}=${value}`);
    longFlags.push(value ? `--${long}=${attached ?? queue.pop()}` : `--${long}`);
  };
  const addLong = (arg: string): void => {
    const [, long = "", attached] = /^--([^=]*)(?:=(.*))?$/s.exec(arg)!;
    if (!Object.hasOwn(flags, long)) throw unknownFlag(name, `--${long}`, flags);
    add(long, attached);
  };
  const addShort = (arg: string): void => {
    const long = Object.keys(flags).find((key) => flags[key]!.short === arg[1]);
    if (!long) throw unknownFlag(name, arg.slice(0, 2), flags);
    const tail = arg.slice(2);
    if (tail === "") {
      add(long, undefined);
    } else if (flags[long]!.value) {
      add(long, tail.replace(/^=/, ""));
    } else {
      // Several switches in one argument, as in -Aq.
      if (!/^[a-z]/i.test(tail)) throw unknownFlag(name, arg, flags);
      queue.push(`-${tail}`);
      add(long, undefined);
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

function checkOperands(name: string, { operands: wanted }: Command, given: string[]): void {
  const { min = 0, max = 0, usage = "" } = wanted ?? {};
  const wayOut = `the form is ${quote(`shmscope ${name} ${usage}`.trim())}`;
  if (given.length < min) throw usageError(`Missing an argument: ${wayOut}`);
  if (given.length > max) throw usageError(`Unexpected argument ${quote(given[max]!)}: ${wayOut}`);
}

/** Parses and checks a command's arguments, or gives "help". It changes nothing. */
export function parseInvocation(
  name: string,
  command: Command,
  args: string[],
): Invocation<Flags> | "help" {
  const definitions = allFlags(command);
  const { longFlags, operands, rest } = normalize(name, args, definitions);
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
    const value = caught(() => flag.read(texts));
    if (value instanceof ShmError) throw new ShmError(value.kind, `--${key}: ${value.message}`);
    flags[key] = value;
  }
  const takesCommand = command.operands?.takesCommand;
  const all = takesCommand ? operands : operands.concat(rest);
  checkOperands(name, command, all);
  return { flags, operands: all, command: takesCommand ? rest : [] };
}
