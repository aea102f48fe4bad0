import { atomicType, type CType, lazyType } from "../c_type.ts";
import { cplusplusRefusal } from "../cplusplus.ts";
import type { Attributes } from "./attributes.ts";
import { baseLayout, isBaseWord } from "./base_types.ts";
import { readEnum } from "./enum.ts";
import type { Grammar, Specifiers } from "./grammar.ts";
import { isTypeKeyword, QUALIFIER, STORAGE, TAG, TYPEOF } from "./keywords.ts";
import { readRecord } from "./record.ts";

function parenthesizedType(grammar: Grammar): CType {
  grammar.cursor.expect("(");
  const type = grammar.typeName();
  grammar.cursor.expect(")");
  return type;
}

/** The part of a declaration before its names. */
export function readSpecifiers(grammar: Grammar): Specifiers {
  const { cursor, scope } = grammar;
  const start = cursor.peek();
  const words: string[] = [];
  const attributes = {} as Attributes;
  let base: Pick<Specifiers, "type" | "name" | "body"> | undefined;
  let isTypedef = false;
  let isAtomic = false;
  for (;;) {
    grammar.attributes(attributes);
    const token = cursor.peek();
    const { kind, text } = token;
    if (QUALIFIER.test(text) || STORAGE.test(text) || (text === "_Atomic" && !cursor.is("(", 1))) {
      cursor.take();
      isTypedef ||= text === "typedef";
      isAtomic ||= text === "_Atomic";
    } else if (base) {
      if (!isTypeKeyword(text) || text.startsWith("_Float")) break;
      throw scope.unknown("word", base.name, start);
    } else if (isBaseWord(text, [...words, cursor.peek(1).text]) && words.length < 9) {
      // For compilers without them, glibc declares the _FloatN types by typedef.
      if (text.startsWith("_Float") && isTypedef && /^[;,]$/.test(cursor.peek(1).text)) break;
      words.push(cursor.take().text);
    } else if (words.length > 0) {
      break;
    } else if (text === "_Atomic" || TYPEOF.test(text)) {
      cursor.take();
      isAtomic ||= text === "_Atomic";
      base = { type: parenthesizedType(grammar), name: text };
    } else if (TAG.test(text)) {
      base = text === "enum" ? readEnum(grammar) : readRecord(grammar);
    } else if (kind === "word") {
      base = { type: scope.named(cursor.take().text, token), name: text };
    } else {
      throw cursor.unexpected("a type");
    }
  }
  base ??= {
    type: lazyType(start, () => baseLayout(words, scope.abi, start)),
    name: words.join(" "),
  };
  if (cursor.is("::") || cursor.is("<")) {
    throw cplusplusRefusal(start, "this is C++");
  }
  return {
    ...base,
    type: isAtomic ? atomicType(start, base.type, scope.abi) : base.type,
    attributes,
    isTypedef,
  };
}
