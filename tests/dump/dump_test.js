import { assert, assertEquals, assertMatch } from "@std/assert";
import { builtInSha256, opensslSha256 } from "../../lib/sys/sha256.ts";
import { GiB, injecting, MiB, NO_RESERVE, NOBODY, sleep, until } from "../support/sandbox.js";
import { assertFails, encode, pick, ROOT, test, tool } from "../support/test.js";

const SPARSE = { size: 9 * MiB + 5, key: 0xbeef, mode: 0o640, data: [[MiB, "evidence"]] };
const manifestOf = (box, id, directory = "case") =>
  JSON.parse(box.read(`${directory}/shm-${id}.json`));

test("a dump is the raw bytes with holes, private, and sha256sum accepts it", async (box) => {
  const id = await box.orphan(SPARSE);
  const before = await box.segment(id);
  await box.shOk(`umask 0; shmscope dump ${id} -o new/case --case IR-1 --note 'a "note"'`);
  assertEquals(box.files("new/case"), ["SHA256SUMS", `shm-${id}.bin`, `shm-${id}.json`]);
  const { lpid } = box.row(id);
  await box.shOk(`cd new/case; sha256sum -c SHA256SUMS; shmscope cat ${id} | cmp - shm-${id}.bin`);
  assertEquals(
    (await box.shOk("stat -c %a new new/case new/case/*")).lines.join(),
    "700,700,600,600,600",
  );
  assert(Deno.statSync(box.path(`new/case/shm-${id}.bin`)).blocks * 512 < MiB);
  const manifest = manifestOf(box, id, "new/case");
  assertEquals(manifest.segment, pick(before, ...Object.keys(manifest.segment)));
  assertEquals(pick(manifest, "version", "case", "note"), {
    version: 1,
    case: "IR-1",
    note: 'a "note"',
  });
  assertEquals(manifest.image.extents.ranges.map(({ offset }) => offset), [MiB]);
  assertEquals(manifest.trace.changed, ["atime", "dtime", "lpid"]);
  assertEquals(manifest.trace.pid, lpid);
  assertEquals(
    manifest.host.bootId,
    Deno.readTextFileSync("/proc/sys/kernel/random/boot_id").trim(),
  );
});

test("zstd opens a compressed dump", tool("zstd"), async (box) => {
  const id = await box.orphan({ ...SPARSE, size: GiB + 2 * MiB + 3 });
  await box.shOk(`shmscope dump ${id} --compress && sha256sum -c SHA256SUMS && shmscope verify .
    zstd -dc shm-${id}.bin.zst | cmp - <(shmscope cat ${id})
    echo plain | zstd -qo other.zst`);
  assertFails(await box.run("hexdump", "./other.zst"), 2, /zstd -d/);
});

test("a directory keeps its other dumps, and nothing is overwritten", async (box) => {
  const ids = [await box.orphan(), await box.orphan(), await box.orphan()];
  await Promise.all(ids.map((id) => box.ok("dump", id, "-o", "case")));
  const sums = box.read("case/SHA256SUMS");
  assertFails(await box.run("dump", ids[0], "-o", "case", "--compress"), 5, /exists/);
  assertEquals(box.read("case/SHA256SUMS"), sums);
  assertEquals((await box.ok("verify", "case")).lines.length, 6);
});

test("the checksums of a dump that was moved away stay, with their owner", ROOT, async (box) => {
  const id = await box.orphan({ mode: 0o644 });
  await box.shOk(`shmscope dump ${id} -o case; mv case/shm-* .`, NOBODY);
  const earlier = box.read("case/SHA256SUMS").replace(/^(?=.)/gm, "# earlier: ");
  await box.shOk(
    `shmscope dump ${id} -o case; cd case; sha256sum --strict -c SHA256SUMS; shmscope verify .`,
  );
  assert((await box.shOk("cat case/SHA256SUMS", NOBODY)).out.startsWith(earlier));
});

test("a planted symlink is never written through", async (box) => {
  const id = await box.orphan();
  box.write("victim", "precious");
  for (const name of [`shm-${id}.bin`, `shm-${id}.json`, "SHA256SUMS", ".SHA256SUMS.next"]) {
    for (const target of ["victim", "absent"]) {
      await box.shOk(`rm -rf case; mkdir case; ln -s ../${target} case/${name}`);
      assertEquals((await box.run("dump", id, "-o", "case")).code, 5, name);
    }
  }
  await box.shOk("mkdir real; ln -s real link");
  assertFails(await box.run("dump", id, "-o", "link"), 5, /symlink/);
  assertEquals([box.read("victim"), box.files("real")], ["precious", []]);
  assert(!box.files().includes("absent"));
});

test("a full disk leaves nothing, and a rerun works", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: 4 * MiB });
  await actor.randomize(id, 0, 4 * MiB);
  const script = `mkdir small; mount -t tmpfs -o size=1M tmpfs small
    for flags in "" --no-hash --compress; do shmscope dump ${id} -o small $flags || echo $?; done
    ls -A small; umount small
    shmscope dump ${id} -o small >/dev/null; shmscope verify small >/dev/null`;
  const { out, err } = await box.shOk(script, ["unshare", "--mount"]);
  assertEquals([out, err.match(/no space left/g).length], ["6\n6\n6\n", 3]);
});

