// A chunk shows only 4 KiB of what follows it, so a longer match can be missed. Before a search
// says that there is none, it looks again, with more in view, wherever one may have begun.

import { type ByteSource, type Range, readBytes } from "../../source/byte_source.ts";
import { type Matcher, SearchLimitError } from "../matchers.ts";
import { type Matches, search, type Searcher } from "../search.ts";
import { compileRegex, matcherOf, MAX_REGEX_MATCH, textMaker } from "./matcher.ts";
import { partialPatternOf } from "./partial_match.ts";
import { Watchdog } from "./watchdog.ts";

const FIRST_VIEW = 2 ** 18;
const LAST_VIEW = 2 ** 24;

/** Passes over a chunk unread unless all that follows it could be part of a match. */
function partialMatcher(partial: RegExp, alphabet: RegExp): Matcher {
  const matcher = matcherOf(partial);
  const toText = textMaker();
  const fits = Array.from({ length: 256 }, (_, byte) => alphabet.test(toText(Uint8Array.of(byte))));
  return {
    ...matcher,
    within: (bytes) =>
      bytes.subarray(-MAX_REGEX_MATCH).every((byte) => fits[byte])
        ? matcher.within(bytes)
        : () => undefined,
  };
}

function* longMatches(
  source: ByteSource,
  range: Range,
  [regex, partial, alphabet]: [RegExp, RegExp, RegExp],
): Generator<Matches> {
  const watchdog = new Watchdog();
  const toText = textMaker();
  let next = range.start;
  const giveUp = (): SearchLimitError =>
    new SearchLimitError("a match may begin there that is too long for --regex", "use -P", next);
  const exec = (expression: RegExp, text: string, from: number): RegExpExecArray | null => {
    let match: RegExpExecArray | null = null;
    expression.lastIndex = from;
    if (
      !watchdog.run(FIRST_VIEW, () => {
        match = expression.exec(text);
      })
    ) throw giveUp();
    return match;
  };
  for (const { offset } of search(source, range, partialMatcher(partial, alphabet))) {
    if (offset + MAX_REGEX_MATCH <= next) continue;
    next = Math.max(next, offset);
    for (let view = FIRST_VIEW;;) {
      const base = Math.max(range.start, next - MAX_REGEX_MATCH);
      const bytes = readBytes(source, base, Math.min(range.end, next + view) - base);
      const text = toText(bytes);
      const whole = base + bytes.length === range.end;
      const match = exec(regex, text, next - base);
      if (match?.[0] && (whole || match.index + match[0].length < text.length)) {
        const index = match.index;
        const length = Math.min(match[0].length, MAX_REGEX_MATCH);
        yield { offset: base + index, length, count: 1, stride: length, bytes, index };
        next = base + index + match[0].length;
        break;
      }
      if (whole) return;
      const begun = exec(partial, text, next - base)?.index ?? text.length;
      if (begun === next - base) view *= 8;
      if (view > LAST_VIEW) throw giveUp();
      next = base + begun;
      if (begun + MAX_REGEX_MATCH >= text.length) break;
    }
  }
}

export function regexSearcher(pattern: string, ignoreCase: boolean): Searcher {
  const regex = compileRegex(pattern, ignoreCase);
  const matcher = matcherOf(regex);
  const partialPattern = partialPatternOf(regex.source);
  const flags = ignoreCase ? "si" : "s";
  return function* (source, range): Generator<Matches> {
    let found = false;
    for (const matches of search(source, range, matcher)) {
      found = true;
      yield matches;
    }
    if (found || !partialPattern) return;
    const partial = new RegExp(partialPattern.source, `g${flags}`);
    yield* longMatches(source, range, [regex, partial, new RegExp(partialPattern.alphabet, flags)]);
  };
}
