import type { CType } from "../c_type.ts";
import type { Attributes } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import type { Integer } from "./integer.ts";
import type { Scope } from "./scope.ts";

export interface Specifiers {
  type: CType;
  /** As it is spelled. */
  name: string;
  attributes: Attributes;
  isTypedef: boolean;
  /** Whether it has the body of a struct or union without a tag, or any other body. */
  body?: "anonymous" | "other";
}

/** C's rules call each other in circles. They do it through this, so that their files need not. */
export interface Grammar {
  cursor: Cursor;
  scope: Scope;
  specifiers(): Specifiers;
  /** A type with no name declared, as in a cast. */
  typeName(): CType;
  startsType(ahead: number): boolean;
  constant(): Integer;
  /** A constant that is certain, and not negative. */
  count(): number;
  attributes(into?: Attributes): Attributes;
}
