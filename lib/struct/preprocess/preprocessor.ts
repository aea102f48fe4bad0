import { quote } from "../../error.ts";
import type { Build } from "../abi.ts";
import { isCplusplusInclude } from "../cplusplus.ts";
import { libcConstants, macrosOfHeader } from "../libc_constants.ts";
import { Budget, MAX_NESTING } from "../limits.ts";
import { fatal, Refusal } from "../refusal.ts";
import { spell, type Token } from "../token.ts";
import { type ConditionResult, decide, isDefined } from "./condition.ts";
import { Expander } from "./expander.ts";
import { Groups, guardedName } from "./groups.ts";
import {
  directoryOf,
  isStandard,
  openInclude,
  packingPragmaOf,
  readSource,
  setsPacking,
  type Source,
} from "./includes.ts";
import { tokenLines } from "./lexer.ts";
import { type Branch, MacroTable, parseMacro, undecided } from "./macro_table.ts";
import { Output } from "./output.ts";
import { isForeign, predefinedMacros } from "./predefined.ts";

export interface Preprocessed {
  tokens: Token[];
  alternativeNames: Map<string, Refusal>;
  /** The first `#include "..."` that was not found. */
  missing?: string;
  /** Whether it includes a header of C++, or `__cplusplus` is defined. */
  isCplusplus: boolean;
  isDefined(macro: string): boolean;
}

