import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { keepFileEntries, KeepList } from "../../lib/cleanup/keep_list.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { MiB, NAMELESS, NOBODY } from "../support/sandbox.js";
import { assertFails, encode, property, ROOT, test } from "../support/test.js";

const CLEAN = ["clean", "--older-than", "0", "--keep-file", "keep"];
const LIST = "# ours\n0xdeadbeef # the cache\n\nkey:77\n2\nowner:nobody\n";

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

test("a keep file means the same however it was saved", ROOT, async (box) => {
  for (const options of [{ key: 0xdeadbeef }, { key: 77 }, {}, { as: NOBODY }, {}]) {
    await box.orphan(options);
  }
  const saved = [
    ...[LIST, `\ufeff${LIST}`, LIST.trim(), LIST.toUpperCase()],
    ...["\r\n", "\r", " \t\n\u00a0 "].map((ending) => LIST.replaceAll("\n", ending)),
    LIST.replaceAll(":", " : "),
    ...[LIST, `\ufeff${LIST}`].flatMap((text) => [utf16(text, true), utf16(text, false)]),
  ];
  for (const file of saved) {
    box.write("keep", file);
    const { segments } = (await box.ok(...CLEAN, "--json")).json;
    assertEquals(segments.map(({ verdict }) => verdict).join(" "), "keep keep keep keep remove");
  }
});

test("a bare number keeps whatever it could have been copied from", ROOT, async (box) => {
  for (const options of [{}, { key: 0x12345678 }, { as: NAMELESS }, {}]) await box.orphan(options);
  box.write("keep", "0\n12345678\n54321\n");
  const { segments } = (await box.ok(...CLEAN, "--json")).json;
  assertEquals(segments.map(({ verdict }) => verdict).join(" "), "keep keep keep remove");
});

test("a keep file that is not understood stops the run", async (box) => {
  const id = await box.orphan();
  assertFails(await box.run(...CLEAN, "--yes"), 3, /keep/);
  for (const line of ["0x12g", "owner:no-such-user", "deadbeef", "5 6", "key:0", "99999999999"]) {
    box.write("keep", `# fine\n${line}\n`);
    assertFails(await box.run(...CLEAN, "--yes"), 2, /keep, line 2: /);
  }
  box.write("keep", "");
  assertMatch((await box.ok(...CLEAN)).err, /keep is empty/);
  box.write("keep", "#".repeat(MiB + 1));
  assertFails(await box.run(...CLEAN, "--yes"), 2, /1 MiB limit/);
  assertEquals(box.ids(), [id]);
});

property(
  "any keep file is read or refused",
  fc.oneof(near(LIST).map(encode), fc.uint8Array()),
  (bytes) => {
    for (const { text } of keepFileEntries(bytes)) {
      assert(text !== "" && text === text.trim());
      parsedOrRefused(() => new KeepList().add(text));
    }
  },
);
