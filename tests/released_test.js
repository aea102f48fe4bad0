// What is released stays. Each file in fixtures/released/ records a release: add files, and never
// edit one. SHMSCOPE_RECORD=CHECKOUT writes one for that checkout, named after its directory.

import { assert, assertEquals } from "@std/assert";
import { PROJECT } from "./support/sandbox.js";
import { surfaceOf } from "./support/surface.js";
import { ROOT, test } from "./support/test.js";

const RECORDS = `${PROJECT}/tests/fixtures/released`;
const checkout = Deno.env.get("SHMSCOPE_RECORD");

if (checkout) {
  test("record a release", ROOT, async (box) => {
    const lines = await surfaceOf(box, checkout, `${checkout}/packaging/shmscope`);
    Deno.writeTextFileSync(
      `${RECORDS}/${checkout.split("/").at(-1)}.txt`,
      `${[...lines].sort().join("\n")}\n`,
      { createNew: true },
    );
  });
}

test(
  "every released command, flag, export, field, metric and exit code is still there",
  ROOT,
  async (box) => {
    const now = await surfaceOf(box, PROJECT, "shmscope");
    // A field that was recorded as null may have any type.
    const names = new Set([...now].map((line) => line.replace(/: \w+$/, "")));
    const released = Array.from(
      Deno.readDirSync(RECORDS),
      ({ name }) => Deno.readTextFileSync(`${RECORDS}/${name}`),
    )
      .flatMap((text) => text.trimEnd().split("\n"));
    assert(released.length > 900);
    assertEquals(released.filter((line) => !now.has(line) && !names.has(line)), []);
  },
);
