import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { differences } from "../../lib/scan/diff.ts";
import { LAYOUT, sourceOf } from "../support/layouts.js";
import { property } from "../support/test.js";

function naiveDifferences(a, b) {
  const shared = Math.min(a.length, b.length);
  const marks = Array.from({ length: shared }, (_, i) => a[i] === b[i] ? "=" : "x").join("");
  const runs = Array.from(marks.matchAll(/x+/g), (run) => [run.index, run[0].length]);
  if (a.length !== b.length) runs.push([shared, Math.abs(a.length - b.length)]);
  return runs.map(([offset, length]) => {
    const preview = (side) => [...side.subarray(offset, offset + Math.min(length, 64))];
    return { offset, length, a: preview(a), b: preview(b) };
  });
}

property(
  "diff equals a naive model",
  LAYOUT,
  LAYOUT,
  fc.integer({ min: 1, max: 300 }),
  (a, b, chunkSize) =>
    assertEquals(
      [...differences(sourceOf(a), sourceOf(b), chunkSize)],
      naiveDifferences(a.bytes, b.bytes),
    ),
);
