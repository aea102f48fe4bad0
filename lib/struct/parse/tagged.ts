// What struct, union and enum share: a keyword, a tag and a body in braces.

import { type CType, refusedType } from "../c_type.ts";
import { catchRefusal, Refusal } from "../refusal.ts";
import { closerOf, type Token } from "../token.ts";
import type { Attributes } from "./attributes.ts";
import type { Grammar, Specifiers } from "./grammar.ts";

/** What comes before the body of a struct, union or enum. */
export interface Head {
  /** The index of the keyword. */
  start: number;
  keyword: Token;
  tag?: Token;
  name: string;
  attributes: Attributes;
}

export type Tagged = Pick<Specifiers, "type" | "name" | "body">;

export function readHead(grammar: Grammar): Head {
  const { cursor } = grammar;
  const start = cursor.index;
  const keyword = cursor.take();
  const attributes = grammar.attributes();
  const tag = cursor.peek().kind === "word" ? cursor.take() : undefined;
  return { start, keyword, tag, name: `${keyword.text} ${tag?.text ?? ""}`.trim(), attributes };
}

export function referenceTo({ cursor, scope }: Grammar, { tag, name }: Head): Tagged {
  if (!tag) throw cursor.unexpected('a tag or "{"');
  return { type: scope.named(name, tag), name };
}

/** After `}`, such a word is a macro for an attribute, though C would take it for a name. */
const ATTRIBUTE_MACRO = /^(\w*_)?(PACKED|ALIGNED)(_|\d|$)|^__\w*(packed|aligned)/;

/**
 * Reads a body, and the attributes after it, and declares its tag. A fault inside affects only
 * this type. `read` starts after the `{`, and gives what makes the type from all the attributes.
 */
export function readBody(grammar: Grammar, head: Head, read: () => () => CType): Tagged {
  const { cursor, scope } = grammar;
  const { start, keyword, tag, name, attributes } = head;
  const close = closerOf(cursor.tokens, cursor.index);
  cursor.take();
  const make = catchRefusal(() => cursor.nested(read));
  cursor.index = close;
  cursor.expect("}");
  grammar.attributes(attributes);
  const next = cursor.peek();
  const made = cursor.doubtSince(start) ??
    (ATTRIBUTE_MACRO.test(next.text) ? scope.unknown("word", next.text, next) : undefined) ??
    (make instanceof Refusal ? make : catchRefusal(make));
  const type = made instanceof Refusal ? refusedType(made) : made;
  // pahole -E prints a struct again wherever it is a member.
  if (tag && !(start > 1 && scope.types.has(name) && scope.isPahole)) {
    scope.define(name, tag, type, cursor.textSince(start));
  }
  return { type, name, body: tag || keyword.text === "enum" ? "other" : "anonymous" };
}
