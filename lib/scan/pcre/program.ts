// Compiles a pattern, and works out what a chunked search needs to know about it.

import { quote, type ShmError, usageError } from "../../error.ts";
import { Pcre2, Pcre2Error } from "../../sys/pcre2.ts";
import { assertPatternLength } from "../pattern.ts";
import { alphabetOf, collapsible, reachOf, runContextOf, widthOf } from "./analysis.ts";
import { type ByteSet, setWhere, WITHIN_LINE } from "./byte_set.ts";
import { type RequiredLiteral, requiredLiteralOf } from "./required_literal.ts";
import { parseWithinLines, type SetReader } from "./syntax.ts";

/** A pattern for `search -P`, with all that is known of its matches. */
export interface Program {
  code: Pcre2;
  /** Whether `code` could cross a newline, and so must be given one line at a time. */
  lineByLine: boolean;
  /** Whether a search cannot be taken up again in the middle of a line. */
  needsWholeLines: boolean;
  /** A byte outside this is a stop byte: no attempt gets past it. */
  alphabet: ByteSet;
  /** How far an attempt can look before its start, and from its start on. */
  behind: number;
  reach: number;
  /** A long run of one of these bytes matters only for `runContext` bytes at each end. */
  collapsible: ByteSet;
  runContext: number;
  literal?: RequiredLiteral;
}

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const NO_BYTES = setWhere(() => false);
const MAX_RUN_CONTEXT = 256 * 1024;

function badPattern(source: string, why: string): ShmError {
  return usageError(`Bad pattern ${quote(source)}: ${why}`);
}

function compiled(text: string, options: { ignoreCase?: boolean; jit?: boolean }): Pcre2 | string {
  try {
    return new Pcre2(Uint8Array.from(text, (one) => one.charCodeAt(0)), options);
  } catch (error) {
    if (error instanceof Pcre2Error) return error.message;
    throw error;
  }
}

function askEngine(item: string): ByteSet | undefined {
  const code = compiled(`${item}+`, { jit: false });
  if (typeof code === "string") return undefined;
  using _ = code;
  const set = new Uint8Array(256);
  for (let at = 0; code.match(ALL_BYTES, 0, at, 256) === "match"; at = code.end) {
    if (code.end <= code.start) return undefined;
    set.fill(1, code.start, code.end);
  }
  return set;
}

function setReader(): SetReader {
  const known = new Map<string, ByteSet | undefined>();
  return (item) => {
    if (!known.has(item)) known.set(item, askEngine(item));
    return known.get(item);
  };
}

export function compileProgram(source: string, ignoreCase = false): Program {
  const bytes = new TextEncoder().encode(source);
  assertPatternLength(bytes.length);
  if (source.includes("\n")) {
    throw badPattern(source, "a match never spans lines; join alternatives with |, or use --regex");
  }
  const text = String.fromCharCode(...bytes);
  const asTyped = compiled(text, { ignoreCase });
  if (typeof asTyped === "string") throw badPattern(source, asTyped);
  // Lookbehinds may nest, and \b or ^ at the far end of one looks a byte further.
  const behind = asTyped.longestLookbehind * (text.match(/\((\?<[=!*]|\*)/g)?.length ?? 0) + 1;

  const parsed = parseWithinLines(text, ignoreCase, setReader());
  const code = parsed && compiled(parsed.rewritten, { ignoreCase });
  if (!parsed || typeof code !== "object") {
    const unknown = {
      alphabet: WITHIN_LINE,
      reach: Infinity,
      collapsible: NO_BYTES,
      runContext: 0,
    };
    const needsWholeLines = /\\G|\(\*(COMMIT|NOTEMPTY_ATSTART)/.test(text);
    return { code: asTyped, lineByLine: true, needsWholeLines, behind, ...unknown };
  }
  asTyped[Symbol.dispose]();
  const { tree } = parsed;
  if (widthOf(tree, "max") === 0) throw badPattern(source, "it can match only the empty string");
  const runContext = runContextOf(tree) + behind;
  return {
    code,
    lineByLine: false,
    needsWholeLines: false,
    alphabet: alphabetOf(tree),
    behind,
    reach: reachOf(tree),
    ...runContext <= MAX_RUN_CONTEXT
      ? { collapsible: collapsible(tree), runContext }
      : { collapsible: NO_BYTES, runContext: 0 },
    literal: requiredLiteralOf(tree),
  };
}
