import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { wideFloat } from "../../lib/struct/wide_float.ts";
import { test, tool } from "../support/test.js";
import { TOOLCHAINS } from "./support.js";

const decimals = fc.sample(
  fc.tuple(
    fc.bigInt(1n, 10n ** 16n),
    fc.integer({ min: 400, max: 4900 }),
    fc.constantFrom("+", "-"),
  ),
  { seed: 1, numRuns: 50 },
).map(([digits, power, sign]) => `${sign.replace("+", "")}1.${digits}1e${sign}${power}`);

const CASES = [
  ...[0, 1, -2.5, 0.1, 1024, 1e21, 1e-7, 123456.789].map((n) => [`${n.toExponential()}L`, n]),
  ["-0.0L", -0],
  ["1.0L / 0", Infinity],
  ['__builtin_nanl("")', NaN],
  ["9007199254740993.0L", "9007199254740993"],
  ["1e-4940L", "1e-4940"],
  ...decimals.map((text) => [`${text}L`, text]),
];

for (const [abi, format] of [["x86-64", "x87"], ["arm64", "binary128"]]) {
  const prefix = TOOLCHAINS[abi];
  test(`a long double of ${abi} prints as it was written`, tool(`${prefix}gcc`), async (box) => {
    box.write("v.c", `long double all[] = { ${CASES.map(([literal]) => literal)} };`);
    await box.shOk(`${prefix}gcc -w -c v.c; ${prefix}objcopy -O binary -j .data v.o v.bin`);
    const words = new BigUint64Array(Deno.readFileSync(box.path("v.bin")).buffer);
    assertEquals(
      CASES.map((_, i) => wideFloat(words[2 * i + 1] << 64n | words[2 * i], format)),
      CASES.map(([, value]) => value),
    );
  });
}
