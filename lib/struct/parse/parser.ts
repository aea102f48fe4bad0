import type { CType } from "../c_type.ts";
import { MAX_TYPE_BYTES } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { type Attributes, readAttributes, withAlignment } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { readDeclarator } from "./declarator.ts";
import { evaluate } from "./expression.ts";
import type { Grammar, Specifiers } from "./grammar.ts";
import type { Integer } from "./integer.ts";
import { isTypeKeyword } from "./keywords.ts";
import { operandsOf } from "./operands.ts";
import type { Scope } from "./scope.ts";
import { readSpecifiers } from "./specifiers.ts";

/** Joins the rules, for one declaration. */
export class Parser implements Grammar {
  constructor(readonly cursor: Cursor, readonly scope: Scope) {}

  specifiers(): Specifiers {
    return this.cursor.nested(() => readSpecifiers(this));
  }

  typeName(): CType {
    const start = this.cursor.peek();
    const { name, type, attributes } = readDeclarator(this, this.specifiers());
    if (name) throw this.scope.unknown("word", name.text, name);
    return withAlignment(type, attributes, start);
  }

  startsType(ahead: number): boolean {
    const { text } = this.cursor.peek(ahead);
    if (text === "__extension__" || this.scope.constants.has(text)) return false;
    return isTypeKeyword(text) || this.scope.find(text) !== undefined;
  }

  constant(): Integer {
    return evaluate(this.cursor, operandsOf(this));
  }

  count(): number {
    const start = this.cursor.peek();
    const { value, doubt } = this.constant();
    if (doubt) throw doubt;
    if (value < 0 || value > MAX_TYPE_BYTES) {
      throw new Refusal(start, `${value} cannot be a size; correct it`);
    }
    return Number(value);
  }

  attributes(into?: Attributes): Attributes {
    const argument = (): number => this.startsType(0) ? this.typeName()().align : this.count();
    return readAttributes(this.cursor, argument, into);
  }
}
