import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { SearchLimitError } from "../../lib/scan/matchers.ts";
import { compileProgram } from "../../lib/scan/pcre/program.ts";
import { pcreSearcher } from "../../lib/scan/pcre/search.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { layoutOf, sourceOf } from "../support/layouts.js";
import { GiB, SCRATCH } from "../support/sandbox.js";
import { encode, property, test } from "../support/test.js";

const SUBJECT = `${SCRATCH}/pcre-subject`;
const latin1 = new TextDecoder("latin1");

/** Each match's offset and length, or undefined where grep refuses the pattern or gives up. */
function grep(bytes, pattern, ignoreCase) {
  Deno.writeFileSync(SUBJECT, bytes);
  const args = [ignoreCase ? "-aboPi" : "-aboP", "-e", pattern, SUBJECT];
  const { code, stdout } = new Deno.Command("grep", { args, env: { LC_ALL: "C" } }).outputSync();
  if (code > 1) return undefined;
  return latin1.decode(stdout).split("\n").slice(0, -1).map((line) =>
    `${parseInt(line)}+${line.length - line.indexOf(":") - 1}`
  );
}

function ours(layout, searcher, range = { start: 0, end: layout.bytes.length }) {
  const inRange = (start, end) =>
    layout.bytes.subarray(Math.max(range.start, start), Math.min(range.end, end));
  return Array.from(searcher(sourceOf(layout), range), (matches) => {
    const { offset, length, count, stride, bytes, index } = matches;
    const shown = bytes.subarray(Math.max(0, index - 16), index + length + 16).toHex();
    assertEquals(shown, inRange(offset - 16, offset + length + 16).toHex());
    return Array.from(
      { length: count },
      (_, i) => `${offset + i * stride - range.start}+${length}`,
    );
  }).flat();
}

function assertAsGrep(layout, pattern, ignoreCase, chunkSize, skip = 0) {
  const range = { start: Math.min(skip, layout.bytes.length), end: layout.bytes.length };
  const expected = grep(layout.bytes.subarray(range.start), pattern, ignoreCase);
  fc.pre(expected !== undefined);
  const searcher = parsedOrRefused(() =>
    pcreSearcher(pattern, ignoreCase, { chunkSize, longest: 65536 })
  );
  assertEquals(String(searcher ? ours(layout, searcher, range) : []), String(expected));
}

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const bytesOf = (text) => Array.from(text, (one) => one.charCodeAt(0));

/** A number stands for a hole. Holes and runs are long enough to be skipped and collapsed. */
const layouts = (longest) =>
  fc.array(
    fc.oneof(
      {
        weight: 4,
        arbitrary: fc.string({
          unit: fc.constantFrom(..."aaabbAB1.@ \n\0\xe9"),
          maxLength: 30,
          size: "max",
        }).map(bytesOf),
      },
      fc.constantFrom("ab@ba.ab", "1.11.1.1", "a=b", "(a(b))", "\n\n", "\r\n", "abAB1".repeat(9))
        .map(bytesOf),
      fc.tuple(fc.constantFrom(0, 0x61, 0x20), fc.nat(longest)).map(([byte, count]) =>
        Array(count).fill(byte)
      ),
      fc.nat(longest),
    ),
    { minLength: 1, maxLength: 14, size: "max" },
  ).map(layoutOf);
const ITEM = words(String.raw`a a b B 1 @ \. \x20 . . \0 \x00 \n \s \S \w \W \d \D \h \N \xe9 \x{61}
  [ab] [^a] [^\n] [\0-b] []a] [[:alpha:]] [[:^digit:]] [\s@] \Qa.\E \p{Ll} \R`);
// No ^ inside a lookbehind: grep lets that match only until its first find on a line.
const POSITION = words(
  String.raw`^ $ \A \z \Z \b \B \K (?i) (?-i) (?s) (?m) (?<=a) (?<!\s) (?<=\0\0)
  (?<![^b]a) (?<=\Aa|b) (?#note)`,
);
const QUANTIFIER = fc.oneof(
  fc.constant(""),
  words("+ + * ? +? *? ++ *+ {2} {1,3} {2,} {0,9}? {17} {16,}"),
);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const several = (part, most, separator = "") =>
  fc.array(part, { minLength: 1, maxLength: most }).map((texts) => texts.join(separator));
const SIMPLE = fc.oneof({ weight: 4, arbitrary: joined(ITEM, QUANTIFIER) }, POSITION);
const INNER = several(several(SIMPLE, 2), 2, "|");
const GROUP = fc.oneof(
  joined(words("( (?: (?> (?i:"), INNER, words(") ) )? )+ ){2} )*+")),
  joined(words("(?= (?!"), INNER, fc.constant(")")),
);
const PATTERN = several(several(fc.oneof({ weight: 4, arbitrary: SIMPLE }, GROUP), 4), 2, "|");
const CHUNK_SIZE = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(4096));

