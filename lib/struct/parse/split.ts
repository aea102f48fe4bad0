// Finds where each top-level declaration starts and ends.

import { Refusal } from "../refusal.ts";
import { closerOf, nestingOf, type Token } from "../token.ts";
import { isAttributeWord } from "./attributes.ts";
import { isTypeKeyword, TAG } from "./keywords.ts";
import type { Scope } from "./scope.ts";

const STARTS_DECLARATION = /^(typedef|struct|union|enum|extern|static|__extension__)$/;
const PACKING_MACRO = /^(?![a-z])\w*(PACK(?!ET|AGE)|PRAGMA|_pack(?!et|age)|_pragma)/;

/** How many tokens at `at` wrap or separate declarations, and are none themselves. */
function wrapperLength(tokens: Token[], at: number): number {
  const first = tokens[at]!;
  const second = tokens[at + 1];
  const third = tokens[at + 2];
  if (first.text === "extern" && second?.kind === "string") return third?.text === "{" ? 3 : 2;
  if (first.text === "namespace" && third?.text === "{") return 3;
  // Ctrl-Z ends a file from DOS.
  return nestingOf(first) < 0 || first.text === ";" || first.text === "\x1a" ? 1 : 0;
}

/** The same for a macro from an unread header that has a line to itself, as G_BEGIN_DECLS has. */
function loneMacroLength(tokens: Token[], at: number, scope: Scope): number {
  for (let end = at, calls = 0; end < tokens.length && calls < 100; calls++) {
    const { kind, text } = tokens[end]!;
    if (kind !== "word" || isTypeKeyword(text) || isAttributeWord(text) || scope.find(text)) break;
    if (PACKING_MACRO.test(text)) {
      const reason = `${text} is not defined, and may change packing`;
      scope.packingDoubt ??= new Refusal(
        tokens[end]!,
        `${reason}; give -D, -I or the output of cc -E`,
      );
    }
    end = tokens[end + 1]?.text === "(" ? closerOf(tokens, end + 1) + 1 : end + 1;
    const last = tokens[end - 1];
    const next = tokens[end];
    if (!next || /align/i.test(text) || (last!.line === next.line && last!.file === next.file)) {
      break;
    }
    if (STARTS_DECLARATION.test(next.text)) return end - at;
  }
  return 0;
}

/** The index after the declaration that starts at `start`. */
function endOf(tokens: Token[], start: number): number {
  let afterParameters = false;
  for (let at = start; at < tokens.length; at++) {
    const { text } = tokens[at]!;
    if (text === ";") return at + 1;
    if (text === "{" && afterParameters) return closerOf(tokens, at) + 1;
    afterParameters = text === "(" && !isAttributeWord(tokens[at - 1]?.text ?? "") &&
      !TAG.test(tokens[at - 2]?.text ?? "");
    if (nestingOf(tokens[at]!) > 0) at = closerOf(tokens, at);
  }
  return tokens.length;
}

/** Cuts a header into declarations by brackets alone, so that a fault in one stays in it. */
export function* declarationsIn(tokens: Token[], scope: Scope): Generator<Token[]> {
  for (let at = 0; at < tokens.length;) {
    const skipped = wrapperLength(tokens, at) || loneMacroLength(tokens, at, scope);
    if (skipped) {
      at += skipped;
      continue;
    }
    const end = endOf(tokens, at);
    yield tokens.slice(at, end);
    at = end;
  }
}
