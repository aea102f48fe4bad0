// The expression sees one character for each byte. Bytes from 0x80 stand at U+FF80 and up, where
// nothing has a case or counts as a space, as it would in Latin-1.

import { quote, type ShmError, usageError } from "../../error.ts";
import { type Found, type Matcher, SearchLimitError } from "../matchers.ts";
import { assertPatternLength } from "../pattern.ts";
import { misparsedPart } from "./syntax.ts";
import { Watchdog } from "./watchdog.ts";

export const MAX_REGEX_MATCH = 4096;

const USE_PCRE = "for the syntax of grep -P, use -P";

function badRegex(source: string, why: string): ShmError {
  return usageError(`Bad regex ${quote(source)}: ${why}`);
}

/**
 * Turns characters beyond ASCII into their UTF-8 bytes, and refuses what would silently not match.
 */
function spellInUtf8(source: string): string {
  const token = /\\[pP]\{|\\[ -~]|\[(?:\\.|[^\]\\])*\]|\\?([\u{80}-\u{10ffff}])/gsu;
  return source.replace(token, (text, wide?: string) => {
    if (wide) return `(?:${encodeURIComponent(wide.toWellFormed()).replaceAll("%", "\\x")})`;
    if (/\\[pP]\{|\[:[a-z]+:\]/.test(text)) {
      throw badRegex(
        source,
        "there are no named classes; write a range, such as [A-Za-z], or use -P",
      );
    }
    if (!/[\u0080-\uffff]/.test(text)) return text;
    throw badRegex(source, "a [class] matches one byte; write (é|è) instead");
  });
}

function moveHighBytes(source: string): string {
  const escape = /\\(?:(?:x|u00)([89a-fA-F][\da-fA-F])|([23][0-7]{2})|.)/gs;
  return source.replace(
    escape,
    (text, hex?: string, octal?: string) =>
      hex || octal ? `\\uff${hex ?? parseInt(octal!, 8).toString(16)}` : text,
  );
}

export function compileRegex(source: string, ignoreCase: boolean): RegExp {
  assertPatternLength(source.length);
  // If .* fails from one place it fails from every later one, and trying each takes minutes.
  const sticky = /^\.[*+][^|]*$/.test(source);
  const flags = `gs${ignoreCase ? "i" : ""}${sticky ? "y" : ""}`;
  try {
    const regex = new RegExp(moveHighBytes(spellInUtf8(source)), flags);
    const misread = misparsedPart(source);
    if (misread) throw badRegex(source, `JavaScript would misread ${misread}; ${USE_PCRE}`);
    if (!regex.test("")) return regex;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badRegex(source, `${error.message.split(": ").at(-1)}; ${USE_PCRE}`);
  }
  throw badRegex(source, "it matches the empty string; use + rather than *");
}

/** Adds the matches from `from` on to `list`. */
function listMatches(regex: RegExp, text: string, from: number, list: Found[]): void {
  regex.lastIndex = from;
  for (let match = regex.exec(text); match; match = regex.exec(text)) {
    const length = Math.min(match[0].length, MAX_REGEX_MATCH);
    if (length > 0) list.push({ index: match.index, length });
    regex.lastIndex = match.index + (length || 1);
  }
}

/** Lists a text's matches in one go, since to set the watchdog for each would cost too much. */
function guardedFinder(
  regex: RegExp,
  text: string,
  watchdog: Watchdog,
): (from: number) => Found | undefined {
  let list: Found[] = [];
  let taken = 0;
  let finished = false;
  let expected: number | undefined;
  return (from) => {
    if (from !== expected) {
      finished = watchdog.run(text.length, () => {
        // The watchdog may start this over.
        list = [];
        listMatches(regex, text, from, list);
      });
      taken = 0;
    }
    const found = list[taken++];
    if (!found && !finished) {
      const wayOut = "use -P, which is far quicker, or bound the repeats, as in \\w{1,64}";
      throw new SearchLimitError("the regular expression backtracks too much", wayOut);
    }
    expected = found && found.index + found.length;
    return found;
  };
}

/** Turns bytes into the text that an expression sees. */
export function textMaker(): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder("utf-16le");
  let units = new Uint16Array(0);
  return (bytes) => {
    if (units.length < bytes.length) units = new Uint16Array(bytes.length);
    // Taking the bytes as signed is what moves the high ones up.
    units.set(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    return decoder.decode(units.subarray(0, bytes.length));
  };
}

export function matcherOf(regex: RegExp): Matcher {
  const watchdog = new Watchdog();
  const toText = textMaker();
  return {
    behind: MAX_REGEX_MATCH,
    // One more, so that $ and \b are not fooled at the end of a match of the greatest length.
    ahead: MAX_REGEX_MATCH + 1,
    overlapping: false,
    // Short, because a greedy match runs on to the end of the chunk before it is cut.
    chunkSize: 48 * 1024,
    within: (bytes) => guardedFinder(regex, toText(bytes), watchdog),
  };
}
