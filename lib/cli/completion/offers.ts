// Works out what may come next on a command line that is being typed.

import { orNothing } from "../../error.ts";
import { useDirectory, useShmOf } from "../../memfile/shm_root.ts";
import { enterNamespaceOf } from "../../process/namespaces.ts";
import type { CatalogEntry, Command, Completion, Flag, Flags } from "../flags/command.ts";
import { allFlags } from "../flags/common.ts";
import { meaningOf } from "../flags/spellings.ts";
import { parsePid } from "../flags/values.ts";
import { visibleFlags } from "../manual/text.ts";
import { type Candidate, LIVE_NAMES } from "./live_names.ts";

/** Whole words, or else something that the shell completes better. */
export type Offer = Candidate[] | "file" | "directory" | "group" | "command";

/** The words before the one that is being completed. */
interface Line {
  operands: string[];
  values: Map<string, string>;
  /** The flag whose value comes next. */
  awaiting: Flag<unknown> | undefined;
  hasDashes: boolean;
}

function readLine(words: string[], flags: Flags): Line {
  const line: Line = { operands: [], values: new Map(), awaiting: undefined, hasDashes: false };
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    if (line.hasDashes || !word.startsWith("-")) {
      line.operands.push(word);
      continue;
    }
    line.hasDashes = word === "--";
    const [typed, attached] = splitFlag(word);
    const meaning = meaningOf(typed, flags);
    if (!meaning?.value) continue;
    const value = attached ?? words[++index];
    if (value === undefined) line.awaiting = flags[meaning.long];
    else line.values.set(meaning.long, value);
  }
  return line;
}

function splitFlag(word: string): [typed: string, value?: string] {
  const at = word.indexOf("=");
  return at === -1 ? [word] : [word.slice(0, at), word.slice(at + 1)];
}

/** Names are those that the command would find with its --target and --dir. */
function goWhereTheLineDoes({ values }: Line): void {
  if (values.has("target")) {
    const pid = parsePid(values.get("target")!);
    enterNamespaceOf(pid);
    useShmOf(pid);
  }
  if (values.has("dir")) useDirectory(values.get("dir")!);
}

function startingWith(typed: string, candidates: Candidate[]): Candidate[] {
  return candidates.filter(({ word }) => word.startsWith(typed));
}

function offerNames(
  typed: string,
  kinds: readonly Completion[],
  choices: readonly string[] = [],
  line: Line,
): Offer {
  const live = orNothing(() => {
    if (kinds.some((kind) => /^(sysv|segment|semaphore)$/.test(kind))) goWhereTheLineDoes(line);
    return kinds.flatMap((kind) => LIVE_NAMES[kind]?.(typed) ?? []);
  });
  const candidates = startingWith(typed, [...choices.map((word) => ({ word })), ...live ?? []]);
  if (candidates.length > 0) return candidates;
  // A file in /dev/shm can be named by its path.
  if (kinds.includes("segment") && typed.startsWith("/")) return "file";
  return (["file", "directory", "group"] as const).find((kind) => kinds.includes(kind)) ?? [];
}

/** `start` is the part of the word that comes before the value. */
function offerValue(flag: Flag<unknown>, start: string, value: string, line: Line): Offer {
  const listed = flag.repeatable ? value.slice(0, value.lastIndexOf(",") + 1) : "";
  const kinds = [flag.complete ?? []].flat();
  const offer = offerNames(value.slice(listed.length), kinds, flag.choices, line);
  if (typeof offer === "string") return offer;
  const earlier = listed.split(",");
  return offer.filter(({ word }) => !earlier.includes(word))
    .map(({ word, description }) => ({ word: start + listed + word, description }));
}

function offerArgument(command: Command, line: Line, typed: string): Offer {
  const { max = 0, complete = [], choices, takesCommand } = command.operands ?? {};
  if (line.hasDashes && takesCommand) return "command";
  if (line.awaiting) return offerValue(line.awaiting, "", typed, line);
  if (typed.startsWith("-") && !line.hasDashes) {
    const [spelling, value] = splitFlag(typed);
    const flags = allFlags(command);
    const meaning = meaningOf(spelling, flags);
    if (meaning && value !== undefined) {
      return offerValue(flags[meaning.long]!, `${spelling}=`, value, line);
    }
    return startingWith(
      typed,
      visibleFlags(command).map(([long, { help }]) => ({ word: `--${long}`, description: help })),
    );
  }
  if (line.operands.length < max) return offerNames(typed, complete, choices, line);
  return takesCommand ? startingWith(typed, [{ word: "--" }]) : [];
}

/** `words` follow "shmscope". The last is the one to complete, and may be empty. */
export function offerFor(words: string[], catalog: CatalogEntry[]): Offer {
  const typed = words.at(-1)!;
  const earlier = words.slice(0, -1);
  const commandNamed = (wanted: string): Command | undefined =>
    catalog.find(({ name }) => name === wanted)?.command;
  // Flags may come before the command's name, and with no name they are those of list.
  const list = commandNamed("list")!;
  const leading = readLine(earlier, allFlags(list));
  const [name] = leading.operands;
  const isNamingFlag = leading.awaiting || typed.startsWith("-");
  if (name === undefined && isNamingFlag) return offerArgument(list, leading, typed);
  if (name === undefined || name === "help") {
    return startingWith(
      typed,
      catalog.map(({ name, command }) => ({ word: name, description: command.summary })),
    );
  }
  const command = commandNamed(name);
  if (!command) return [];
  const line = readLine(earlier.toSpliced(earlier.indexOf(name), 1), allFlags(command));
  return offerArgument(command, line, typed);
}
