// Evaluates `#if` and `#ifdef`, and says whether another build could decide otherwise.

import { Cursor } from "../parse/cursor.ts";
import { evaluate, type Integer, type Operands } from "../parse/expression.ts";
import { catchRefusal, Refusal } from "../refusal.ts";
import type { Token } from "../token.ts";
import type { Expander } from "./expander.ts";
import { type Branch, type MacroTable, undecided } from "./macro_table.ts";

export interface ConditionResult {
  holds: boolean;
  /** Set if it could go the other way in another build. */
  dependsOn?: Branch;
}

const FEATURE_TEST = /^__has_(attribute|builtin|include)$/;

/** Why a name's being defined, or not, is uncertain. */
function doubtAbout(name: Token, macros: MacroTable): Branch | undefined {
  if (macros.isOpen(name.text)) return undecided(name.text, name);
  const known = macros.knows(name.text) || macros.isForeign(name.text) ||
    FEATURE_TEST.test(name.text);
  return macros.definitionDependsOn(name.text) ?? (known ? undefined : undecided(name.text, name));
}

export function isDefined(name: Token, macros: MacroTable): ConditionResult {
  const holds = macros.get(name.text) !== undefined || FEATURE_TEST.test(name.text);
  return { holds, dependsOn: doubtAbout(name, macros) };
}

/** Evaluates the tokens after `#if`. */
export function decide(
  at: Token,
  tokens: Token[],
  macros: MacroTable,
  expander: Expander,
): ConditionResult {
  const branches = new Map<Refusal | undefined, Branch>();
  const noted = (branch?: Branch): Refusal | undefined => {
    if (branch) branches.set(branch.why, branch);
    return branch?.why;
  };
  const expanded = expander.expand(tokens, (word, next) => {
    if (word.text !== "defined") {
      const doubt = noted(macros.definitionDependsOn(word.text));
      return doubt && { ...word, doubt };
    }
    let name = next() ?? word;
    if (name.text === "(") {
      name = next() ?? word;
      next(); // The closing parenthesis.
    }
    const { holds, dependsOn } = isDefined(name, macros);
    return {
      ...word,
      kind: "number",
      text: holds ? "1" : "0",
      doubt: word.doubt ?? noted(dependsOn),
    };
  });
  const leftOver = expander.takeDoubt();
  const cursor = new Cursor(expanded, at);
  const operands: Operands = {
    intBits: 64,
    longBits: 64,
    named(): Integer {
      const name = cursor.take();
      const called = cursor.is("(") ? cursor.skipGroup() : undefined;
      const result = { value: 0n, bits: 64, signed: true };
      if (
        name.text === "__has_attribute" && /^_*(packed|aligned)_*$/.test(called?.[0]?.text ?? "")
      ) {
        return { ...result, value: 1n };
      }
      if (!called) return { ...result, doubt: name.doubt ?? noted(doubtAbout(name, macros)) };
      const why = new Refusal(name, `cannot tell what ${name.text} gives; use the output of cc -E`);
      return { ...result, doubt: why };
    },
  };
  const result = catchRefusal(() => {
    const value = evaluate(cursor, operands);
    if (!cursor.done) throw cursor.unexpected("the end of the condition");
    return value;
  });
  const [holds, why] = result instanceof Refusal
    ? [false, result]
    : [result.value !== 0n, result.doubt ?? leftOver];
  return { holds, dependsOn: why && { macro: branches.get(why)?.macro ?? "", why, open: true } };
}
