import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { changedFields, fieldChangeJson, select } from "../../lib/cli/views/struct.ts";
import { PROJECT } from "../support/sandbox.js";
import { assertInert, encode, property, test } from "../support/test.js";
import { headerOf } from "./support.js";

const LAYOUT = headerOf(`struct s {
  char tag[4]; enum { OFF, ON } state; unsigned a : 3, b : 5; long big;
  struct { short x; } rows[2]; float f; unsigned char tail[];
};`).layOut("s");

/** The changes from zeros, with the struct at offset 100. */
function changesAfter(edits, options = {}, littleEndian = true) {
  const { first, range } = select(LAYOUT, { start: 100, end: 140 }, options);
  const [before, after] = [new Uint8Array(140), new Uint8Array(140)];
  for (const [offset, bytes] of edits) after.set(bytes, 100 + offset);
  const copies = [before, after].map((bytes) => bytes.subarray(range.start, range.end));
  return [...changedFields(first, littleEndian, ...copies)].map(fieldChangeJson);
}

test("a change names its field, offset and values", () => {
  assertEquals(
    changesAfter([[0, encode("hi")], [4, [1]], [8, [16]], [16, [7]], [26, [2]], [39, [9]]]),
    [
      { field: "tag", offset: 100, old: "", new: "hi" },
      { field: "state", offset: 104, old: "OFF", new: "ON" },
      { field: "b", offset: 108, bitOffset: 3, bitWidth: 5, old: 0, new: 2 },
      { field: "big", offset: 116, old: "0", new: "7" },
      { field: "rows[1].x", offset: 126, old: 0, new: 2 },
      { field: "tail[7]", offset: 139, old: 0, new: 9 },
    ],
  );
});

test("padding is no field, but the bytes after a NUL are", () => {
  assertEquals(changesAfter([[2, [65]], [12, [1]]]), [{
    field: "tag[2]",
    offset: 102,
    old: 0,
    new: 65,
  }]);
});

test("changes follow the chosen field and byte order", () => {
  assertEquals(changesAfter([[0, [65]], [24, [1, 0]]], { field: "rows" }, false), [
    { field: "rows[0].x", offset: 124, old: 0, new: 256 },
  ]);
});

const GRID = headerOf("typedef unsigned short grid[3][4];").layOut("grid");
const CELLS = fc.uint16Array({ minLength: 12, maxLength: 12, max: 2 });

property("exactly the elements that differ are named", CELLS, CELLS, (before, after) => {
  const { first } = select(GRID, { start: 0, end: 24 }, {});
  const copies = [before, after].map(({ buffer }) => new Uint8Array(buffer));
  assertEquals(
    [...changedFields(first, true, ...copies)].map((
      change,
    ) => [change.path, change.old, change.new]),
    [...before].map((old, i) => [`[${i >> 2}][${i & 3}]`, old, after[i]]).filter(([, a, b]) =>
      a !== b
    ),
  );
});

test("a change prints as one inert line", async (box) => {
  const script = box.write(
    "print.js",
    `import { changedFields, printFieldChange } from "${PROJECT}/lib/cli/views/struct.ts";
    import { stdout } from "${PROJECT}/lib/cli/terminal/output.ts";
    import { headerOf } from "${PROJECT}/tests/struct/support.js";
    const root = { path: "", offset: 16, layout: headerOf("struct s { char t[3]; };").layOut("s") };
    const [change] = changedFields(root, true, new Uint8Array(3), Uint8Array.of(27, 34, 10));
    printFieldChange(change, "noon");
    stdout.flush();`,
  );
  const { out } = await box.shOk(`NO_COLOR=1 deno run -A --config ${PROJECT}/deno.json ${script}`);
  assertInert(out);
  assertEquals(out, 'noon  0x0010  t  "" -> "\\x1b\\"\\n"\n');
});
