// Many headers do not stand alone: PostgreSQL's need postgres.h first, and a directory for -I. When
// a struct is refused, this looks near its header for what is missing, and tries it. The result is
// only ever advice, since another header of the same name may have another layout.

import { caught, orNothing, ShmError } from "../error.ts";
import { openRegular } from "../source/gentle_open.ts";
import { splitPath, tryListDirectory } from "../sys/directory.ts";
import { tryStatPath } from "../sys/status.ts";
import type { Build } from "./abi.ts";
import { Header } from "./header.ts";
import { readSource, type Source } from "./preprocess/includes.ts";
import { Refusal } from "./refusal.ts";

const MOST_DIRECTORIES_ADDED = 3;
const MOST_FILES_READ = 500;
const MOST_HEADERS_TRIED = 3;

export interface Remedy {
  firstHeader?: string;
  includeDirectories: string[];
}

interface Outcome {
  /** Undefined if the struct was laid out. */
  fault?: string;
  undeclared?: string;
  missing?: string;
}

function attempt(name: string, sources: Source[], build: Build): Outcome | undefined {
  const header = orNothing(() => new Header(sources, build));
  if (!header) return undefined;
  const { missing } = header;
  const layout = caught(() => header.layOut(name));
  if (!(layout instanceof ShmError)) return layout ? { missing } : { missing, fault: "undefined" };
  const undeclared = layout instanceof Refusal ? layout.undeclared : undefined;
  return { fault: layout.message, undeclared, missing };
}

function namesIn(directory: string): string[] {
  return tryListDirectory(directory).sort();
}

function parentOf(directory: string): string {
  const { directory: parent, name } = splitPath(directory);
  return name === "." || name === ".." ? `${directory}/..` : parent;
}

/** Looks above the header, and in an include/ directory also among the other libraries. */
function directoryHolding(include: string, header: string): string | undefined {
  const parent = parentOf(splitPath(header).directory);
  const isInclude = splitPath(parent).name === "include";
  const libraries = isInclude ? namesIn(parent).map((name) => `${parent}/${name}`) : [];
  return [parent, parentOf(parent), ...libraries]
    .find((directory) => tryStatPath(`${directory}/${include}`)?.type === "file");
}

/** A project's main header is named as its directory is. After that come those that declare it. */
function* likelyHeaders(word: string, directories: string[]): Generator<Source> {
  const declaration = new RegExp(
    `(typedef\\b[^;{]*|\\}\\s*)\\b${word}\\s*[;[]|\\b${word}\\s*\\{|#\\s*define\\s+${word}\\b`,
  );
  const files = directories.flatMap((directory) =>
    namesIn(directory).filter((name) => name.endsWith(".h")).map((name) => ({
      path: `${directory}/${name}`,
      isMain: name.length > 4 && directory.includes(`/${name.slice(0, -2)}`),
    }))
  ).sort((a, b) => Number(b.isMain) - Number(a.isMain));
  for (const { path, isMain } of files.slice(0, MOST_FILES_READ)) {
    using file = orNothing(() => openRegular(path));
    const source = file && orNothing(() => readSource(file));
    if (source && (isMain || declaration.test(source.text))) yield source;
  }
}

/** What to add to the command so that it gets past its present fault, if anything is found. */
export function findRemedy(name: string, sources: Source[], given: Build): Remedy | undefined {
  const { path } = sources.at(-1)!;
  const added: string[] = [];
  const build = (): Build => ({
    ...given,
    includeDirectories: [...given.includeDirectories, ...added],
  });
  const original = attempt(name, sources, given);
  let outcome = original;
  while (outcome?.fault && outcome.missing && added.length < MOST_DIRECTORIES_ADDED) {
    const directory = directoryHolding(outcome.missing, path);
    if (!directory) break;
    added.push(directory);
    outcome = attempt(name, sources, build());
  }
  if (!outcome) return undefined;
  const word = outcome.undeclared;
  if (word && /^\w+$/.test(word)) {
    const directories = [...new Set([splitPath(path).directory, ...build().includeDirectories])];
    const candidates = likelyHeaders(word, directories)
      .filter(({ identity }) => !sources.some((source) => source.identity === identity));
    for (const first of candidates.take(MOST_HEADERS_TRIED)) {
      const next = attempt(name, [first, ...sources], build());
      if (!next || next.undeclared === word) continue;
      return { firstHeader: first.path, includeDirectories: added };
    }
  }
  const helps = added.length > 0 && outcome.fault !== original?.fault;
  return helps ? { includeDirectories: added } : undefined;
}
