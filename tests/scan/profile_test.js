import { assertAlmostEquals, assertEquals } from "@std/assert";
import { profile } from "../../lib/scan/profile.ts";
import { LAYOUT, sourceOf } from "../support/layouts.js";
import { property } from "../support/test.js";

property("the profile equals a naive count", LAYOUT, (layout) => {
  const size = layout.bytes.length;
  if (size === 0) return;
  const data = layout.extents.flatMap(({ start, end }) => [...layout.bytes.subarray(start, end)]);
  const shares = [...Map.groupBy(data, Number).values()].map(({ length }) => length / data.length);
  const { holes, zeros, text, entropy } = profile(sourceOf(layout));
  assertEquals(holes, (size - data.length) / size);
  assertEquals(zeros, data.filter((byte) => byte === 0).length / size);
  assertEquals(text, String.fromCharCode(...data).replace(/[^ -~\t-\r]/g, "").length / size);
  assertAlmostEquals(entropy, shares.reduce((sum, p) => sum - p * Math.log2(p), 0), 1e-9);
});
