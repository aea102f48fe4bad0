import { assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { memorySource } from "../../lib/source/byte_source.ts";
import { packingOf } from "../../lib/source/packing.ts";
import { assertFails, property, test, tool } from "../support/test.js";

const PLAIN = "yes 'the password is hunter2' | head -c 100000 > plain || true";
const PACKERS = [
  ["gzip", "gzip -c plain"],
  ["gzip", "tar -cz plain"],
  ["xz", "xz -c plain"],
  ["lzma", "xz -c --format=lzma plain"],
  ["bzip2", "bzip2 -c plain"],
  ["zstd", "zstd -c plain"],
  ["zstd", "pzstd -qc plain"],
  ["lz4", "lz4 -c plain"],
  ["lz4", "lz4 -lc plain"],
  ["lzip", "bsdtar -c --lzip -f - plain"],
  ["compress", "bsdtar -cZf - plain"],
  ["zip", "zip -q - plain"],
  ["7z", "bsdtar -c --format=7zip -f - plain"],
  ["xar", "bsdtar -c --format=xar -f - plain"],
  ["ISO 9660", "bsdtar -c --format=iso9660 -f - plain"],
  ["ar", "bsdtar -c --format=ar -f - plain"],
  ...["newc", "odc", "bin"].map((form) => ["cpio", `bsdtar -c --format=${form} -f - plain`]),
  ...["gnu", "pax", "v7"].map((form) => ["tar", `tar -c --format=${form} plain`]),
];
const TOOLS = ["xz", "bzip2", "zstd", "lz4", "zip", "bsdtar"].map(tool);

test("a search never calls an archive a miss, whatever its name", ...TOOLS, async (box) => {
  await box.shOk(PLAIN);
  for (const [name, command] of PACKERS) {
    await box.shOk(`${command} > image.bin`);
    const named = new RegExp(`image.bin looks .*\\(${name}\\).*unpack it with .*--raw`);
    assertFails(await box.run("search", "--count", "absent", "./image.bin"), 2, named);
  }
});

test("other commands read an archive's own bytes, and say so", async (box) => {
  await box.shOk(`${PLAIN}; gzip -c plain > packed; tar -cf archive plain`);
  const commands = ["hexdump", "cat", "strings", "diff ./plain", "diff -q ./packed"];
  for (const command of commands.map((words) => words.split(" "))) {
    const told = await box.run(...command, "./packed");
    const raw = await box.run(...command, "./packed", "--raw");
    assertEquals([told.code, told.bytes, raw.err], [raw.code, raw.bytes, ""]);
    assertMatch(told.err, /packed looks .*gzip -d/);
  }
  for (const command of ["peek", "inspect"]) {
    assertMatch((await box.ok(command, "./packed")).err, /gzip -d/);
  }
  await box.shOk("shmscope cat ./packed | cmp - packed");
  const found = await box.ok("search", "-m1", "hunter2", "./archive");
  assertMatch(found.out + found.err, /hunter2.*\n.*\(tar\)/);
  assertEquals((await box.run("search", "hunter2", "./plain", "./packed")).code, 2);
  const raw = await box.run("search", "absent", "./packed", "--raw");
  assertEquals([raw.code, raw.err], [1, ""]);
});

test("our compressed image is read as its contents under any name", async (box) => {
  const id = await box.orphan({ data: [[100, "hunter2 ".repeat(50)]] });
  await box.shOk(`shmscope dump ${id} --compress -o z; cp z/*.zst evidence.gz
    head -c -1 evidence.gz > cut; shmscope cat ./evidence.gz --raw | cmp - evidence.gz`);
  const { out, err } = await box.ok("search", "-c", "hunter2", "./evidence.gz");
  assertEquals([out, err], ["50\n", ""]);
  assertFails(await box.run("search", "absent", "./cut"), 2, /zstd -d/);
  assertEquals((await box.run("search", "-c", "absent", `z/shm-${id}.json`)).err, "");
});

test("a raw dump of a segment that holds an archive is read as it is", async (box) => {
  const first = await box.orphan({ data: [[0, "inner"]] });
  await box.shOk(`shmscope dump ${first} --compress -o z; mv z/*.zst ours; gzip -c ours > theirs`);
  for (const name of ["ours", "theirs"]) {
    const bytes = Deno.readFileSync(box.path(name));
    const id = await box.orphan({ size: bytes.length, data: [[0, [...bytes]]] });
    await box.ok("dump", id, "-o", "case");
    const read = await box.ok("cat", `case/shm-${id}.bin`);
    assertEquals([read.bytes, read.err], [bytes, ""]);
    assertEquals((await box.run("search", "absent", `case/shm-${id}.bin`)).code, 1);
    // The manifest vouches only for a file of the size that it records.
    await box.shOk(`gzip -c ${name} > case/shm-${id}.bin`);
    assertFails(await box.run("search", "absent", `case/shm-${id}.bin`), 2, /gzip/);
  }
});

property(
  "small numbers and zeros, as segments often begin, are not taken for an archive",
  fc.array(fc.oneof(fc.constant(0), fc.nat(300)), { maxLength: 200, size: "max" }),
  fc.constantFrom(0, 1, 0x5d, 0x1f, 0x71c7),
  (numbers, first) => {
    const bytes = new Uint8Array(Uint32Array.of(first, ...numbers).buffer);
    assertEquals(packingOf(memorySource(bytes)), undefined);
  },
);

test("a zip is known by its end too", tool("bsdtar"), async (box) => {
  await box.shOk(`seq 999 >text; bsdtar -a -cf text.zip text
    head -c 5000 /dev/zero | cat - text.zip >program`);
  assertFails(await box.run("search", "absent", "./program"), 2, /\(zip\)/);
  assertFails(await box.run("restore", "./program"), 2, /packed \(zip\)/);
});