test("Ctrl-C or SIGKILL in mid-dump leaves nothing", async (box) => {
  const id = await box.orphan({ ...SPARSE, size: 64 * GiB, flags: NO_RESERVE });
  for (const signal of ["SIGINT", "SIGKILL"]) {
    const dump = box.start("shmscope", "dump", id, "-o", "case");
    await until(() => box.row(id).lpid === dump.pid);
    await sleep(100);
    assertEquals((await dump.kill(signal)).signal, signal);
    assertEquals(box.files("case"), []);
  }
});

test("a kill at any step of publishing leaves no accepted dump", tool("strace"), async (box) => {
  const [earlier, id] = [await box.orphan(), await box.orphan(SPARSE)];
  for (const [call, nth] of [["linkat", 1], ["linkat", 2], ["linkat", 3], ["/renameat2?", 1]]) {
    await box.shOk(`rm -rf case; shmscope dump ${earlier} -o case`);
    const strace = injecting(`${call}:signal=KILL:when=${nth}`);
    assertEquals((await box.run(strace, "dump", id, "-o", "case")).signal, "SIGKILL", call);
    assert([1, 3].includes((await box.run("verify", `case/shm-${id}.bin`)).code));
    await box.ok("verify", `case/shm-${earlier}.bin`);
    await box.shOk(`shmscope dump ${id} -o case && shmscope verify case`);
  }
});

test("--all reports what it cannot read, and goes on", ROOT, async (box) => {
  const [closed, open] = [await box.orphan(), await box.orphan({ mode: 0o644 })];
  const { code, json } = await box.run(NOBODY, "dump", "--all", "-o", "case", "--json");
  assertEquals([code, json.errors.map((e) => e.id), json.dumps.map((d) => d.id)], [4, [closed], [
    open,
  ]]);
  await box.ok("verify", `case/shm-${open}.bin`);
  assertMatch((await box.run("verify", "case")).out, /Segment 0 was not saved: .*permission/);
});

test("--check-stable records what moved, and the hash is of what was written", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: 32 * MiB, data: [[5000, "x"]] });
  await box.ok("dump", id, "-o", "still", "--check-stable");
  assertEquals(manifestOf(box, id, "still").stability.stable, true);
  await actor.churn(id, 5000);
  // The byte may by chance be the same at both reads.
  let dump;
  for (let i = 0; i < 5 && !dump?.err; i++) {
    dump = await box.shOk(`rm -rf case; shmscope dump ${id} -o case --check-stable`);
  }
  assertMatch(dump.err, /changed during the dump/);
  assertEquals(manifestOf(box, id).stability.changed.ranges, [{ offset: 5000, length: 1 }]);
  await box.ok("verify", "case");
});

test("long work shows progress on a terminal", tool("script"), async (box) => {
  const id = await box.orphan({ size: 64 * GiB, flags: NO_RESERVE });
  const { out } = await box.sh(`script -qc 'timeout --foreground 3 shmscope dump ${id}' /dev/null`);
  assertMatch(out, /segment 0: .*% of 64 GiB, .*\/s, .* left/);
});

test("both SHA-256 implementations give the standard's value", tool("openssl"), async () => {
  for (const create of [opensslSha256, builtInSha256]) {
    await using hash = create();
    for (const part of ["a", "", "bc"]) await hash.update(encode(part));
    assertEquals(
      await hash.digest(),
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
    );
  }
});

test("no frame is the two run-length blocks that old zstd fails on", tool("zstd"), async (box) => {
  for (const hole of [128 * 1024 + 1, 256 * 1024]) {
    const id = await box.orphan({ size: MiB + hole, data: [[0, "x"]] });
    const image = `shm-${id}.bin.zst`;
    await box.shOk(
      `shmscope dump ${id} --compress; zstd -dc ${image} | cmp - <(shmscope cat ${id})`,
    );
    const bytes = Deno.readFileSync(box.path(image));
    // The table ends with the sizes of two frames, and then nine bytes.
    const frame = new DataView(bytes.buffer).getUint32(bytes.length - 25, true);
    const [sizeFlag, singleSegment] = [bytes[frame + 4] >> 6, bytes[frame + 4] >> 5 & 1];
    const block = frame + 5 + (1 - singleSegment) + [singleSegment, 2, 4, 8][sizeFlag];
    const COMPRESSED = 2;
    assertEquals(bytes[block] >> 1 & 3, COMPRESSED);
  }
});

test("one who may expect raw bytes is told of cat", async (box) => {
  await box.orphan();
  for (const form of ["> seg.out", "-o seg.bin"]) {
    assertMatch((await box.shOk(`shmscope dump 0 ${form}`)).err, /"shmscope cat SEG > FILE"/);
  }
  assertFails(await box.run("dump", 0, "-o", "seg.out"), 3, /"shmscope cat SEG > FILE"/);
  assertEquals((await box.shOk("shmscope dump 0 -o case > log")).err, "");
});
