import { ShmError, usageError } from "../../error.ts";
import { plural, toHex } from "../../format.ts";
import { MappingIndex } from "../../process/mappings.ts";
import { glyphsOf } from "../../scan/byte_class.ts";
import { formatOffset } from "../../scan/hex_line.ts";
import { type Matcher, patternMatcher } from "../../scan/matchers.ts";
import { MAX_PATTERN_BYTES, parseHex, textPattern } from "../../scan/pattern.ts";
import { MAX_REGEX_MATCH, regexMatcher } from "../../scan/regex_matcher.ts";
import { contextOf, type Matches, search } from "../../scan/search.ts";
import { parseSelector } from "../../segment/selector.ts";
import { accessTo } from "../../sysv/access.ts";
import { readTable } from "../../sysv/table.ts";
import { EXIT, Tally } from "../exit.ts";
import { defineCommand, option, toggle, type Values } from "../flags/command.ts";
import { RANGE, READING } from "../flags/common.ts";
import { integerFrom } from "../flags/values.ts";
import { liveSubject, openForScan, rangeIn, type Subject, subjectOf } from "../reading.ts";
import { bold, cyan, red } from "../terminal/color.ts";
import { printable } from "../terminal/escape.ts";
import { note, stdout } from "../terminal/output.ts";

const SHOWN_MATCH_BYTES = 64;

const flags = {
  all: toggle("search every segment that you may read", { short: "a" }),
  hex: toggle('PATTERN is hex, with ?? for any byte: "de ad ?? ef"'),
  regex: toggle("PATTERN is a JavaScript regular expression over bytes"),
  utf16: toggle("look for the text in UTF-16LE"),
  "ignore-case": toggle("ignore the case of ASCII letters", { short: "i" }),
  count: toggle("print only how many matches there are", { short: "c" }),
  "max-count": option("N", integerFrom(1), "stop each segment after N matches", { short: "m" }),
  json: toggle("print JSON Lines"),
  ...RANGE,
  ...READING,
};
type Options = Values<typeof flags>;

function matcherFor(pattern: string, options: Options): Matcher {
  const { utf16, "ignore-case": ignoreCase } = options;
  if (pattern.includes("\ufffd")) throw usageError("Bad pattern: it is not UTF-8; use --hex");
  if (options.regex) return regexMatcher(pattern, ignoreCase);
  return patternMatcher(
    options.hex ? parseHex(pattern) : textPattern(pattern, { utf16, ignoreCase }),
  );
}

function readableSegments(): Subject[] {
  const [rows, mappings] = [readTable(), new MappingIndex()];
  const readable = rows.filter((row) => accessTo(row).read);
  const skipped = rows.length - readable.length;
  if (skipped > 0) note(`Skipping ${plural(skipped, "segment")} that you may not read`);
  return readable.map((row) => liveSubject(row, mappings));
}

/** Makes the printer for a run of like matches, which differ only in offset. */
function matchPrinter(
  matches: Matches,
  identity: object,
  name: string,
  json: boolean,
): (offset: number) => void {
  const { before, match, after } = contextOf(matches);
  const shown = match.subarray(0, SHOWN_MATCH_BYTES);
  const [left, right] = [glyphsOf(before), glyphsOf(after)];
  const middle = glyphsOf(shown) + (shown.length < match.length ? "…" : "");
  if (!json) {
    const context = left + bold(red(middle)) + right;
    return (offset) => stdout.line(`${name}  ${cyan(`0x${formatOffset(offset)}`)}  ${context}`);
  }
  const rest = { length: match.length, hex: toHex(match), context: left + middle + right };
  return (offset) => stdout.json({ ...identity, offset, ...rest });
}

function searchOne(subject: Subject, matcher: Matcher, options: Options, several: boolean): number {
  const range = rangeIn(subject, options);
  const { identity } = subject;
  const name = printable(String(identity.image ?? identity.id));
  const most = options["max-count"] ?? Infinity;
  using source = openForScan(subject, options);
  let total = 0;
  for (const matches of search(source, range, matcher)) {
    const count = Math.min(matches.count, most - total);
    if (!options.count) {
      const print = matchPrinter(matches, identity, name, options.json);
      for (let i = 0; i < count; i++) print(matches.offset + i * matches.stride);
    }
    if ((total += count) === most) break;
  }
  if (options.count && options.json) stdout.json({ ...identity, count: total });
  else if (options.count) stdout.line(several ? `${name}  ${total}` : String(total));
  return total;
}

export default defineCommand({
  summary: "find text, hex or a regular expression",
  description:
    `Prints the segment, offset and context of each match, and exits 1 if there is none. \
Text and hex are reported at every offset where they occur, so matches may overlap; a regular \
expression resumes after each match. A pattern may have ${MAX_PATTERN_BYTES} bytes, and a regular \
expression's longest match is ${MAX_REGEX_MATCH}.`,
  operands: { usage: "PATTERN SEG...", min: 1, max: Infinity, complete: ["segment", "file"] },
  flags,
  exclusive: [["hex", "regex", "utf16"], ["hex", "ignore-case"]],
  examples: [
    "shmscope search -i token --all",
    'shmscope search --hex "74 6f ?? 65" 0',
    'shmscope search --regex "token=\\w+" 0 --json',
  ],
  run({ flags, operands: [pattern, ...names] }): number {
    if (flags.all === names.length > 0) {
      throw usageError("Either name the segments to search, or give --all");
    }
    const matcher = matcherFor(pattern!, flags);
    const tally = new Tally();
    const subjects = flags.all
      ? readableSegments()
      : names.map(parseSelector).flatMap((selector) =>
        tally.attempt(() => subjectOf(selector)) ?? []
      );
    let total = 0;
    for (const subject of subjects) {
      try {
        total += searchOne(subject, matcher, flags, flags.all || names.length > 1);
      } catch (error) {
        // Segments come and go, and nobody asked for this one by name.
        if (flags.all && error instanceof ShmError && error.kind === "not-found") {
          note(error.message);
        } else tally.fail(error);
      }
    }
    return Math.max(tally.code, total > 0 ? EXIT.ok : EXIT.no);
  },
});
