import { assertEquals, assertMatch } from "@std/assert";
import { GiB, MiB, NAMELESS, NOBODY, PROJECT, until } from "../support/sandbox.js";
import { assertFails, MACHINE_WIDE, pick, ROOT, test } from "../support/test.js";

const KEPT = ["key", "perms", "size", "uid", "gid", "rss"];

test("dump, restore and diff round-trip, with owner, mode and holes", ROOT, async (box) => {
  for (
    const [flags, suffix] of [[[], "bin"], [["--compress"], "bin.zst"], [["--no-hash"], "bin"]]
  ) {
    const data = [[0, "first"], [40 * MiB, "last!"]];
    const id = await box.orphan({ as: NOBODY, size: 40 * MiB + 5, key: -2, mode: 0o640, data });
    const [before, image] = [pick(box.row(id), ...KEPT), `./shm-${id}.${suffix}`];
    await box.ok("dump", id, flags);
    assertFails(
      await box.sh(`shmscope restore ${image} 2> >(tail -1 >&2)`),
      5,
      /in use.*--private/,
    );
    await box.ok("rm", id);
    const copy = Number((await box.ok("restore", image)).out);
    assertEquals(pick(box.row(copy), ...KEPT), before);
    await box.ok("diff", image, copy);
    await box.ok("rm", copy);
  }
});

test("an ordinary user restores as the owner, and is told so", ROOT, async (box) => {
  const id = await box.orphan({ as: NOBODY, mode: 0o444 | 0o200, key: 5 });
  await box.ok(NAMELESS, "dump", id);
  const { out, err } = await box.ok(NAMELESS, "restore", `shm-${id}.bin`, "--key", 6);
  assertEquals(pick(box.row(Number(out)), "uid", "key"), { uid: 54321, key: 6 });
  assertMatch(err, /only root/);
});

test("a restore that fails or is interrupted leaves no segment", async (box) => {
  const id = await box.orphan({ size: GiB / 2, data: [[0, "x"]] });
  await box.shOk(`shmscope dump ${id} -o altered; printf y | dd of=altered/shm-0.bin conv=notrunc
    shmscope dump ${id} -o slow --no-hash; yes | head -c 512M >slow/shm-0.bin || true
    shmscope rm ${id}`);
  assertFails(await box.run("restore", "altered/shm-0.bin"), 1, /altered/);
  const restore = box.start("shmscope", "restore", "slow/shm-0.bin");
  await until(() => box.ids().length > 0);
  assertEquals((await restore.kill("SIGINT")).code, 130);
  assertEquals(box.ids(), []);
  box.sysctl("shmmax", 100);
  assertMatch((await box.run("restore", "slow/shm-0.bin")).err, /kernel.shmmax is 100 bytes/);
});

test("a hostile manifest is refused, even with a matching checksum", async (box) => {
  await box.ok("dump", await box.orphan());
  const good = box.read("shm-0.json");
  const manifests = [
    ["{", /not the JSON/],
    ["[".repeat(MiB), /not the JSON/],
    [good + " ".repeat(4 * MiB), /4 MiB limit/],
    [good.replace('"version": 1', '"version": 3'), /upgrade shmscope/],
    [good.replace('"shm-0.bin"', '"../etc/passwd"'), /outside its directory/],
    [good.replace('"size": 4096', '"size": -1'), /segment.size/],
    [good.replace('"size": 4096', '"size": 9999'), /manifest says 9999/],
  ];
  for (const [text, refusal] of manifests) {
    box.write("shm-0.json", text);
    await box.shOk("sha256sum shm-0.* >SHA256SUMS");
    assertFails(await box.run("restore", "shm-0.bin"), 2, refusal);
  }
  assertEquals(box.ids(), [0]);
});

