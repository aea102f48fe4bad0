// Finds the type that a name means in a program's debugging information, and lays it out.

import { quote, usageError } from "../../error.ts";
import { plural } from "../../format.ts";
import { DwarfError } from "../../sys/libdw.ts";
import type { Layout } from "../layout.ts";
import { TAG } from "./constants.ts";
import { type DebugFiles, openDebugFiles } from "./debug_files.ts";
import { baseName, matchingNames, parseWantedName, type WantedName } from "./name_match.ts";
import { NoLayout } from "./reader.ts";
import { type NamedType, TypeIndex } from "./type_index.ts";
import { distinctReadings, type Reading } from "./type_reader.ts";

export interface FoundLayout {
  layout: Layout;
  littleEndian: boolean;
  warnings: string[];
}

/** What there is, when the name is not there. */
export interface NotFound {
  names: string[];
  /** Why some of the debugging information could not be read. */
  missing?: string;
}

const MOST_LISTED = 8;

function withMatchingName<T extends NamedType>(types: T[], wanted: string): T[] {
  const names = new Set(matchingNames(wanted, [...new Set(types.map(({ name }) => name))]));
  return types.filter(({ name }) => names.has(name));
}

function candidatesFor({ name, keyword }: WantedName, index: TypeIndex): NamedType[] {
  const all = withMatchingName(index.candidates, name);
  const tags = all.filter(({ die }) => die.tag !== TAG.typedef);
  return keyword && tags.length > 0 ? tags : all;
}

/** Each choice is spelt so that it selects that type alone. */
function ambiguity(given: string, { keyword }: WantedName, readings: Reading[]): Error {
  const choices = readings.slice(0, MOST_LISTED).map((reading) => {
    const { name, origin, layout } = reading;
    const rivals = withMatchingName(readings, name);
    if (rivals.length === 1) return `"${keyword}${name}"`;
    const facts = [layout.size && plural(layout.size, "byte"), origin.file].filter(Boolean);
    return `"${keyword}${name}#${rivals.indexOf(reading) + 1}" (${facts.join(", ")})`;
  });
  const more = readings.length > MOST_LISTED ? ` and ${readings.length - MOST_LISTED} more` : "";
  return usageError(
    `${quote(given)} does not name one type: choose from ${choices.join(", ")}${more}`,
  );
}

function lookUp(files: DebugFiles, given: string): FoundLayout | NotFound {
  const wanted = parseWantedName(given);
  const prefix = baseName(wanted.name);
  let index = new TypeIndex(files.units, { prefix, inFunctions: false });
  let candidates = candidatesFor(wanted, index);
  if (candidates.length === 0) {
    index = new TypeIndex(files.units, { prefix, inFunctions: true });
    candidates = candidatesFor(wanted, index);
  }
  if (candidates.length === 0) return { names: index.names, missing: files.missing };
  const readings = distinctReadings(candidates, { file: files.main, index, declared: new Map() });
  const [chosen, ...others] = wanted.choice === undefined
    ? readings
    : readings.filter((_, at) => at + 1 === wanted.choice);
  if (!chosen || others.some(({ printed }) => printed !== chosen.printed)) {
    throw ambiguity(given, wanted, readings);
  }
  const { layout, warnings } = chosen;
  if (layout instanceof NoLayout) {
    throw usageError(`Cannot lay out ${quote(given)}: ${layout.message}`);
  }
  // Several names for one layout leave nothing to choose, and none is more right than the one given.
  const name = others.length > 0 ? wanted.name : layout.name;
  return { layout: { ...layout, name }, warnings, littleEndian: files.main.littleEndian };
}

export function findLayout(path: string, name: string): FoundLayout | NotFound {
  try {
    return lookUp(openDebugFiles(path), name);
  } catch (error) {
    if (!(error instanceof DwarfError)) throw error;
    throw usageError(
      `Cannot read the debugging information of ${path}: ${error.message}; ` +
        "check that the file is whole and undamaged",
    );
  }
}
