import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { patternMatcher } from "../../lib/scan/matchers.ts";
import { parseHex, textPattern } from "../../lib/scan/pattern.ts";
import { compileRegex, matcherOf } from "../../lib/scan/regex/matcher.ts";
import { search } from "../../lib/scan/search.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { LAYOUT, LAYOUT_AND_RANGE, sourceOf } from "../support/layouts.js";
import { encode, property, test } from "../support/test.js";

const regexMatcher = (source, ignoreCase = false) => matcherOf(compileRegex(source, ignoreCase));

const CHUNK_SIZE = fc.integer({ min: 1, max: 100 });

function found(layout, range, matcher) {
  return Array.from(
    search(sourceOf(layout), range, matcher),
    ({ offset, length, count, stride }) =>
      Array.from({ length: count }, (_, i) => [offset + i * stride, length]),
  ).flat();
}

function naive({ bytes }, { start, end }, regex) {
  return Array.from(
    String.fromCharCode(...bytes.subarray(start, end)).matchAll(regex),
    (match) => [start + match.index, (match[1] ?? match[0]).length],
  );
}

property(
  "hex patterns, with wildcards and zeros, are found exactly once",
  LAYOUT_AND_RANGE,
  fc.array(fc.constantFrom("00", "00", "61", "62", "??"), { minLength: 1, maxLength: 5 }),
  CHUNK_SIZE,
  ([layout, range], pairs, chunkSize) => {
    const model = pairs.map((pair) => pair === "??" ? "." : `\\x${pair}`).join("");
    assertEquals(
      found(layout, range, { ...patternMatcher(parseHex(pairs.join(" "))), chunkSize }),
      naive(layout, range, new RegExp(`(?=(${model}))`, "gs")),
    );
  },
);

property(
  "text is found in either case, and in UTF-16",
  LAYOUT_AND_RANGE,
  fc.string({ unit: fc.constantFrom("a", "b", "A", " "), minLength: 1, maxLength: 3 }),
  fc.record({ utf16: fc.boolean(), ignoreCase: fc.boolean() }),
  CHUNK_SIZE,
  ([layout, range], text, options, chunkSize) => {
    const model = options.utf16 ? text.replace(/./g, "$&\\0") : text;
    assertEquals(
      found(layout, range, { ...patternMatcher(textPattern(text, options)), chunkSize }),
      naive(layout, range, new RegExp(`(?=(${model}))`, options.ignoreCase ? "gi" : "g")),
    );
  },
);

property(
  "a regular expression finds what it would in the whole text",
  LAYOUT,
  fc.constantFrom(
    "a+",
    "a.b",
    "\\0{3}",
    "[ab]\\0{1,40}",
    "\\ba\\w*",
    "^.",
    ".$",
    "(?<=b)\\0",
    "[\\x7f-\\xc3]+",
    "\\xff|\\303",
  ),
  fc.nat(12000),
  fc.integer({ min: 500, max: 6000 }),
  ({ bytes, extents }, source, gap, chunkSize) => {
    // Two copies, with a hole between them that can be wider than the margins.
    const shift = bytes.length + gap;
    const layout = {
      bytes: Uint8Array.from([...bytes, ...new Uint8Array(gap), ...bytes]),
      extents: [
        ...extents,
        ...extents.map((e) => ({ start: e.start + shift, end: e.end + shift })),
      ],
    };
    const range = { start: 0, end: layout.bytes.length };
    assertEquals(
      String(found(layout, range, { ...regexMatcher(source), chunkSize })),
      String(naive(layout, range, new RegExp(source, "gs"))),
    );
  },
);

property(
  "any pattern is parsed or refused",
  near("de ad ?? ef", "\\x41\\x42", "a(é|b)+"),
  (text) => {
    const pattern = parsedOrRefused(() => parseHex(text));
    if (pattern) assertEquals(pattern.bytes.length, pattern.mask.length);
    const matcher = parsedOrRefused(() => regexMatcher(text));
    assert(matcher?.within(new Uint8Array(8))(0)?.length !== 0);
  },
);

test("a regular expression sees bytes, and folds only ASCII", () => {
  const find = (source, ...options) =>
    regexMatcher(source, ...options).within(encode("x Café\u00a0"))(0);
  assertEquals(find("cAFé", true), { index: 2, length: 5 });
  assertEquals([find("\\xe3\\xa9", true), find("\\xc2\\s")], [undefined, undefined]);
  assertEquals([find(".*Caf"), find(".*absent|Caf")], [{ index: 0, length: 5 }, {
    index: 2,
    length: 3,
  }]);
  for (const foreign of ["[[:alpha:]]+", "\\p{L}", "[é]"]) {
    assertThrows(() => find(foreign), Error, "Bad regex");
  }
});

test("escapes that JavaScript would misread are refused, and those it knows are not", () => {
  const misread = String.raw`\x{70}ass \Apass \Qpass\E s\z s\Z a\hb a\Rb a\Kb \e \a \pL \x7 \u{70}
    \u20ac \c1 a\N \o{160} (a)\g1 a\k<n> a\1 (a)\2 \8 [\h] [\B] []a] [^]]a [^]a] (?i)a a++ (?>a) [[:alpha:]]`;
  for (const source of misread.split(/\s+/)) assertThrows(() => regexMatcher(source), Error, "-P");
  const known = String.raw`\x70 \u0070 \160 \cP|p \0|p \Bp|\bp (p)\1? (?<n>p)\k<n>? [\b\1p] [^]
    \\A|p \/|\<|\-|p [[]|p [\]p] (?i:P) \f|\v|\S`;
  for (const source of known.split(/\s+/)) {
    assertEquals(regexMatcher(source).within(encode("p"))(0), { index: 0, length: 1 }, source);
  }
});

test("patterns past the limit, and empty ones, are refused", () => {
  assertThrows(() => textPattern("x".repeat(4097)), Error, "4096");
  assertThrows(() => patternMatcher(parseHex("00".repeat(4097))), Error, "4096");
  assertThrows(() => regexMatcher("x".repeat(4097)), Error, "4096");
  assertThrows(() => textPattern(""), Error, "empty");
  assertThrows(() => regexMatcher("a*"), Error, "empty");
});
