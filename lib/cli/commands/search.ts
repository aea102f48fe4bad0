import { ShmError, usageError } from "../../error.ts";
import { plural } from "../../format.ts";
import { noGaps } from "../../process/gaps.ts";
import { patternMatcher, SearchLimitError } from "../../scan/matchers.ts";
import { MAX_PATTERN_BYTES, parseHex, textPattern } from "../../scan/pattern.ts";
import { MAX_REGEX_MATCH } from "../../scan/regex/matcher.ts";
import { regexSearcher } from "../../scan/regex/search.ts";
import { search, type Searcher } from "../../scan/search.ts";
import { parseSelector } from "../../segment/selector.ts";
import { Survey } from "../../segment/survey.ts";
import { assertNamedOrAll, surveysOfAll } from "../shared/all_segments.ts";
import { EXIT, Tally } from "../exit.ts";
import { defineCommand, option, toggle, type Values } from "../flags/command.ts";
import { ALL_NAMESPACES, RANGE, READING } from "../flags/common.ts";
import { FAMILY } from "../flags/family.ts";
import { integerFrom } from "../flags/values.ts";
import { IMAGE } from "../shared/image_subject.ts";
import { liveSubject, openForScan, rangeIn, type Subject, subjectOf } from "../shared/reading.ts";
import { printable } from "../terminal/escape.ts";
import { note, stdout } from "../terminal/output.ts";
import { jsonPrinter, type MatchPrinter, textPrinter } from "../views/matches.ts";

const flags = {
  all: toggle("search every segment that you may read", { short: "a", instead: ["-r", "-R"] }),
  ...FAMILY,
  ...ALL_NAMESPACES,
  hex: toggle('PATTERN is hex, with ?? for any byte: "de ad ?? ef"', { instead: ["-x"] }),
  pcre: toggle("PATTERN is a regular expression as grep -aP reads it", {
    short: "P",
    instead: ["-E", "-G"],
  }),
  regex: toggle("PATTERN is a JavaScript regular expression over bytes"),
  utf16: toggle("look for the text in UTF-16LE"),
  "ignore-case": toggle("ignore the case of ASCII letters", { short: "i" }),
  count: toggle("print only how many matches there are", { short: "c" }),
  "max-count": option("N", integerFrom(1), "stop each segment after N matches", { short: "m" }),
  json: toggle("print JSON Lines"),
  ...RANGE,
  ...IMAGE,
  ...READING,
};
type Options = Values<typeof flags>;

async function searcherFor(pattern: string, options: Options): Promise<Searcher> {
  const { utf16, "ignore-case": ignoreCase } = options;
  if (pattern.includes("\ufffd")) throw usageError("Bad pattern: it is not UTF-8; use --hex");
  if (options.pcre) {
    return (await import("../../scan/pcre/search.ts")).pcreSearcher(pattern, ignoreCase);
  }
  if (options.regex) return regexSearcher(pattern, ignoreCase);
  const matcher = patternMatcher(
    options.hex ? parseHex(pattern) : textPattern(pattern, { utf16, ignoreCase }),
  );
  return (source, range) => search(source, range, matcher);
}

/** Each is searched while this thread is in its namespace. */
function* readableSegments(
  options: Options,
  tally: Tally,
  foundNothing: () => boolean,
): Generator<Subject> {
  const gaps = noGaps();
  let skipped = 0;
  for (const { survey, place } of surveysOfAll(options, gaps, foundNothing)) {
    for (const live of survey.all()) {
      const subject = liveSubject(live);
      if (!live.mayRead()) {
        skipped++;
      } else if (place) {
        yield { ...subject, identity: { ...subject.identity, namespace: place.label.inode } };
      } else {
        yield subject;
      }
    }
    for (const path of survey.closedDirectories) note(`Skipping ${path}, which you may not list`);
  }
  if (skipped > 0) note(`Skipping ${plural(skipped, "segment")} that you may not read`);
  tally.gaps(gaps);
}

function unfinished({ label }: Subject, { message, wayOut, offset }: SearchLimitError): ShmError {
  const where = offset === undefined ? "" : ` past offset ${offset}`;
  return new ShmError("failed", `Cannot search ${label}${where}: ${message}; ${wayOut}`);
}

function searchOne(
  subject: Subject,
  searcher: Searcher,
  options: Options,
  several: boolean,
): number {
  const range = rangeIn(subject, options);
  const { identity, packed } = subject;
  const namespace = identity.namespace ? `${identity.namespace}  ` : "";
  const name = printable(`${namespace}${identity.image ?? identity.ref ?? identity.id}`);
  let print: MatchPrinter | undefined;
  if (!options.count) print = options.json ? jsonPrinter(identity) : textPrinter(name);
  const most = options["max-count"] ?? Infinity;
  using source = openForScan(subject, options);
  let total = 0;
  try {
    for (const matches of searcher(source, range)) {
      const count = Math.min(matches.count, most - total);
      print?.(matches, count);
      total += count;
      if (total === most) break;
    }
  } catch (error) {
    throw error instanceof SearchLimitError ? unfinished(subject, error) : error;
  }
  // To find nothing among packed bytes says nothing of what they hold.
  if (packed && total === 0) throw usageError(packed);
  if (packed) note(packed);
  if (options.count && options.json) stdout.json({ ...identity, count: total });
  else if (options.count) stdout.line(several ? `${name}  ${total}` : String(total));
  return total;
}

export default defineCommand({
  summary: "find text, hex or a regular expression",
  description:
    `Prints the segment, offset and context of each match, and exits 1 if there is none. \
Text and hex are reported at every offset where they occur, so matches may overlap; a regular \
expression resumes after each match. A pattern may have ${MAX_PATTERN_BYTES} bytes, and the longest \
match of --regex is ${MAX_REGEX_MATCH}. -P is far quicker, and works line by line. A search that \
meets a limit, or finds nothing in an archive or a compressed file, fails instead of exiting 1.`,
  operands: { usage: "PATTERN SEG...", min: 1, max: Infinity, complete: ["segment", "file"] },
  flags,
  habits: {
    "-e": "give the pattern with no flag, after -- if it starts with -",
    "-F": "leave it out, since the pattern is plain text unless you give -P",
    "-l": "use --max-count 1 to get one line for each segment that matches",
  },
  exclusive: [["hex", "regex", "pcre", "utf16"], ["hex", "ignore-case"], [
    "target",
    "all-namespaces",
  ]],
  examples: [
    "shmscope search -i token --all",
    'shmscope search --hex "74 6f ?? 65" 0',
    "shmscope search -P '(?i)token=\\K\\w+' 0",
    'shmscope search --regex "token=\\w+" 0 --json',
  ],
  async run({ flags, operands: [pattern, ...names] }): Promise<number> {
    assertNamedOrAll("search", flags, names);
    const searcher = await searcherFor(pattern!, flags);
    const tally = new Tally();
    const survey = new Survey();
    let total = 0;
    const subjects = flags.all
      ? readableSegments(flags, tally, () => total === 0)
      : names.map(parseSelector).flatMap((selector) =>
        tally.attempt(() =>
          subjectOf(selector, { raw: flags.raw, tellsOfPacking: true }, survey)
        ) ?? []
      );
    for (const subject of subjects) {
      try {
        total += searchOne(subject, searcher, flags, flags.all || names.length > 1);
      } catch (error) {
        // Segments come and go, and nobody asked for this one by name.
        if (flags.all && error instanceof ShmError && error.kind === "not-found") {
          note(error.message);
        } else {
          tally.fail(error);
        }
      }
    }
    return Math.max(tally.code, total > 0 ? EXIT.ok : EXIT.no);
  },
});
