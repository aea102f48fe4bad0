// Reads the part of a declaration around its name: pointers, arrays and parameters.

import { arrayType, type CType, functionType } from "../c_type.ts";
import { pointer } from "../layout.ts";
import { catchRefusal, Refusal } from "../refusal.ts";
import { closerOf, type Token } from "../token.ts";
import { type Attributes, resized, withAlignment } from "./attributes.ts";
import type { Grammar, Specifiers } from "./grammar.ts";
import { isTypeKeyword, QUALIFIER } from "./keywords.ts";

type Derivation = (type: CType) => CType;

export interface Declarator {
  name?: Token;
  type: CType;
  /** Its own, and those of the specifiers. */
  attributes: Attributes;
}

function readPointer(grammar: Grammar): Derivation {
  const { cursor } = grammar;
  const star = cursor.take();
  const attributes = grammar.attributes();
  while (QUALIFIER.test(cursor.peek().text) || cursor.is("_Atomic")) {
    cursor.take();
    grammar.attributes(attributes);
  }
  const layout = pointer("pointer", grammar.scope.abi.pointerSize);
  return () => withAlignment(() => layout, attributes, star);
}

function readArray(grammar: Grammar): Derivation {
  const { cursor } = grammar;
  const close = closerOf(cursor.tokens, cursor.index);
  const open = cursor.take();
  const count = catchRefusal(() => {
    const value = cursor.is("]") ? 0 : grammar.count();
    cursor.expect("]");
    return value;
  });
  cursor.index = close + 1;
  return (element) => arrayType(open, element, count);
}

/** The steps from the base type to the declared one, in the order in which they apply. */
function readShape(grammar: Grammar): { name?: Token; steps: Derivation[] } {
  const { cursor } = grammar;
  const pointers: Derivation[] = [];
  const suffixes: Derivation[] = [];
  const misplaced: Derivation[] = [];
  let isFunction = false;
  while (cursor.is("*")) pointers.push(readPointer(grammar));
  let inner: ReturnType<typeof readShape> = { steps: [] };
  if (cursor.is("(") && !cursor.is(")", 1) && !isTypeKeyword(cursor.peek(1).text)) {
    const open = cursor.take();
    if (Object.keys(grammar.attributes()).length > 0) {
      throw new Refusal(open, "cannot follow an attribute here; move it to the end");
    }
    inner = cursor.nested(() => readShape(grammar));
    cursor.expect(")");
  } else if (cursor.peek().kind === "word") {
    inner.name = cursor.take();
  }
  // pahole prints a member's alignment before its brackets. Its comment has the offset anyway.
  if (grammar.scope.isPahole && cursor.is("__attribute__")) {
    const close = closerOf(cursor.tokens, cursor.index + 1);
    if (cursor.tokens[close + 1]?.text === "[") cursor.index = close + 1;
  }
  while (cursor.is("(") || (cursor.is("[") && !cursor.is("[", 1))) {
    const token = cursor.peek();
    if (token.text === "[") {
      // pahole prints `(*f[2])(int)` as `(*f)(int)[2]`.
      if (isFunction && grammar.scope.isPahole) misplaced.unshift(readArray(grammar));
      else suffixes.push(readArray(grammar));
    } else {
      isFunction = true;
      cursor.skipGroup();
      suffixes.push(() => functionType(token));
    }
  }
  return {
    name: inner.name,
    steps: [...pointers, ...suffixes.reverse(), ...inner.steps, ...misplaced],
  };
}

export function readDeclarator(grammar: Grammar, specifiers: Specifiers): Declarator {
  const start = grammar.cursor.peek();
  const attributes = grammar.attributes({ ...specifiers.attributes });
  const { name, steps } = readShape(grammar);
  grammar.attributes(attributes);
  const base = resized(specifiers.type, attributes, start, grammar.scope.abi);
  return { name, type: steps.reduce((type, step) => step(type), base), attributes };
}