class Preprocessor {
  readonly #build: Build;
  readonly #budget = new Budget();
  readonly macros = new MacroTable((name) => isForeign(name, this.#build));
  readonly #expander = new Expander(this.macros, this.#budget);
  readonly #groups = new Groups();
  readonly #once = new Set<string>();
  /** The names, in their #define, of defaults that may not apply. */
  readonly #overridable = new Set<Token>();
  readonly output = new Output(this.#budget);
  missing: string | undefined;
  includesCplusplus = false;
  /** Whether a header of the program or its libraries, or a standard one, has gone unread. */
  readonly #unread = { own: false, system: false };

  constructor(build: Build) {
    this.#build = build;
    for (const text of [...predefinedMacros(build), ...build.defines]) this.#predefine(text);
    for (const name of build.undefines) this.macros.set(name, undefined);
    if (build.cplusplus && !this.macros.get("__cplusplus")) this.macros.leaveOpen("__cplusplus");
  }

  #predefine(definition: string, branch?: Branch): void {
    const text = definition.includes("=") ? definition.replace("=", " ") : `${definition} 1`;
    const tokens = tokenLines(text, "-D", this.#budget).flat();
    this.macros.set(tokens[0]!.text, parseMacro(tokens), branch);
  }

  /** Does nothing for a file that has had its `#pragma once`. */
  readOnce(source: Source, depth = 0): void {
    if (this.#once.has(source.identity)) return;
    const lines = tokenLines(source.text, source.path, this.#budget);
    const floor = this.#groups.depth;
    for (let start = 0, at = 0; at <= lines.length; at++) {
      if (at < lines.length && lines[at]![0]!.text !== "#") continue;
      if (start < at) this.#text(lines.slice(start, at).flat());
      start = at + 1;
      const [, directive, ...rest] = lines[at] ?? [];
      if (!directive) continue;
      if (/^(if|el(se|if)|endif)(n?def)?$/.test(directive.text)) {
        this.#branch(lines, at, floor);
      } else if (this.#groups.mode !== "dead") {
        this.#runDirective(directive, rest, source, depth);
      } else if (
        directive.text === "define" && rest[0] && !libcConstants(this.#build.abi).has(rest[0].text)
      ) {
        this.macros.markAsOwn(rest[0].text);
      }
    }
    this.#groups.assertClosedTo(floor);
  }

  #text(tokens: Token[]): void {
    const { mode, branch } = this.#groups;
    if (mode === "alternative") this.output.addAlternative(tokens, branch!);
    if (mode !== "compiled") return;
    this.output.add(this.#expander.expand(tokens), branch);
    this.output.markGap(this.#expander.takeDoubt());
  }

  #branch(lines: Token[][], at: number, floor: number): void {
    const directive = lines[at]![1]!;
    const condition = (): ConditionResult => this.#evaluate(lines, at);
    if (directive.text.startsWith("if")) return this.#groups.open(directive, condition);
    if (this.#groups.depth === floor) {
      throw fatal(directive, `this #${directive.text} has no #if; is the file complete?`);
    }
    if (directive.text === "endif") this.#groups.close();
    else this.#groups.nextBranch(condition);
  }

  #evaluate(lines: Token[][], at: number): ConditionResult {
    const [, directive, ...rest] = lines[at] as [Token, Token, ...Token[]];
    if (directive.text === "else") return { holds: true };
    const guarded = guardedName(lines, at);
    if (guarded) {
      const earlier = this.macros.get(guarded.text)?.at;
      if (earlier?.file === guarded.file && earlier.line === guarded.line) return { holds: false };
      if (!earlier && !this.macros.definitionDependsOn(guarded.text)) {
        return this.#default(guarded, lines[at + 1]!);
      }
    }
    if (!directive.text.endsWith("def") || !rest[0]) {
      return decide(directive, rest, this.macros, this.#expander);
    }
    const { holds, dependsOn } = isDefined(rest[0], this.macros);
    return { holds: holds !== directive.text.endsWith("ndef"), dependsOn };
  }

  /** A header's default for a macro stands, unless an unread header may have come first. */
  #default(name: Token, nextLine: Token[]): ConditionResult {
    const usual = libcConstants(this.#build.abi).get(name.text);
    const open = usual === undefined
      ? this.#unread.own
      : (this.#unread.own || this.#unread.system) && usual !== spell(nextLine.slice(3));
    if (open && !this.macros.knows(name.text)) this.#overridable.add(name);
    return { holds: true };
  }

  #runDirective(directive: Token, rest: Token[], source: Source, depth: number): void {
    const { mode, branch } = this.#groups;
    const [name] = rest;
    if (directive.text === "error" && !branch) {
      throw fatal(directive, `#error ${quote(spell(rest))}; give -D or -U to avoid it`);
    }
    if (!name) return;
    if (directive.text === "define" || directive.text === "undef") {
      const macro = directive.text === "define" ? parseMacro(rest) : undefined;
      if (mode === "alternative") this.macros.addAlternative(name.text, macro, branch!);
      else this.macros.set(name.text, macro, branch);
      if (this.#overridable.delete(name)) {
        this.macros.addAlternative(name.text, undefined, undecided(name.text, name));
      }
    } else if (directive.text === "pragma") {
      if (name.text === "once" && mode === "compiled") this.#once.add(source.identity);
      this.output.pragma(rest, mode === "alternative" ? { ...branch!, open: false } : branch);
    } else if (/^(include|include_next|import)$/.test(directive.text)) {
      this.#include(directive, rest, depth);
    }
  }

  #include(at: Token, rest: Token[], depth: number): void {
    const { mode, branch } = this.#groups;
    const target = spell(rest[0]!.kind === "word" ? this.#expander.expand(rest) : rest);
    const [, quoted, angled] = /^(?:"([^"]+)"|<([^>]+)>)/.exec(target) ?? [];
    const name = quoted ?? angled ?? target;
    if (mode === "compiled" && isCplusplusInclude(name)) this.includesCplusplus = true;
    const directories = [
      ...quoted ? [directoryOf(at.file)] : [],
      ...this.#build.includeDirectories,
    ];
    using file = mode === "compiled" && at.text !== "include_next"
      ? openInclude(name, directories)
      : undefined;
    if (file) {
      if (depth === MAX_NESTING) {
        throw fatal(at, `#include nests over ${MAX_NESTING} deep; add an include guard`);
      }
      this.#budget.spend(at, 20);
      this.readOnce(readSource(file), depth + 1);
      return;
    }
    const pragma = this.#build.abi.name === "win64" ? packingPragmaOf(name) : undefined;
    if (pragma && mode === "compiled") {
      return this.output.pragma(tokenLines(pragma, at.file, this.#budget, at.line).flat(), branch);
    }
    const why = mode === "alternative"
      ? branch!.why
      : new Refusal(at, `cannot find ${quote(name)}; name its directory with -I`);
    if (!isStandard(name)) this.output.markGap(why);
    if (setsPacking(name)) this.output.packing.markUnknown(why);
    this.#unread[isStandard(name) ? "system" : "own"] = true;
    if (mode === "alternative") return;
    if (!angled && !isStandard(name)) this.missing ??= name;
    for (const definition of macrosOfHeader(name, this.#build.abi)) {
      this.#predefine(definition, branch);
    }
  }
}

/** Reads the sources in order, as if one file included them all. */
export function preprocess(sources: Source[], build: Build): Preprocessed {
  const preprocessor = new Preprocessor(build);
  for (const source of sources) preprocessor.readOnce(source);
  const { output: { tokens, alternativeNames }, missing, macros } = preprocessor;
  const isDefined = (macro: string): boolean => macros.get(macro) !== undefined;
  const isCplusplus = preprocessor.includesCplusplus || isDefined("__cplusplus");
  return { tokens, alternativeNames, missing, isCplusplus, isDefined };
}
