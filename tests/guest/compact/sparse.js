// The contents that most checks read: three written pages among holes.

import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { MiB, PAGE } from "../kernel.js";

export const SPARSE_MEMORY = 3 * PAGE;

/** `mark` tells one segment's bytes from another's. */
export function sparse(mark = "mark") {
  const size = 4 * MiB;
  return { size, data: [[0, mark], [MiB + 100, "token=s3cret"], [size - 3, "end"]] };
}

export function assertImage(bytes, { size, data }) {
  const expected = Buffer.alloc(size);
  for (const [offset, text] of data) expected.write(text, offset);
  assertEquals(bytes.length, size);
  assert(expected.equals(bytes), "the image differs from what was written");
}