test("dumps in format 1 open, whole", async (box) => {
  const fixtures = `${PROJECT}/tests/fixtures/format-1`;
  await box.ok("verify", fixtures);
  for (const image of [`${fixtures}/shm-0.bin`, `${fixtures}/shm-1.bin.zst`]) {
    const { dump, mode } = await box.segment(image);
    assertEquals([dump.case, mode], ["fixture", "0640"]);
    const id = Number((await box.ok("restore", image)).out);
    assertEquals((await box.ok("strings", id, "--offsets")).lines, [
      "      0 format",
      "   8192 one!",
    ]);
  }
  assertEquals(box.table().map((row) => [row.key, row.size]), [[0xf1, 8200], [0xf2, 3 * MiB]]);
});

test("--raw restores any file, with holes, key and mode", async (box) => {
  const id = await box.orphan({ size: 8 * MiB + 1, data: [[MiB, "x"]] });
  await box.shOk(`shmscope cat ${id} >bytes; shmscope dump ${id} --compress; : >empty`);
  const ways = [
    [["bytes"], { key: 0, perms: 600 }],
    [["shm-0.bin.zst", "--key", 9, "--mode", "0444"], { key: 9, perms: 444 }],
  ];
  for (const [operands, expected] of ways) {
    const copy = Number((await box.ok("restore", "--raw", operands)).out);
    assertEquals(pick(box.row(copy), "key", "perms", "rss"), { ...expected, rss: box.row(id).rss });
    await box.ok("diff", id, copy);
  }
  assertFails(await box.run("restore", "--raw", "empty"), 2, /least is 1/);
  assertFails(await box.run("restore", "--raw", "bytes", "--same-id"), 2, /same-id/);
});

test("--same-id gives the recorded id, or no segment", ROOT, async (box) => {
  const id = 5 * 32768 + 3;
  box.sysctl("shm_next_id", id);
  await box.orphan({ key: 7, mode: 0o644 });
  await box.shOk(`shmscope dump ${id}; chmod a+r *`);
  const restore = (prefix = []) => box.run(prefix, "restore", `shm-${id}.bin`, "--same-id");
  assertFails(await restore(), 5, /in use/);
  await box.ok("rm", id);
  assertFails(await restore(NOBODY), 4, /root/);

  for (const [nextId, key, why] of [[3, 0, /slot/], [9, 7, /key .* in use/]]) {
    box.sysctl("shm_next_id", nextId);
    await box.orphan({ key });
    assertFails(await restore(), 5, why);
    assertEquals(box.ids(), [nextId]);
    assertEquals(Deno.readTextFileSync("/proc/sys/kernel/shm_next_id"), "-1\n");
    await box.ok("rm", nextId);
  }
  assertEquals([(await restore()).out, box.ids()], [`${id}\n`, [id]]);
});

async function dumpAsHuge(box, hugePageSize) {
  await box.ok("dump", await box.orphan({ size: 4 * MiB, data: [[3 * MiB + 5000, "x"]] }));
  const manifest = JSON.parse(box.read("shm-0.json"));
  manifest.segment.hugePageSize = hugePageSize;
  box.write("shm-0.json", JSON.stringify(manifest));
  await box.shOk("sha256sum shm-0.* >SHA256SUMS");
}

test("where such huge pages cannot be had, restore says so", async (box) => {
  await dumpAsHuge(box, 4 * MiB);
  const { out, err } = await box.ok("restore", "shm-0.bin");
  assertMatch(err, /the copy has ordinary ones: .*huge pages/);
  await box.ok("diff", 0, Number(out));
});

test("a segment of huge pages is restored as one", MACHINE_WIDE, async (box) => {
  const setting = "/proc/sys/vm/nr_hugepages";
  const before = Deno.readTextFileSync(setting);
  box.defer(async () => {
    await box.shOk("ipcrm --all=shm");
    Deno.writeTextFileSync(setting, before);
  });
  Deno.writeTextFileSync(setting, String(Number(before) + 2));
  await dumpAsHuge(box, 2 * MiB);
  const { out, err } = await box.ok("restore", "shm-0.bin");
  const actor = await box.actor();
  await actor.attach(Number(out));
  assertEquals(err, "");
  assertMatch(
    Deno.readTextFileSync(`/proc/${actor.pid}/smaps`),
    /SYSV.*\n.*\nKernelPageSize: +2048/,
  );
  await box.ok("diff", 0, Number(out));
});
