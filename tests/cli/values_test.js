import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { csvField, jsonText, metricLabel, printable } from "../../lib/cli/terminal/escape.ts";
import { parseDuration, parseMode, parseOffset, parseSize } from "../../lib/cli/flags/values.ts";
import { textWidth } from "../../lib/cli/terminal/text_width.ts";
import { formatTime } from "../../lib/format.ts";
import { parseSelector } from "../../lib/segment/selector.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { assertInert, property, test } from "../support/test.js";

test("widths follow the terminal's, for wide, combining and new characters", () => {
  assertEquals(["abc", "日本", "e\u0301", "🫠", "\u{1b000}", "ｱ"].map(textWidth), [
    3,
    4,
    1,
    2,
    2,
    1,
  ]);
});

test("sizes, offsets, durations and modes", () => {
  const sizes = ["4096", "0x1000", "4K", "4KiB", "4kB", "1.5GiB", "007"];
  assertEquals(sizes.map(parseSize), [4096, 4096, 4096, 4096, 4000, 1.5 * 2 ** 30, 7]);
  assertEquals(["-64", "-1K", "-0"].map(parseOffset), [-64, -1024, 0]);
  const durations = ["90s", "10m", "2h", "7d", "0", "1h30m"];
  assertEquals(durations.map(parseDuration), [90, 600, 7200, 604800, 0, 5400]);
  const spelt = ["2 days", "1h 30min", "5 Minutes", "2weeks", "1.5hr", "500msec", "1 month", "1y"];
  assertEquals(spelt.map(parseDuration), [
    172800,
    5400,
    300,
    1209600,
    5400,
    0.5,
    2629800,
    31557600,
  ]);
  assertEquals(["4Ki", "2Mi", "1.5Gi", "4 KiB", "12 bytes"].map(parseSize), [
    4096,
    2 ** 21,
    1.5 * 2 ** 30,
    4096,
    12,
  ]);
  assertEquals(["1G512M", "1K 1B", "129e6"].map(parseSize), [1.5 * 2 ** 30, 1025, 129e6]);
  assertEquals(parseDuration(".5s"), 0.5);
  assertEquals(["640", "0640", "0"].map(parseMode), [0o640, 0o640, 0]);
  for (const bad of ["12x", "", "-1", "1.5", "1e3", "9P", "010"]) {
    assertThrows(() => parseSize(bad));
  }
  for (const bad of ["10", "", "m", "-1s", "1x", "1M", "1 M", "2 dais", "1h 5"]) {
    assertThrows(() => parseDuration(bad));
  }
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
