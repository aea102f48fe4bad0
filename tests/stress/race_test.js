import { assert, assertEquals } from "@std/assert";
import { test, tool } from "../support/test.js";
import { METHODS, race } from "./race.js";

test("an opener that races a removal is not left with a nameless file", tool("cc"), async (box) => {
  const { removed, opened, harmed } = await race(
    box,
    METHODS["lease, set aside, wait, check"],
    4000,
  );
  assert(removed > 0 && opened > 0);
  assertEquals(harmed, 0);
});
