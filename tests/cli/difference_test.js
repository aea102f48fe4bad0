import { assertEquals } from "@std/assert";
import { differenceJson } from "../../lib/cli/views/difference.ts";
import { differences } from "../../lib/scan/diff.ts";
import { formatOffset, hexLine } from "../../lib/scan/hex_line.ts";
import { openImage } from "../../lib/source/image.ts";
import { GiB } from "../support/sandbox.js";
import { test } from "../support/test.js";

/** The same lines, made the slow way. */
function linesOf({ offset, length, a, b }, paint) {
  const cut = length > 64 ? ", first 64 shown" : "";
  const remark = a.length === 0 ? ", only in ./b" : "";
  const side = (color, sign, bytes) =>
    Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
      const line = Uint8Array.from(bytes.slice(16 * row, 16 * row + 16));
      return paint(color, sign + hexLine(line, offset + 16 * row, "canonical"));
    });
  const count = `${length} byte${length === 1 ? "" : "s"}`;
  const heading = paint(36, `@@ 0x${formatOffset(offset)}, ${count}${cut}${remark} @@`);
  return [heading, ...side(31, "-", a), ...side(32, "+", b)];
}

test("diff writes ranges of every length as hexLine and JSON.stringify would", async (box) => {
  const runs = Array.from({ length: 700 }, (_, run) => [
    ...Array.from({ length: 1 + run % 130 }, (_, i) => 1 + (run * 7 + i) % 255),
    0,
  ]);
  box.write("runs", Uint8Array.from(runs.flat()));
  await box.shOk(`truncate -s 5G a; cp runs b; truncate -s ${4 * GiB - 3000} b; cat runs >> b
    truncate -s 9G b`);
  using a = openImage(box.path("a"));
  using b = openImage(box.path("b"));
  const expected = [...differences(a, b)];
  assertEquals(expected.length, 1401);
  const paints = {
    never: (_, text) => text,
    always: (code, text) => `\x1b[${code}m${text}\x1b[39m`,
  };
  for (const [when, paint] of Object.entries(paints)) {
    const { lines } = await box.run("diff", "./a", "./b", `--color=${when}`);
    assertEquals(lines.slice(2), expected.flatMap((one) => linesOf(one, paint)));
  }
  const side = (image, size) => ({ id: null, image, size });
  const ranges = expected.map((one) => differenceJson(one, "a", "b"));
  assertEquals(
    (await box.run("diff", "./a", "./b", "--json")).out,
    `${JSON.stringify({ a: side("./a", 5 * GiB), b: side("./b", 9 * GiB), ranges })}\n`,
  );
  assertEquals((await box.ok("diff", "./a", "./a", "--json")).json.ranges, []);
});
