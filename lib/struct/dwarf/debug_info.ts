// Finds the type that a name means in a program's debugging information, and lays it out.

import { quote, usageError } from "../../error.ts";
import { plural } from "../../format.ts";
import type { Die } from "../../sys/dwarf_die.ts";
import { DwarfError } from "../../sys/libdw.ts";
import { type Layout, shapeOf } from "../layout.ts";
import { MAX_NESTING } from "../limits.ts";
import { AT, isAliasTag, TAG } from "./constants.ts";
import { type DebugFiles, openDebugFiles } from "./debug_files.ts";
import { baseName, matchingNames, parseWantedName, type WantedName } from "./name_match.ts";
import { NoLayout } from "./reader.ts";
import { type NamedType, TypeIndex } from "./type_index.ts";
import { withoutStub } from "./type_names.ts";
import { TypeReader } from "./type_reader.ts";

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

interface Reading extends NamedType {
  layout: Layout | NoLayout;
  warnings: string[];
}

const MOST_LISTED = 8;

function withoutAliases(type: Die): Die {
  let die = withoutStub(type);
  for (let depth = 0; isAliasTag(die.tag) && die.has(AT.type); depth++) {
    if (depth > MAX_NESTING) throw new DwarfError("a typedef names itself");
    die = withoutStub(die.reference(AT.type)!);
  }
  return die;
}

/** A type may have a copy in each of a thousand units. This tells them apart without a layout. */
function fingerprint({ name, die }: NamedType): string {
  const type = withoutAliases(die);
  const members = type.children().filter(({ tag }) => tag === TAG.member).map((member) => [
    member.text(AT.name),
    member.offset(AT.dataMemberLocation),
    member.constant(AT.bitSize),
    member.reference(AT.type)?.text(AT.name),
  ]);
  return [name, type.text(AT.name), type.constant(AT.byteSize), members].join();
}

function firstOfEach<T>(items: T[], keyOf: (item: T) => string): T[] {
  return [...Map.groupBy(items, keyOf).values()].map(([first]) => first!);
}

function candidatesFor({ name, hasKeyword }: WantedName, index: TypeIndex): NamedType[] {
  const names = new Set(matchingNames(name, [...new Set(index.candidates.map((it) => it.name))]));
  const all = index.candidates.filter((it) => names.has(it.name));
  const tags = all.filter(({ die }) => die.tag !== TAG.typedef);
  return firstOfEach(hasKeyword && tags.length > 0 ? tags : all, fingerprint);
}

function read(type: NamedType, { main }: DebugFiles, index: TypeIndex): Reading {
  const reader = new TypeReader(main, index);
  try {
    const layout = reader.layoutOf(type.die);
    return { ...type, layout, warnings: [...reader.warnings] };
  } catch (error) {
    if (!(error instanceof NoLayout)) throw error;
    return { ...type, layout: error, warnings: [] };
  }
}

function ambiguity(given: string, readings: Reading[]): Error {
  const namesakes = Map.groupBy(readings, ({ name }) => name);
  const choices = readings.slice(0, MOST_LISTED).map((reading) => {
    const { name, die, layout } = reading;
    const same = namesakes.get(name)!;
    if (same.length === 1) return `"${name}"`;
    const facts = [layout.size && plural(layout.size, "byte"), die.unit.top.text(AT.name)];
    return `"${name}#${same.indexOf(reading) + 1}" (${facts.filter(Boolean).join(", ")})`;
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
  if (candidates.length === 0) {
    return { names: [...index.definitions.keys(), ...index.typedefs], missing: files.missing };
  }
  // Several names for one layout, such as a tag and its typedef, leave nothing to choose.
  const readings = firstOfEach(
    candidates.map((type) => read(type, files, index)),
    ({ layout }) => layout instanceof NoLayout ? layout.message : shapeOf(layout),
  );
  const chosen = readings[(wanted.choice ?? 1) - 1];
  if (!chosen || (wanted.choice === undefined && readings.length > 1)) {
    throw ambiguity(given, readings);
  }
  const { layout, warnings } = chosen;
  if (layout instanceof NoLayout) {
    throw usageError(`Cannot lay out ${quote(given)}: ${layout.message}`);
  }
  return { layout, warnings, littleEndian: files.main.littleEndian };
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
