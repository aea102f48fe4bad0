import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { History } from "../../lib/cli/screen/history.ts";
import { jsonText, printable } from "../../lib/cli/terminal/escape.ts";
import { layOutTable } from "../../lib/cli/terminal/table.ts";
import { textWidth, wrap } from "../../lib/cli/terminal/text_width.ts";
import { property, test } from "../support/test.js";

test("long JSON is escaped wherever its one control character lies", () => {
  const escapes = { "\x7f": "\\u007f", "\u009b": "\\u009b", "\u202e": "\\u202e", "é": "é" };
  // Some of these put the character across the end of the buffer that long text is checked in.
  for (const length of [0, 600, 65533, 65534, 65535, 65536, 200_000]) {
    const plain = "a".repeat(length);
    for (const [character, escaped] of Object.entries(escapes)) {
      assertEquals(jsonText(plain + character), `"${plain}${escaped}"`);
    }
  }
});

const bracket = (text) => `<${text}>`;
const cell = fc.constantFrom("", "a", "long", "\n", "\\n");

property(
  "a table gives each row its own cells and paint, however they repeat",
  fc.array(fc.record({ left: cell, right: cell, painted: fc.boolean() }), { maxLength: 30 }),
  (rows) => {
    const columns = [
      { title: "LEFT", cell: (row) => row.left, paint: (row) => row.painted ? bracket : undefined },
      { title: "RIGHT", cell: (row) => row.right, right: true },
    ];
    const expected = rows.map(({ left, right, painted }) => {
      const text = printable(left);
      const first = (painted ? bracket(text) : text) + " ".repeat(4 - text.length);
      return `${first}  ${printable(right).padStart(5)}`.trimEnd();
    });
    const { count, lines } = layOutTable(columns, rows, Infinity);
    assertEquals([count, [...lines]], [rows.length, expected]);
  },
);

property(
  "wrapped text fits, and loses nothing but spaces",
  fc.tuple(
    fc.string({ unit: fc.constantFrom("a", "word", " ", "日") }),
    fc.integer({ min: 2, max: 12 }),
  ),
  ([text, width]) => {
    const lines = wrap(text, width);
    assert(lines.every((line) => textWidth(line) <= width));
    assertEquals(lines.join("").replaceAll(" ", ""), text.replaceAll(" ", ""));
  },
);

test("a history covers the whole of a long run with few points", () => {
  const history = new History();
  for (let value = 5; value <= 1_000_005; value++) history.add(value);
  assertEquals([history.draw(8), history.change], ["▁▂▃▄▅▆▇█", 1_000_000]);
  assert(history.draw(Infinity).length <= 128);
});
