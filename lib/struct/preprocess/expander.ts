// Expands macros, with `#`, `##` and variable arguments.

import { type Budget, MAX_NESTING } from "../limits.ts";
import { fatal, Refusal } from "../refusal.ts";
import { closerOf, spell, type Token } from "../token.ts";
import { tokenLines } from "./lexer.ts";
import type { Macro, MacroTable } from "./macro_table.ts";

/** What is left to read, last first. A string marks the end of that macro's expansion. */
type Input = (Token | string)[];

export class Expander {
  readonly #macros: MacroTable;
  readonly #budget: Budget;
  readonly #expanding = new Set<string>();
  #depth = 0;
  /** From a macro that gave nothing, for the next token to carry. */
  #doubt: Refusal | undefined;

  constructor(macros: MacroTable, budget: Budget) {
    this.#macros = macros;
    this.#budget = budget;
  }

  /** `intercept` may replace a word, and take tokens after it, before it is expanded. */
  expand(
    tokens: Token[],
    intercept?: (word: Token, next: () => Token | undefined) => Token | undefined,
  ): Token[] {
    if (++this.#depth > MAX_NESTING) {
      throw fatal(tokens[0]!, `macro calls nest over ${MAX_NESTING} deep; simplify them`);
    }
    const input: Input = tokens.toReversed();
    const output: Token[] = [];
    for (let token = this.#next(input); token; token = this.#next(input)) {
      if (token.kind === "word") token = intercept?.(token, () => this.#next(input)) ?? token;
      if (token.kind === "word" && this.#replace(token, input)) continue;
      if (this.#doubt) token.doubt ??= this.#doubt;
      this.#doubt = undefined;
      output.push(token);
    }
    this.#depth--;
    return output;
  }

  /** The doubt that no token has taken yet. */
  takeDoubt(): Refusal | undefined {
    const doubt = this.#doubt;
    this.#doubt = undefined;
    return doubt;
  }

  #next(input: Input): Token | undefined {
    for (let item = input.pop(); item !== undefined; item = input.pop()) {
      if (typeof item === "string") {
        this.#expanding.delete(item);
      } else {
        if (this.#expanding.has(item.text)) item.noExpand = true;
        return item;
      }
    }
  }

  /** Puts a macro's expansion back on the input. False if the word is no call of a macro. */
  #replace(name: Token, input: Input): boolean {
    const macro = this.#macros.get(name.text);
    const doubt = name.doubt ?? this.#macros.valueDependsOn(name.text)?.why;
    this.#doubt ??= doubt;
    if (!macro || name.noExpand) return false;
    const given = macro.parameters ? this.#arguments(macro, name, input) : [];
    if (!given) return false;
    const result = this.#substitute(macro, given, name);
    input.push(name.text);
    this.#expanding.add(name.text);
    for (let at = result.length - 1; at >= 0; at--) {
      const token = { ...result[at]!, file: name.file, line: name.line };
      if (at === 0) token.spaced = name.spaced;
      if (doubt) token.doubt = doubt;
      input.push(token);
    }
    return true;
  }

  #arguments({ parameters, variadic }: Macro, name: Token, input: Input): Token[][] | undefined {
    const open = this.#next(input);
    if (open?.text !== "(") {
      if (open) input.push(open);
      return;
    }
    const given: Token[][] = [[]];
    const taken = [open];
    let depth = 0;
    for (let token = this.#next(input); token; token = this.#next(input)) {
      this.#budget.spend(name, 1);
      taken.push(token);
      if (token.text === ")" && depth === 0) {
        const count = parameters!.length;
        if (variadic && given.length === count - 1) given.push([]);
        if (given.length === count || (count === 0 && taken.length === 2)) return given;
        break;
      }
      depth += Number(token.text === "(") - Number(token.text === ")");
      const isRest = variadic && given.length === parameters!.length;
      if (token.text === "," && depth === 0 && !isRest) given.push([]);
      else given.at(-1)!.push(token);
    }
    this.#doubt ??= new Refusal(name, `the arguments of ${name.text} do not fit its #define`);
    for (const token of taken.reverse()) input.push(token);
  }

  #substitute(macro: Macro, given: Token[][], name: Token): Token[] {
    const { body, parameters = [], variadic } = macro;
    const indexOf = (token?: Token): number => token ? parameters.indexOf(token.text) : -1;
    const result: Token[] = [];
    const expanded: Token[][] = [];
    this.#budget.spend(name, 0, body.length * (1 + (parameters.length >> 4)));
    let leftIsEmpty = true;
    for (let at = 0; at < body.length; at++) {
      const token = body[at]!;
      const index = indexOf(body[at]);
      if (token.text === "##") continue;
      const pasted = body[at - 1]?.text === "##";
      let piece = [token];
      if (token.text === "#" && indexOf(body[at + 1]) >= 0) {
        const text = `"${spell(given[indexOf(body[++at])]!).replace(/["\\]/g, "\\$&")}"`;
        piece = [{ ...token, kind: "string", text }];
      } else if (token.text === "__VA_OPT__" && variadic) {
        const close = closerOf(body, at + 1);
        const inner = body.slice(at + 2, close).filter(({ text }) => text !== token.text);
        at = close;
        piece = given.at(-1)!.length
          ? this.#substitute({ ...macro, body: inner }, given, name)
          : [];
      } else if (index >= 0) {
        const raw = pasted || body[at + 1]?.text === "##" || given[index]!.length === 0;
        if (!raw) expanded[index] ??= this.expand(given[index]!);
        piece = raw ? given[index]! : expanded[index]!;
      }
      if (pasted && variadic && index === parameters.length - 1 && result.at(-1)?.text === ",") {
        // GNU's `, ## __VA_ARGS__` drops the comma when there are none.
        if (piece.length === 0) result.pop();
      } else if (pasted && !leftIsEmpty && piece.length > 0) {
        const text = (result.pop()?.text ?? "") + piece[0]!.text;
        piece = [...tokenLines(text, name.file, this.#budget, name.line).flat(), ...piece.slice(1)];
      }
      leftIsEmpty = piece.length === 0 && (leftIsEmpty || !pasted);
      for (const part of piece) {
        this.#budget.spend(name, 1, part.text.length);
        result.push(part);
      }
    }
    return result;
  }
}
