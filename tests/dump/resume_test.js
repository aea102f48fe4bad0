import { assertEquals, assertMatch } from "@std/assert";
import { assertFails, test } from "../support/test.js";

test("--resume dumps only what is left, and does not look at the rest", async (box) => {
  const ids = [await box.orphan(), await box.orphan(), await box.orphan()];
  await box.ok("dump", ids[0], "-o", "case");
  await box.ok("dump", ids[1], "-o", "case", "--compress");
  const before = box.table().slice(0, 2);
  const { json } = await box.ok("dump", "--all", "-o", "case", "--resume", "--json");
  assertEquals(json.dumps.map(({ id }) => id), [ids[2]]);
  assertEquals(json.skipped, 2);
  assertEquals(box.table().slice(0, 2), before);
  assertEquals((await box.ok("verify", "case")).lines.length, 7);
  assertMatch((await box.ok("dump", "--all", "-o", "case", "--resume")).err, /Skipped 3 segments/);
  assertFails(await box.run("dump", "--all", "-o", "case"), 5, /--resume.*2 more segments/);
});

test("--resume takes no other segment's dump, and no damaged one, for done", async (box) => {
  const id = await box.orphan();
  await box.ok("dump", id, "-o", "good");
  const damages = {
    "truncate -s 1 shm-0.bin": /wrong size/,
    "rm shm-0.bin": /missing/,
    "rm SHA256SUMS": /unfinished/,
    "rm shm-0.json": /exists/,
  };
  for (const [damage, why] of Object.entries(damages)) {
    await box.shOk(`rm -rf case; cp -r good case; cd case; ${damage}`);
    assertFails(await box.run("dump", id, "-o", "case", "--resume"), 5, why);
  }
  await box.ok("rm", id);
  box.sysctl("shm_next_id", id);
  assertEquals(await box.orphan(), id);
  assertFails(await box.run("dump", id, "-o", "good", "--resume"), 5, /another segment/);
});

test("many batches replace the lines of dumps that have left", async (box) => {
  await (await box.actor()).createMany(60, 4096);
  await box.shOk(`ulimit -n 64; shmscope dump --all -o case; rm case/shm-[245]*
    shmscope dump --all -o case --resume; cd case; sha256sum --strict -c SHA256SUMS`);
  assertEquals(box.read("case/SHA256SUMS").match(/^# earlier/gm).length, 66);
  assertEquals((await box.ok("verify", "case")).lines.length, 121);
});
