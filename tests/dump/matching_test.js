import { assertEquals, assertMatch } from "@std/assert";
import { imageDescribedBy } from "../../lib/dump/read/location.ts";
import { MiB, PROJECT } from "../support/sandbox.js";
import { assertFails, pick, test, tool } from "../support/test.js";

const SEGMENT = { size: 3 * MiB + 200_000, key: 7, mode: 0o640, data: [[MiB + 5, "evidence"]] };
const SPOIL = "printf x | dd conv=notrunc status=none bs=1";

test("an unpacked or renamed image restores", tool("zstd"), async (box) => {
  const id = await box.orphan(SEGMENT);
  await box.shOk(`shmscope dump ${id} -o raw; shmscope dump ${id} -o packed --compress
    shmscope cat ${id} >bytes; shmscope rm ${id}`);
  const ways = [
    ["packed", "zstd -qd --rm shm-0.bin.zst", "shm-0.bin"],
    ["packed", "zstd -qd --rm shm-0.bin.zst", "shm-0.json"],
    ["packed", "zstd -qd --rm --no-sparse shm-0.bin.zst -o other", "other"],
    ["packed", "mv shm-0.bin.zst exhibit", "exhibit"],
    ["raw", "mv shm-0.bin exhibit.zst", "exhibit.zst"],
    ["raw", "mv shm-0.bin a.bin; mv shm-0.json a.json", "a.bin"],
    ["raw", "mv shm-0.bin a.bin; mv shm-0.json b.json", "a.bin"],
    ["raw", "cp ../bytes .", "bytes"],
    ["raw", "true", "../bytes --manifest shm-0.json"],
  ];
  for (const [dump, change, operands] of ways) {
    const copy = Number(
      (await box.shOk(`rm -rf case; cp -r ${dump} case; cd case; ${change}
      shmscope restore ${operands}`)).out,
    );
    assertEquals(pick(box.row(copy), "key", "perms"), { key: 7, perms: 640 }, change);
    await box.shOk(`shmscope diff ${copy} ./bytes; shmscope rm ${copy}`);
  }
});

test("an unpacked or renamed image that was altered does not", tool("zstd"), async (box) => {
  await box.ok("dump", await box.orphan(SEGMENT), "--compress");
  await box.shOk("zstd -qd --rm shm-0.bin.zst; cp shm-0.bin good");
  assertMatch((await box.run("verify", ".")).out, /zst: missing.*\n.*\nshm-0.bin: ok/);
  for (const offset of [0, MiB + 5, SEGMENT.size - 1]) {
    await box.shOk(`cp good shm-0.bin; ${SPOIL} seek=${offset} of=shm-0.bin; cp shm-0.bin other`);
    assertFails(await box.run("restore", "shm-0.bin", "--private"), 1, /altered/);
    assertFails(await box.run("restore", "other", "--private"), 2, /--manifest.*--raw/);
  }
  assertMatch((await box.run("verify", ".")).out, /shm-0.bin: altered/);
  await box.shOk("sed -i s/0640/0666/ shm-0.json");
  assertFails(await box.run("restore", "good", "--private"), 1, /shm-0.json: unlisted/);
  assertEquals(box.ids(), [0]);
});

test("a manifest with no hash of the content proves it too", tool("zstd"), async (box) => {
  await box.shOk(`cp '${PROJECT}'/tests/fixtures/format-1/* .; zstd -qd --rm shm-1.bin.zst`);
  assertEquals(box.row(Number((await box.ok("restore", "shm-1.bin")).out)).key, 0xf2);
  await box.shOk(`chmod u+w shm-1.bin; ${SPOIL} seek=${2 * MiB} of=shm-1.bin`);
  assertFails(await box.run("restore", "shm-1.bin", "--private"), 1, /altered/);
});

test("between manifests of the same bytes, nothing is guessed", async (box) => {
  for (const key of [1, 2]) await box.orphan({ key });
  await box.shOk("shmscope dump --all; shmscope rm 0 1; cp shm-1.bin copy");
  assertFails(await box.run("restore", "copy"), 2, /both shm-0.json and shm-1.json/);
  await box.shOk("rm shm-1.bin");
  assertEquals(box.row(Number((await box.ok("restore", "copy")).out)).key, 2);
});

test("a manifest is not its own image, but names one", async (box) => {
  await box.ok("dump", await box.orphan(SEGMENT), "-o", "case", "--compress");
  const { err, lines } = await box.shOk("shmscope search evidence case/*");
  assertEquals([err, lines.length], ["", 1]);
  assertEquals(imageDescribedBy(box.path("case/shm-0.json")), box.path("case/shm-0.bin.zst"));
  assertEquals(imageDescribedBy(box.write("other.json", "{}")), box.path("other.json"));
});

test("a manifest that is named twice still means its image", async (box) => {
  await box.ok("dump", await box.orphan({ data: [[0, "data"]] }));
  const { err } = await box.ok("restore", "shm-0.json", "--manifest", "shm-0.json");
  assertMatch(err, /shm-0.bin matches \S*shm-0.json/);
});
