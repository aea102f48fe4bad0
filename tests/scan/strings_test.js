import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { strings } from "../../lib/scan/strings.ts";
import { plainRunFinder, simdRunFinder } from "../../lib/scan/text_runs.ts";
import { compileKernels, GENERATED } from "../../packaging/compile_wasm.js";
import { LAYOUT, LAYOUT_AND_RANGE, sourceOf, textOf } from "../support/layouts.js";
import { property, test } from "../support/test.js";

const lenient = new TextDecoder("utf-8", { ignoreBOM: true });
const isAscii = (byte) => byte === 9 || (byte >= 32 && byte < 127);

/** The printable character that the bytes begin with, and its length. */
const FIRST_CHARACTER = {
  ascii: ([byte]) => isAscii(byte) && [String.fromCharCode(byte), 1],
  utf16le: ([low, high]) => isAscii(low) && high === 0 && [String.fromCharCode(low), 2],
  utf8(bytes) {
    const [character = "\0"] = lenient.decode(bytes.subarray(0, 4));
    const again = new TextEncoder().encode(character);
    const steers = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(character) && character !== "\t";
    return !steers && again.every((byte, i) => byte === bytes[i]) && [character, again.length];
  },
};

function naiveStrings(bytes, { start, end }, { encoding, minLength, radix }) {
  let text = "";
  for (let at = start; at < end; at++) {
    const [first, run] = [at, []];
    for (let next; (next = FIRST_CHARACTER[encoding](bytes.subarray(at, end))); at += next[1]) {
      run.push(next[0]);
    }
    const label = radix ? `${first.toString(radix).padStart(7)} ` : "";
    if (run.length >= minLength) text += `${label}${run.join("")}\n`;
  }
  return text;
}

for (const encoding of Object.keys(FIRST_CHARACTER)) {
  property(
    `strings in ${encoding} equals a naive model`,
    LAYOUT_AND_RANGE,
    fc.record({
      encoding: fc.constant(encoding),
      minLength: fc.integer({ min: 1, max: 9 }),
      radix: fc.constantFrom(undefined, 10, 16),
      chunkSize: fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constant(4096)),
    }),
    ([layout, range], options) =>
      assertEquals(
        textOf(strings(sourceOf(layout), range, options)),
        naiveStrings(layout.bytes, range, options),
      ),
  );
}

property(
  "the SIMD run finder equals the plain one",
  LAYOUT,
  fc.integer({ min: 1, max: 9 }),
  fc.boolean(),
  ({ bytes }, minLength, continuing) => {
    if (bytes.length === 0) return;
    const [simd, plain] = [simdRunFinder, plainRunFinder].map((make) => {
      const finder = make({ encoding: "ascii", minLength, windowSize: bytes.length });
      finder.buffer.set(bytes);
      return [...finder.find(finder.buffer, 0, bytes.length, continuing)];
    });
    assertEquals(simd, plain);
  },
);

test("the committed WebAssembly is what its source compiles to", async () => {
  assertEquals(Deno.readTextFileSync(GENERATED), await compileKernels());
});
