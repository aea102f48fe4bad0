// Compares the name that a user typed with those that compilers write.

const KEYWORD = /^\s*(struct|class|union|enum(\s+class)?)\s+/;
/** Anonymous namespaces, and the inline ones of libstdc++ and libc++. */
const UNWRITTEN_SCOPE = /(\(anonymous namespace\)|\b__cxx11|\b__1)::/g;
const INTEGER_TYPE = /\b(unsigned|signed|long|short|int)(\s+(unsigned|signed|long|short|int))*\b/g;

export interface WantedName {
  name: string;
  /** `struct ` or the like, which makes it a tag before it is a typedef. Empty if there is none. */
  keyword: string;
  /** From `NAME#2`: which of several layouts with one name, counting from 1. */
  choice?: number;
}

export function parseWantedName(given: string): WantedName {
  const [, name, choice] = /^(.*?)(?:#(\d+))?$/s.exec(given.replace(KEYWORD, "").trim())!;
  return {
    name: name!,
    keyword: KEYWORD.exec(given)?.[0].trimStart() ?? "",
    choice: choice === undefined ? undefined : Number(choice),
  };
}

export function withoutArguments(name: string): string {
  let depth = 0;
  let bare = "";
  for (const part of name.split(/(->|[<>])/)) {
    if (part === "<") depth++;
    if (depth === 0) bare += part;
    if (part === ">") depth--;
  }
  return bare;
}

/** `Ring` for `app::Ring<app::Order, 8>`. */
export function baseName(name: string): string {
  return withoutArguments(name).split("::").at(-1)!.trim();
}

/** gcc's `Ring<long unsigned int, 8>` is clang's `Ring<unsigned long, 8UL>`. */
function canonical(name: string): string {
  const sortWords = (type: string): string =>
    type.split(/\s+/).filter((word) => word !== "int").sort().join("_") || "int";
  return name.replace(UNWRITTEN_SCOPE, "")
    .replace(INTEGER_TYPE, sortWords)
    .replace(/\b(\d+)[ul]+\b/gi, "$1")
    .replace(/\s+/g, "");
}

const withoutScopes = (name: string): string => name.replace(/\w+::/g, "");
const isTailOf = (name: string, tail: string): boolean => `::${name}`.endsWith(`::${tail}`);

/** From the strictest to the loosest. The first that any type passes decides. */
const RULES: ((name: string, wanted: string) => boolean)[] = [
  // The whole name.
  (name, wanted) => name === wanted.replace(/^::/, ""),
  // Its outer namespaces are left out.
  isTailOf,
  // So are those of its template arguments.
  (name, wanted) => !wanted.includes("::") && isTailOf(withoutScopes(name), wanted),
  // The template arguments are left out.
  (name, wanted) => isTailOf(withoutArguments(name), wanted),
  // The last arguments, which often have defaults, are left out.
  (name, wanted) =>
    wanted.endsWith(">") && name.endsWith(">") &&
    withoutScopes(name).startsWith(`${withoutScopes(wanted).slice(0, -1)},`) &&
    isTailOf(withoutArguments(name), withoutArguments(wanted)),
];

/** Those of `names` that `wanted` may mean. */
export function matchingNames(wanted: string, names: string[]): string[] {
  const sought = canonical(wanted);
  // `std::filesystem::path` may mean the one in `__cxx11`, but not the other way round.
  if (names.includes(wanted) && wanted.match(UNWRITTEN_SCOPE)) return [wanted];
  for (const matches of RULES) {
    const found = names.filter((name) => matches(canonical(name), sought));
    if (found.length > 0) return found;
  }
  return [];
}
