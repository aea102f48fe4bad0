// Only C is parsed. A plain struct in a C++ header has C's layout, unless a name in it means
// something else there, it holds an empty struct, or it depends on `__cplusplus`. This file tells
// whether a header is C++, and finds such names.

import { quote } from "../error.ts";
import { TAG } from "./parse/keywords.ts";
import { Refusal, type SourceLocation } from "./refusal.ts";
import { closerOf, type Token } from "./token.ts";

export const USE_DEBUG_INFO = "take the layout from the program, with --debug-info";

export function cplusplusRefusal(at: SourceLocation, reason: string): Refusal {
  return new Refusal(at, `${reason}, and only C is read; ${USE_DEBUG_INFO}`);
}

/** C++'s own headers, such as <atomic>, have no suffix. */
export function isCplusplusInclude(name: string): boolean {
  return /^[a-z_]+$/.test(name) || isCplusplusPath(name);
}

export function isCplusplusPath(path: string): boolean {
  return /\.(hpp|hh|hxx|h\+\+|cpp|cc|cxx|c\+\+|ii|ipp|tcc)$/i.test(path);
}

/** Each is tested on a token and the three after it, and is never valid C. */
const SYNTAX = [
  /^(namespace( \w+)? \{|namespace \w+ ::)/,
  /^template </,
  /^class \w+ [{:]/,
  /^enum (class|struct) \w+/,
  /^using (namespace \w|\w+ =|\w+ ::)/,
  /^extern "C(\+\+)?"/,
  /^(constexpr|virtual) \w+ \w/,
  /^struct \w+ : [a-zA-Z_]/,
  /^(std|boost) ::/,
];
const FIRST_WORD =
  /^(namespace|template|class|enum|using|extern|constexpr|virtual|struct|std|boost)$/;

export function hasCplusplusSyntax(tokens: Token[]): boolean {
  return tokens.some(({ text }, at) => {
    if (!FIRST_WORD.test(text)) return false;
    const phrase = tokens.slice(at, at + 4).map(({ text }) => text).join(" ");
    return SYNTAX.some((syntax) => syntax.test(phrase));
  });
}

/** A namespace or a pair of braces, and the declaration that is being read in it. */
interface Block {
  scope: string;
  isEnum: boolean;
  /** The declaration's words so far. */
  words: Set<string>;
}

/** Whether the C parser reads the declaration of the name at `at`. Undefined if it is only used. */
function declarationAt(tokens: Token[], at: number, block: Block): "C" | "C++" | undefined {
  const before = tokens[at - 1]?.text ?? "";
  const after = tokens[at + 1]?.text ?? "";
  const { words } = block;
  const startsBody = /^([{:]|final)$/.test(after);
  if (block.isEnum) return before === "{" || before === "," ? "C" : undefined;
  // `using std::size_t;` brings in what C has too.
  if (words.has("using")) {
    return after === "=" || (after === ";" && !words.has("std")) ? "C++" : undefined;
  }
  if (words.has("class") && startsBody) return "C++";
  if ((words.has("const") || words.has("constexpr")) && /^[={]$/.test(after)) return "C++";
  if (startsBody && [...words].some((word) => TAG.test(word))) return "C";
  if (words.has("typedef") && /^([;,[)]|__attribute__)$/.test(after)) return "C";
}

function blockOpenedIn({ scope, words }: Block, at: number): Block {
  const isEnum = words.has("enum") && !words.has("class") && !words.has("struct");
  let inner = `${scope}/${at}`;
  if (words.has("namespace")) inner = `${scope}/${[...words].join()}`;
  if (isEnum || (words.has("extern") && words.size === 1)) inner = scope;
  return { scope: inner, isEnum, words: new Set() };
}

/**
 * The names that C's single scope could get wrong: those that are declared in two scopes, or by a
 * construct of C++. `isBuiltIn` tells the global names that need no declaration.
 */
export function scopedNames(
  tokens: Token[],
  isBuiltIn: (name: string) => boolean,
): Map<string, Refusal> {
  const doubts = new Map<string, Refusal>();
  const scopes = new Map<string, string>();
  const blocks: Block[] = [{ scope: "", isEnum: false, words: new Set() }];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const { text } = token;
    const block = blocks.at(-1)!;
    const isParameterList = text === "(" && tokens[at + 1]?.text !== "*";
    if (isParameterList) at = closerOf(tokens, at);
    if (text === "{") blocks.push(blockOpenedIn(block, at));
    if (text === "}" && blocks.length > 1) blocks.pop();
    // Only a typedef goes on to declare a name that matters after its braces.
    if (text === ";" || (text === "{" && !block.words.has("typedef"))) block.words.clear();
    if (token.kind !== "word") continue;
    const language = declarationAt(tokens, at, block);
    if (block.words.size < 100) block.words.add(text);
    if (!language) continue;
    const first = scopes.get(text) ?? (isBuiltIn(text) ? "" : block.scope);
    scopes.set(text, first);
    if (language === "C++") {
      doubts.set(text, cplusplusRefusal(token, `${quote(text)} is declared in C++`));
    } else if (first !== block.scope) {
      doubts.set(text, cplusplusRefusal(token, `${quote(text)} is declared in two scopes of C++`));
    }
  }
  return doubts;
}
