// What only the constants of declarations may use: `sizeof`, `offsetof`, casts and enumerators.

import type { Layout, Slot } from "../layout.ts";
import { libcConstants } from "../libc_constants.ts";
import { Budget } from "../limits.ts";
import { tokenLines } from "../preprocess/lexer.ts";
import { Refusal } from "../refusal.ts";
import type { Token } from "../token.ts";
import { Cursor } from "./cursor.ts";
import { evaluate, type Operands } from "./expression.ts";
import type { Grammar } from "./grammar.ts";
import { type Integer, literalBytes, wrap } from "./integer.ts";

/** What gcc's `__alignof__` gives, which on i386 is more than a member gets. */
function preferredAlignment(layout: Layout): number {
  if (layout.realigned) return layout.align;
  if (layout.kind === "array") return Math.max(layout.align, preferredAlignment(layout.element));
  const isNumber = layout.kind === "integer" || layout.kind === "float";
  return isNumber && layout.size === 8 ? 8 : layout.align;
}

/** Follows `a.b[2]` from a struct. */
function readMemberPath(grammar: Grammar, layout: Layout): Slot {
  const { cursor } = grammar;
  let slot: Slot = { offset: 0, layout };
  do {
    const name = cursor.word();
    const field = "fields" in slot.layout && slot.layout.fields.find((it) => it.name === name.text);
    if (!field || field.bits) throw grammar.scope.unknown("member", name.text, name);
    slot = { offset: slot.offset + field.offset, layout: field.layout };
    while (slot.layout.kind === "array" && cursor.accept("[")) {
      const { element } = slot.layout;
      slot = { offset: slot.offset + grammar.count() * element.size, layout: element };
      cursor.expect("]");
    }
  } while (cursor.accept("."));
  return slot;
}

/** The operand of `sizeof`: a type, a string, or a member as in `((struct s *)0)->a`. */
function readSize(grammar: Grammar): number {
  const { cursor } = grammar;
  if (cursor.peek().kind === "string") {
    let size = 1;
    while (cursor.peek().kind === "string") size += literalBytes(cursor.take()).length;
    return size;
  }
  cursor.expect("(");
  if (cursor.is("(") && grammar.startsType(1)) {
    cursor.take();
    const { type } = grammar.specifiers();
    for (const text of ["*", ")"]) cursor.expect(text);
    if (!cursor.accept("NULL")) grammar.count();
    for (const text of [")", "->"]) cursor.expect(text);
    return readMemberPath(grammar, type()).layout.size;
  }
  const size = cursor.peek().kind === "word"
    ? grammar.typeName()().size
    : cursor.nested(() => readSize(grammar));
  cursor.expect(")");
  return size;
}

function readBuiltIn(grammar: Grammar, { text }: Token): number | undefined {
  const { cursor } = grammar;
  if (text === "sizeof") return readSize(grammar);
  if (!/^((__builtin_)?offsetof|_Alignof|alignof|__alignof(__)?)$/.test(text)) return undefined;
  cursor.expect("(");
  const layout = grammar.typeName()();
  if (layout.alignmentDoubt) throw layout.alignmentDoubt;
  const align = text.startsWith("__alignof") ? preferredAlignment(layout) : layout.align;
  const value = text.endsWith("offsetof") && cursor.expect(",")
    ? readMemberPath(grammar, layout).offset
    : align;
  cursor.expect(")");
  return value;
}

/** The operands of a constant in a declaration. */
export function operandsOf(grammar: Grammar): Operands {
  const { cursor, scope } = grammar;
  const operands: Operands = {
    intBits: 32,
    longBits: scope.abi.longSize * 8,
    charIsSigned: scope.abi.charIsSigned,
    named(): Integer {
      const name = cursor.take();
      const size = readBuiltIn(grammar, name);
      if (size !== undefined) return wrap(BigInt(size), scope.abi.pointerSize * 8, false);
      const own = scope.scopedNames.get(name.text) ?? scope.constants.get(name.text);
      const usual = libcConstants(scope.abi).get(name.text);
      if (own) return own instanceof Refusal ? wrap(0n, 32, true, own) : own;
      // An include that is missing may have its own value for it.
      if (usual === undefined || scope.missing || name.doubt) {
        throw name.doubt ?? scope.unknown("constant", name.text, name);
      }
      return evaluate(new Cursor(tokenLines(usual, name.file, new Budget()).flat()), operands);
    },
    cast(): ((operand: Integer) => Integer) | undefined {
      if (!cursor.is("(") || !grammar.startsType(1)) return undefined;
      const open = cursor.take();
      const layout = grammar.typeName()();
      cursor.expect(")");
      if (layout.kind !== "integer") {
        throw new Refusal(open, `cannot evaluate a cast to ${layout.name}; write a number`);
      }
      return ({ value, doubt }) => {
        const truth = layout.role === "bool" ? BigInt(value !== 0n) : value;
        const cast = wrap(truth, layout.size * 8, layout.signed, doubt);
        return layout.size < 4 ? wrap(cast.value, 32, true, doubt) : cast;
      };
    },
  };
  return operands;
}
