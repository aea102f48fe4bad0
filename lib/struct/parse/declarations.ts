// Reads each top-level declaration, and records the types that it names.

import { type CType, lazyType, refusedType } from "../c_type.ts";
import { aliasLayout } from "../libc_types.ts";
import { isPaholeOutput } from "../pahole.ts";
import { catchRefusal, type Refusal } from "../refusal.ts";
import { closerOf, type Token } from "../token.ts";
import { withAlignment } from "./attributes.ts";
import { Cursor } from "./cursor.ts";
import { readDeclarator } from "./declarator.ts";
import { TAG } from "./keywords.ts";
import { Parser } from "./parser.ts";
import type { Scope } from "./scope.ts";
import { declarationsIn } from "./split.ts";

function alias(token: Token, type: CType): CType {
  return lazyType(token, () => aliasLayout(token.text, type()));
}

/** In `struct s {...} WORD;` this is likelier a macro for an attribute than a variable. */
const MACRO_LIKE = /^(__|[A-Z_][A-Z\d_]+$|\w*(packed|aligned))/;

function readDeclaration(cursor: Cursor, scope: Scope): void {
  const parser = new Parser(cursor, scope);
  const specifiers = parser.specifiers();
  if (!specifiers.isTypedef) {
    const next = cursor.peek();
    if (specifiers.body && MACRO_LIKE.test(next.text)) throw scope.unknown("word", next.text, next);
    if (specifiers.body || !cursor.tokens.some(({ text }) => text === "{")) return;
    throw cursor.is("{", 1) || (next.kind === "word" && !scope.find(specifiers.name))
      ? scope.unknown("word", cursor.peek(-1).text, cursor.peek(-1))
      : cursor.unexpected('"{"');
  }
  const aliases: [Token, CType][] = [];
  while (!cursor.is(";")) {
    if (aliases.length > 0) cursor.expect(",");
    const { name, type, attributes } = readDeclarator(parser, specifiers);
    if (!name) throw cursor.unexpected("a name");
    aliases.push([name, alias(name, withAlignment(type, attributes, name))]);
  }
  const doubt = cursor.doubtSince(0);
  const text = cursor.textSince(0);
  for (const [name, type] of aliases) {
    scope.define(name.text, name, doubt ? refusedType(doubt) : type, text);
  }
}

/** Marks whatever a declaration that could not be read may have declared. */
function markUnreadable(tokens: Token[], why: Refusal, scope: Scope): void {
  const isTypedef = tokens.some(({ text }) => text === "typedef");
  let keyword = "";
  let tags: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token.text === "{") {
      for (const tag of tags) {
        scope.types.set(`${keyword} ${tag.text}`, {
          at: tag,
          type: refusedType(why),
          text: () => "",
        });
      }
      keyword = "";
      tags = [];
      at = closerOf(tokens, at);
    } else if (TAG.test(token.text) && !keyword) {
      keyword = token.text;
    } else if (token.kind === "word") {
      if (isTypedef || tokens[0]!.text === "class") scope.unreadable.set(token.text, why);
      if (keyword && !scope.find(`${keyword} ${token.text}`)) {
        tags.push(token);
      } else if (keyword && scope.types.get(`${keyword} ${token.text}`)?.at === token) {
        tags.push(token);
      }
    }
  }
}

/** Whether it can declare a type. Prototypes and the bodies of functions are never read. */
function mayDeclare(tokens: Token[]): boolean {
  const brace = tokens.findIndex(({ text }) => text === "{");
  const head = brace < 0 ? tokens : tokens.slice(0, brace);
  if (head.some(({ text }) => text === "typedef")) return true;
  const isFunction = tokens.at(-1)!.text === "}" && head.at(-1)?.text === ")";
  return brace >= 0 && !isFunction && !head.some(({ text }) => text === "=");
}

export function declareAll(tokens: Token[], scope: Scope): void {
  scope.isPahole = isPaholeOutput(tokens);
  for (const declaration of declarationsIn(tokens, scope)) {
    if (!mayDeclare(declaration)) continue;
    const cursor = new Cursor(declaration);
    const fault = catchRefusal(() => readDeclaration(cursor, scope));
    if (fault) markUnreadable(declaration, cursor.doubtSince(0, Infinity) ?? fault, scope);
  }
}