property(
  "-P finds what grep does, for made-up patterns",
  layouts(200),
  PATTERN,
  fc.boolean(),
  CHUNK_SIZE,
  fc.nat(20),
  assertAsGrep,
);

property(
  "-P finds what grep does across long runs and holes",
  layouts(3000),
  words(
    String
      .raw`b.*b b.*?B \0+ \0{3} \0{700} a+ a{2,}b (?:aa)+ (?:aaa)+ (?:[a\0]{4}){10,}\S [^b]+$ ^.*@
    \S+@\S+ [a-z.]+@[a-z]+\.[a-z]{2,} \b(?:\d{1,3}\.){3}\d{1,3}\b [a-zA-Z1]{40,}=? \0\0\K\0 a\0+\K.
    (\w+\.)+a \0(?=\0{5}b) (?<=\0)[^\0] \0*?b a* (?:ab|B1|@b)[^\n]{0,50} .{20}\z (?<!a)a{16}(?!b)`,
  ),
  fc.boolean(),
  CHUNK_SIZE,
  assertAsGrep,
);

property(
  "-P finds what grep does with references, recursion and verbs",
  layouts(400),
  words(String.raw`(\w)\1 (?<x>[ab])\s*\k<x> \((?:[^()]|(?R))*\) (a)?(?(1)b|B) a+(*SKIP)(*F)|\w \Ga
    (?:\G(?!^)|@)\K\w a(*COMMIT)b \A\X\C (?x)a\ +#note (?xx)[a\ ]b \141\s a{,2} [[:<:]]a b\R?$ \Q\Ea+\z
    (?|(a)|(b))\g{1} (?U)a.+b (?^i)ab (*ANYCRLF)a.`),
  fc.boolean(),
  CHUNK_SIZE,
  assertAsGrep,
);

property(
  "any -P pattern is compiled or refused",
  near(String.raw`(?i)a[^]b]{2,}\Qx\E`, String.raw`(?<n>\d+|é)\k<n>(?=\s)`),
  (text) => {
    const searcher = parsedOrRefused(() => pcreSearcher(text, false, { longest: 65536 }));
    const bytes = encode("Accx 1212 éé \n");
    const found = searcher
      ? ours({ bytes, extents: [{ start: 0, end: bytes.length }] }, searcher)
      : [];
    if (searcher && !text.includes("\0")) assertEquals(found, grep(bytes, text.toWellFormed()));
  },
);

test("the patterns that analysts type are sifted, not tried line by line", () => {
  const typed = String.raw`AKIA[0-9A-Z]{16} (?i)pass(word)?\s*=\s*\K\S+ [\w.+-]+@[\w.-]+\.[a-z]{2,}
    \b(?:\d{1,3}\.){3}\d{1,3}\b https?://[^\s"]+ [A-Za-z0-9+/]{40,}={0,2}`;
  for (const pattern of typed.split(/\s+/)) assert(compileProgram(pattern).literal, pattern);
});

test("a stretch too long to hold is passed over if it lacks what every match has", () => {
  const blob = "0123456789abcdef".repeat(4096);
  const found = (text) => {
    const layout = { bytes: encode(text), extents: [{ start: 0, end: text.length }] };
    return ours(layout, pcreSearcher("\\w+@\\w", false, { chunkSize: 1024, longest: 8192 }));
  };
  assertEquals(found(`${blob} a@b ${blob}`), [`${blob.length + 1}+3`]);
  assertThrows(() => found(`${blob}@b`), SearchLimitError, "runs on");
});

test("a match may span a hole of any size, which is not read", () => {
  const size = 64 * GiB;
  let read = 0;
  const source = {
    size,
    extents: ({ start, end }) =>
      [{ start: 0, end: 1 }, { start: size - 1, end: size }]
        .filter((extent) => extent.start >= start && extent.end <= end),
    read(buffer, offset) {
      read += buffer.fill(0).length;
      if (offset === 0) buffer[0] = 0x3c;
      if (offset + buffer.length === size) buffer[buffer.length - 1] = 0x3e;
    },
  };
  const found = (pattern) =>
    Array.from(
      pcreSearcher(pattern)(source, { start: 0, end: size }),
      ({ offset, length, count }) => [offset, length, count],
    );
  assertEquals(found("<.*>"), [[0, size, 1]]);
  assertEquals(found("\\0+"), [[1, size - 2, 1]]);
  assertEquals(found("\\S+@\\S+"), []);
  assertEquals(found("\\0\\0").reduce((sum, [, , count]) => sum + count, 0), size / 2 - 1);
  assert(read < 2 ** 20, `${read} bytes were read`);
  assertThrows(() => found("<(\\0\\0\\0)*+>"), SearchLimitError);
});
