import { assertInstanceOf } from "@std/assert";
import fc from "fast-check";
import { ShmError } from "../../lib/error.ts";

/** Any text, and valid samples with a few characters cut or put in. */
export function near(...samples) {
  const insert = fc.oneof(
    fc.string({ unit: "binary", maxLength: 3 }),
    fc.constantFrom("", "-", " ", "\n", "\0", ":", "0x", "9".repeat(30), ")", ".", "\\"),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), insert), { maxLength: 3 });
  const edited = fc.tuple(fc.constantFrom(...samples), edits).map(([sample, changes]) =>
    changes.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, sample)
  );
  return fc.oneof({ arbitrary: edited, weight: 5 }, fc.string({ unit: "binary" }));
}

/** The parser's result, or undefined if it refused in the proper way. */
export function parsedOrRefused(parse) {
  try {
    return parse();
  } catch (error) {
    assertInstanceOf(error, ShmError);
    return undefined;
  }
}
