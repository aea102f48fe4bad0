// Reads a struct or union.

import { type CType, lazyType } from "../c_type.ts";
import { cplusplusRefusal } from "../cplusplus.ts";
import { hasPaholeOffsets, layOutFromPahole, offsetsIn, totalSizeIn } from "../pahole.ts";
import { layOutRecord, type Member, type RecordDeclaration } from "../record_layout.ts";
import { orThrow, Refusal } from "../refusal.ts";
import { soleAlignment } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { readDeclarator } from "./declarator.ts";
import type { Grammar } from "./grammar.ts";
import { QUALIFIER, STORAGE } from "./keywords.ts";
import { type Head, readBody, readHead, referenceTo, type Tagged } from "./tagged.ts";

/** One declaration, which may have several names or none. */
function readMembers(grammar: Grammar): Member[] {
  const { cursor, scope } = grammar;
  const start = cursor.peek();
  if (STORAGE.test(start.text)) throw cursor.unexpected("a member");
  const specifiers = grammar.specifiers();
  if (cursor.is(";") && specifiers.body !== "anonymous") {
    // To Windows' compilers of C, but not of C++, a struct with a tag and no name is a member.
    if (scope.abi.name === "win64" && specifiers.body && !specifiers.name.startsWith("enum")) {
      throw new Refusal(start, "compilers differ on a member without a name; give it one");
    }
    if (!specifiers.body) {
      throw scope.find(specifiers.name)
        ? new Refusal(start, "compilers differ on a member without a name; give it one")
        : scope.unknown("word", specifiers.name, start);
    }
    // pahole -E prints the tag of an anonymous member's type.
    if (!cursor.peek().paholeComment) return [];
  }
  const members: Member[] = [];
  do {
    const { name, type, attributes } = readDeclarator(grammar, specifiers);
    const isArray = cursor.is("]", -1);
    const width = cursor.accept(":") ? grammar.count() : undefined;
    grammar.attributes(attributes);
    if (!name && width === undefined && !specifiers.body) throw cursor.unexpected("a name");
    members.push({
      at: name ?? start,
      name: name?.text,
      type,
      typeName: specifiers.name + (isArray ? "[]" : ""),
      qualified: QUALIFIER.test(start.text),
      width,
      packed: attributes.packed ?? false,
      aligned: Math.max(0, ...attributes.aligned ?? []),
      paholeComment: cursor.peek().paholeComment,
    });
  } while (cursor.accept(","));
  if (!cursor.is("}")) cursor.expect(";");
  return members;
}

function readAllMembers(grammar: Grammar): Member[] {
  const { cursor } = grammar;
  const members: Member[] = [];
  while (!cursor.is("}")) {
    if (cursor.accept("_Static_assert") || cursor.accept("static_assert")) {
      cursor.skipGroup();
    } else if (!cursor.accept(";")) {
      for (const member of readMembers(grammar)) members.push(member);
    }
  }
  return members;
}

/** The offset and size that pahole gives a struct printed inside another, after its `}`. */
function offsetsAhead(cursor: Cursor): { offset: number; size?: number } | undefined {
  for (let count = 1, ahead = 0; ahead < 64; ahead++) {
    const { text, paholeComment } = cursor.peek(ahead);
    if (text === "[") count *= Number(cursor.peek(ahead + 1).text);
    if (text !== ";") continue;
    const offsets = offsetsIn(paholeComment);
    return offsets && { offset: offsets.offset, size: count ? offsets.size / count : undefined };
  }
}

function recordType(grammar: Grammar, head: Head, members: Member[], close: number): CType {
  const { cursor, scope } = grammar;
  const { keyword: at, name, attributes } = head;
  const record: RecordDeclaration = {
    at,
    name,
    isUnion: at.text === "union",
    members,
    budget: scope.budget,
    packed: attributes.packed ?? false,
    // pahole adds the alignment of a member to that of its type.
    aligned: scope.isPahole ? attributes.aligned?.[0] ?? 0 : soleAlignment(attributes, at),
    pack: orThrow(scope.packingDoubt ?? cursor.tokens[close]!.pack ?? 0),
  };
  const total = totalSizeIn(cursor.tokens[close - 1]!.paholeComment);
  // A header's own comments can look like offsets; pahole's summary is what vouches for them.
  if (scope.isPahole && (members.length > 0 || total !== undefined) && hasPaholeOffsets(record)) {
    const { offset = 0, size = total } = offsetsAhead(cursor) ?? {};
    return lazyType(at, () => layOutFromPahole(record, offset, size));
  }
  return lazyType(at, () => {
    const layout = layOutRecord(record, scope.abi);
    if (scope.isCplusplus && layout.size === 0) {
      throw cplusplusRefusal(at, "an empty struct has another size in C++");
    }
    return layout;
  });
}

export function readRecord(grammar: Grammar): Tagged {
  const head = readHead(grammar);
  if (!grammar.cursor.is("{")) return referenceTo(grammar, head);
  return readBody(grammar, head, () => {
    const members = readAllMembers(grammar);
    const close = grammar.cursor.index;
    return () => recordType(grammar, head, members, close);
  });
}
