import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { parseChecksums } from "../../lib/dump/format/checksums.ts";
import { addRange, parseManifest } from "../../lib/dump/format/manifest.ts";
import { readBytes } from "../../lib/source/byte_source.ts";
import { openImage } from "../../lib/source/image.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { encode, property, test } from "../support/test.js";

const FIXTURES = `${PROJECT}/tests/fixtures/format-1`;
const MANIFEST = Deno.readTextFileSync(`${FIXTURES}/shm-0.json`);

function assertSoundOrRefused(text) {
  const manifest = parsedOrRefused(() => parseManifest(encode(text), "manifest"));
  if (!manifest) return;
  const { segment: { size, mode }, image: { file, extents } } = manifest;
  assert(Number.isSafeInteger(size) && /^0[0-7]{3}$/.test(mode) && !file.includes("/"));
  assert(extents.ranges.every(({ offset, length }) => offset >= 0 && offset + length <= size));
}

property("a manifest with damaged text is sound or refused", near(MANIFEST), assertSoundOrRefused);

property(
  "a manifest with any one value replaced is sound or refused",
  fc.nat(75),
  fc.jsonValue(),
  (nth, other) => {
    let seen = 0;
    assertSoundOrRefused(
      JSON.stringify(JSON.parse(MANIFEST), (_, value) => seen++ === nth ? other : value),
    );
  },
);

property(
  "damaged checksums give only whole hashes",
  near(Deno.readTextFileSync(`${FIXTURES}/SHA256SUMS`)),
  (text) => {
    for (const hash of parseChecksums(text).hashes.values()) assert(/^[0-9a-f]{64}$/.test(hash));
  },
);

property(
  "a damaged compressed image gives the true data or is refused",
  fc.nat(),
  fc.nat(255),
  (place, byte) => {
    const [bytes, path] = [
      Deno.readFileSync(`${FIXTURES}/shm-1.bin.zst`),
      `${SCRATCH}/damaged.zst`,
    ];
    bytes[place % bytes.length] = byte;
    Deno.writeFileSync(path, bytes);
    const start = parsedOrRefused(() => {
      using image = openImage(path);
      return readBytes(image, 0, 6);
    });
    if (start) assertEquals(start, encode("format"));
  },
);

test("past the limit on ranges, the last one covers the rest", () => {
  const list = { ranges: [], exact: true };
  for (let start = 0; start < 40000; start += 2) addRange(list, { start, end: start + 1 });
  assertEquals([list.ranges.length, list.exact], [16384, false]);
  assertEquals(list.ranges.at(-1), { offset: 32766, length: 39999 - 32766 });
});
