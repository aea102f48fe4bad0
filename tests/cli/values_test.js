import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { csvField, jsonText, metricLabel, printable } from "../../lib/cli/terminal/escape.ts";
import { parseDuration, parseMode, parseOffset, parseSize } from "../../lib/cli/flags/values.ts";
import { formatTime } from "../../lib/format.ts";
import { parseSelector } from "../../lib/segment/selector.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { assertInert, property, test } from "../support/test.js";

test("sizes, offsets, durations and modes", () => {
  const sizes = ["4096", "0x1000", "4K", "4KiB", "4kB", "1.5GiB", "007"];
  assertEquals(sizes.map(parseSize), [4096, 4096, 4096, 4096, 4000, 1.5 * 2 ** 30, 7]);
  assertEquals(["-64", "-1K", "-0"].map(parseOffset), [-64, -1024, 0]);
  const durations = ["90s", "10m", "2h", "7d", "0", "1h30m"];
  assertEquals(durations.map(parseDuration), [90, 600, 7200, 604800, 0, 5400]);
  assertEquals(["640", "0640", "0"].map(parseMode), [0o640, 0o640, 0]);
  for (const bad of ["12x", "", "-1", "1.5", "1e3", "9P", "010"]) {
    assertThrows(() => parseSize(bad));
  }
  for (const bad of ["10", "", "m", "-1s", "1y", "1M"]) assertThrows(() => parseDuration(bad));
  for (const bad of ["888", "1777", "rw"]) assertThrows(() => parseMode(bad));
});

property("every spelling of a key names the same key", fc.integer(), (signed) => {
  const key = signed >>> 0;
  const hex = key.toString(16);
  for (const text of [`key:${signed}`, `key:${key}`, `key:0x${hex}`, `0X${hex.toUpperCase()}`]) {
    assertEquals(parseSelector(text), { type: "key", key });
  }
});

property(
  "any value is parsed to something in range, or refused",
  near("4096", "0x1000", "1.5GiB", "-64", "10m", "0640", "key:-5", "ftok:/a:65"),
  (text) => {
    const attempt = (parse) => parsedOrRefused(() => parse(text)) ?? 0;
    assert(Number.isSafeInteger(attempt(parseOffset)));
    assert(Number.isSafeInteger(attempt(parseSize)) && attempt(parseSize) >= 0);
    assert(Number.isFinite(attempt(parseDuration)) && attempt(parseDuration) >= 0);
    assertEquals(attempt(parseMode) & 0o777, attempt(parseMode));
    const { id = 0, key = 0 } = attempt(parseSelector);
    assertEquals([id & 0x7fffffff, key >>> 0], [id, key]);
  },
);

property("times are written as Date writes them", fc.integer({ min: 1, max: 2e11 }), (seconds) => {
  assertEquals(formatTime(seconds), new Date(seconds * 1000).toISOString().replace(".000", ""));
});

property("untrusted text stays text", near("=1+1", "\x1b[2J\u009b\u202e", 'a"b,\nc\\'), (text) => {
  for (const escape of [printable, jsonText, csvField, metricLabel]) {
    assertInert(escape(text));
    assert(!escape(text).includes("\n"));
  }
  assertEquals(JSON.parse(jsonText(text)), text);
  assert(/^([^",]*|"([^"]|"")*")$/.test(csvField(text)) && !/^"? *[=+@-]/.test(csvField(text)));
  assert(/^([^"\\]|\\["\\])*$/.test(metricLabel(text)));
});
