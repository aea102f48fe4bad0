// A header that matches too easily keeps leaks for ever, and one that throws stops a cleanup.

import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { identify } from "../../lib/programs/mod.ts";
import { contentsOf, memorySource } from "../../lib/source/byte_source.ts";
import { MiB } from "../support/sandbox.js";
import { encode, property, test } from "../support/test.js";

const SIZE = fc.constantFrom(224, 4096, 65536, MiB);
const kindOf = (bytes) => identify(contentsOf(memorySource(bytes)), 1);

function segmentOf(size, start) {
  const bytes = new Uint8Array(size);
  bytes.set(start.subarray(0, size));
  return bytes;
}

test("a segment filled with one byte is no program's", () => {
  for (const size of [1, 224, 4096, 65536, MiB]) {
    for (let byte = 0; byte < 256; byte++) {
      assertEquals(kindOf(new Uint8Array(size).fill(byte))?.name, undefined, `${size} of ${byte}`);
    }
  }
});

property("text is no program's", SIZE, fc.lorem({ maxCount: 60 }), (size, text) => {
  assertEquals(kindOf(segmentOf(size, encode(text)))?.name, undefined);
});

test("a header is read safely wherever its segment ends", () => {
  const headers = [
    ["gtm", encode("GDSDYNUNX04\0/db.dat")],
    ["gtm", encode("GDSRPLUNX04\0/a.repl")],
    ["berkeley-db", new Uint8Array(Uint32Array.of(0x120897, 0, 5, 3, 28).buffer)],
    ["perl-shareable", encode("IPC::Shareable")],
  ];
  for (const [name, header] of headers) {
    assertEquals(kindOf(header).name, name);
    for (let size = 0; size < header.length; size++) {
      const bytes = header.subarray(0, size);
      const kind = kindOf(bytes);
      kind?.decode?.(contentsOf(memorySource(bytes)), 1);
      assertEquals(kind?.name ?? name, name);
    }
  }
});
