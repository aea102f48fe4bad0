import { Refusal } from "../refusal.ts";
import type { Token } from "../token.ts";
import type { Cursor } from "./cursor.ts";
import {
  characterLiteral,
  type Integer,
  numberLiteral,
  usualConversions,
  wrap,
} from "./integer.ts";

export type { Integer };

/** What differs between the expressions of `#if` and those of declarations. */
export interface Operands {
  intBits: number;
  longBits: number;
  charIsSigned?: boolean;
  /** Reads an operand that starts with a word. */
  named(): Integer;
  /** Reads a cast, if one comes next, and gives the conversion. */
  cast?(): ((operand: Integer) => Integer) | undefined;
}

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"]
    .flatMap((level, index) => level.split(" ").map((operator) => [operator, index] as const)),
);

const OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&": (a, b) => a & b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

function apply(operator: Token, left: Integer, right: Integer, intBits: number): Integer {
  const { text } = operator;
  const doubt = left.doubt ?? right.doubt;
  const invalid = (what: string): Integer =>
    wrap(0n, left.bits, left.signed, doubt ?? new Refusal(operator, `${what}; correct it`));
  if (text === "&&" || text === "||") {
    const decisive = [left, right].filter(({ value }) => (value !== 0n) === (text === "||"));
    const holds = (decisive.length > 0) === (text === "||");
    const certain = decisive.some((side) => !side.doubt);
    return wrap(BigInt(holds), intBits, true, certain ? undefined : doubt);
  }
  if (text === "<<" || text === ">>") {
    if (right.value < 0 || right.value >= left.bits) return invalid(`a shift by ${right.value}`);
    const value = text === "<<" ? left.value << right.value : left.value >> right.value;
    return wrap(value, left.bits, left.signed, doubt);
  }
  if (right.value === 0n && (text === "/" || text === "%")) return invalid("a division by zero");
  const [a, b] = usualConversions(left, right);
  const result = OPERATIONS[text]!(a.value, b.value);
  return typeof result === "boolean"
    ? wrap(BigInt(result), intBits, true, doubt)
    : wrap(result, a.bits, a.signed, doubt);
}

function unary(cursor: Cursor, operands: Operands): Integer {
  const { intBits, longBits, charIsSigned } = operands;
  const operand = (): Integer => cursor.nested(() => unary(cursor, operands));
  const { kind, text } = cursor.peek();
  if (cursor.accept("__extension__") || cursor.accept("+")) return operand();
  if (kind === "word") return cursor.nested(() => operands.named());
  if (kind === "number") return numberLiteral(cursor.take(), intBits, longBits);
  if (kind === "character") return characterLiteral(cursor.take(), intBits, charIsSigned);
  if (cursor.accept("-") || cursor.accept("~") || cursor.accept("!")) {
    const { value, bits, signed, doubt } = operand();
    if (text === "!") return wrap(BigInt(value === 0n), intBits, true, doubt);
    return wrap(text === "-" ? -value : ~value, bits, signed, doubt);
  }
  const convert = operands.cast?.();
  if (convert) return convert(operand());
  if (!cursor.accept("(")) throw cursor.unexpected("a constant");
  const inner = evaluate(cursor, operands);
  cursor.expect(")");
  return inner;
}

function binary(cursor: Cursor, operands: Operands, least: number): Integer {
  let left = unary(cursor, operands);
  for (;;) {
    const level = PRECEDENCE.get(cursor.peek().text) ?? -1;
    if (level < least) return left;
    left = apply(cursor.take(), left, binary(cursor, operands, level + 1), operands.intBits);
  }
}

/** Reads an integer constant expression. */
export function evaluate(cursor: Cursor, operands: Operands): Integer {
  return cursor.nested(() => {
    const condition = binary(cursor, operands, 0);
    if (!cursor.accept("?")) return condition;
    const then = evaluate(cursor, operands);
    cursor.expect(":");
    const chosen =
      usualConversions(then, evaluate(cursor, operands))[condition.value === 0n ? 1 : 0];
    return { ...chosen, doubt: condition.doubt ?? chosen.doubt };
  });
}
