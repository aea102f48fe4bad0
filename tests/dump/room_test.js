import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { assertRoomForBackup } from "../../lib/cleanup/backup.ts";
import { DumpDirectory } from "../../lib/dump/write/directory.ts";
import { MiB, NOBODY } from "../support/sandbox.js";
import { assertFails, pick, ROOT, test, tool } from "../support/test.js";

const traces = (box) => box.table().map((row) => pick(row, "lpid", "atime", "dtime"));
const inOwnMounts = (box, script) => box.sh(script, ["unshare", "--mount"]);

async function filled(box, fill) {
  const actor = await box.actor();
  const id = await actor.hold({ size: 4 * MiB, mode: 0o644 });
  await fill(actor, id);
  return { actor, id };
}

test("a dump that cannot be written leaves the segment untouched", ROOT, async (box) => {
  const { actor, id } = await filled(box, (actor, id) => actor.randomize(id, 0, 4 * MiB));
  await actor.kill();
  const before = traces(box);
  await box.shOk("mkdir out");
  const obstacles = [
    ["mount -t tmpfs -o ro tmpfs out", "out", /read-only/],
    ["mount -t tmpfs -o size=1M tmpfs out", "out", /no space left.* 1048576 free/],
    ["mount -t tmpfs -o nr_inodes=3 tmpfs out", "out", /no free inodes/],
    ["ulimit -f 3000", "out", /ulimit -f/],
    ["mount -t tmpfs -o size=1M tmpfs out", "- >out/tar", /no space left/],
    ["ulimit -f 3000", "- >tar", /ulimit -f/],
    ["true", "- >/dev/full", /no space left/],
    ["true", "- 1</dev/null", /bad file descriptor/],
  ];
  for (const [obstacle, output, why] of obstacles) {
    for (const flags of ["", "--compress"]) {
      const script = `${obstacle}; shmscope dump ${id} ${flags} -o ${output}`;
      assertFails(await inOwnMounts(box, script), 6, why);
      assertEquals(traces(box), before, script);
    }
  }
  assertFails(await box.run(NOBODY, "dump", id, "-o", "out"), 4, /permission denied/);
  assertEquals([traces(box), box.files("out")], [before, []]);
});

test(
  "data that may compress enough is tried where that is free, or asked for",
  ROOT,
  async (box) => {
    const { actor, id } = await filled(box, (actor, id) => actor.fill(id, 0, 4 * MiB, 7));
    const dump = (flags) =>
      inOwnMounts(
        box,
        `mkdir -p out; mount -t tmpfs -o size=1M tmpfs out
      shmscope dump ${id} -o out --compress ${flags} && shmscope verify out`,
      );
    assertMatch((await dump("")).out, /left no trace\n.*ok\n.*ok\n$/);
    await actor.kill();
    assertFails(await dump(""), 6, /--no-space-check/);
    assertEquals((await dump("--no-space-check")).code, 0);
  },
);

test("holes need no room, and a size limit met late is an error", async (box) => {
  const id = await box.orphan({ size: 64 * MiB, data: [[MiB, "x"]] });
  const small = `mkdir out; mount -t tmpfs -o size=32K tmpfs out; shmscope dump ${id} -o out`;
  assertEquals((await inOwnMounts(box, small)).code, 0);
  const limited = await box.sh(`ulimit -f 3000; shmscope dump ${id} --no-space-check`);
  assertFails(limited, 6, /file too large/);
});

test("every segment is saved under a low limit on descriptors", async (box) => {
  const actor = await box.actor();
  await actor.createMany(300, 4096, true);
  for (const limit of [256, 32]) {
    await box.shOk(`ulimit -n ${limit}; shmscope dump --all -o ${limit}`);
    assertEquals((await box.ok("verify", limit)).lines.length, 601);
  }
});

test("sendfile is given only data, and never a pipe", ROOT, tool("strace"), async (box) => {
  const id = await box.orphan({ size: 64 * MiB, data: [[MiB, "x"], [9 * MiB, "y"]] });
  const traced = `strace -fo calls -e trace=sendfile,splice,vmsplice shmscope dump ${id} --no-hash`;
  await box.shOk(`${traced} -o case`);
  const sent = box.read("calls").matchAll(/sendfile\(\d+, \d+, \[(\d+)\] => \[(\d+)\]/g);
  assertEquals(
    Array.from(sent, ([, start, end]) => [Number(start), end - start <= 65536]),
    [[MiB, true], [9 * MiB, true]],
  );
  await box.shOk(`${traced} -o - | cat >tar`);
  assert(!/sendfile|splice/.test(box.read("calls")));
});

test("room for a backup is known beforehand", async (box) => {
  const sparse = await box.orphan({ size: 4 * MiB, data: [[0, "x"]] });
  const full = await filled(box, (actor, id) => actor.fill(id, 0, 4 * MiB, 7));
  const [small, large] = [await box.segment(sparse), await box.segment(full.id)];
  await box.shOk("mkdir out; mount -t tmpfs -o size=1M tmpfs out");
  box.defer(() => box.shOk("umount out"));
  using directory = new DumpDirectory(box.path("out"));
  assertRoomForBackup(small, directory);
  assertThrows(() => assertRoomForBackup(large, directory), Error, "no space left");
  assertEquals(box.files("out"), []);
});
