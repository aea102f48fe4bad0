import { assertEquals, assertMatch } from "@std/assert";
import { MiB } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

const LOG = "/dev/shm/log";

/** Streams a dump of LOG, and runs `change` once the first part of it has left. */
async function stabilityAfter(box, change) {
  const { err } = await box.shOk(`rm -f shm-* SHA256SUMS
    head -c 8M /dev/urandom >${LOG}; truncate -s 12M ${LOG}; touch -d 2001-01-01 ${LOG}
    shmscope dump posix:log --check-stable -o - |
      (dd bs=1M count=1 iflag=fullblock status=none; ${change}; cat) | tar -x
    shmscope verify . >&2`);
  const { stability } = JSON.parse(box.read("shm-posix-log.json"));
  assertEquals(/changed during the dump/.test(err), !stability.stable, change);
  return stability;
}

test("a file whose size or bytes change meanwhile is not stable", async (box) => {
  const cases = [
    ["true", []],
    [`echo more >>${LOG}`, [{ offset: 12 * MiB, length: 5 }]],
    [`truncate -s 13M ${LOG}`, [{ offset: 12 * MiB, length: MiB }]],
    [`truncate -s 10M ${LOG}`, [{ offset: 10 * MiB, length: 2 * MiB }]],
    // Both reads see this write.
    [`echo x | dd of=${LOG} bs=1K seek=8000 conv=notrunc`, [{ offset: 0, length: 12 * MiB }]],
  ];
  for (const [change, ranges] of cases) {
    const { stable, changed } = await stabilityAfter(box, change);
    assertEquals([stable, changed.ranges], [ranges.length === 0, ranges], change);
  }
});

test("an image that busybox left packed is recognised", tool("busybox"), async (box) => {
  await box.orphan({ size: 4 * MiB, data: [[MiB, "evidence"]] });
  await box.shOk("shmscope dump 0 -o - | busybox tar -x");
  const packed = "GNUSparseFile.0/shm-0.bin";
  const wayOut = /GNU tar or bsdtar/;
  assertMatch((await box.run("verify", ".")).out, /shm-0.bin: missing: .*GNUSparseFile.0.*bsdtar/);
  assertMatch((await box.ok("hexdump", packed, "-n", 16)).err, wayOut);
  assertFails(await box.run("restore", "shm-0.json"), 1, wayOut);
  assertFails(await box.run("restore", packed), 2, wayOut);
  await box.shOk(`mv ${packed} .`);
  assertMatch((await box.ok("strings", "./shm-0.bin")).err, wayOut);
  assertMatch((await box.run("verify", ".")).out, wayOut);
  await box.shOk("seq 1 2000 >numbers");
  assertEquals((await box.ok("hexdump", "./numbers")).err, "");
});

test("on a full disk, dump --all names each segment that it left out", ROOT, async (box) => {
  await box.shOk(
    `mkdir out; for name in a b c; do head -c 600K /dev/urandom >/dev/shm/$name; done`,
  );
  const script = "mount -t tmpfs -o size=1M tmpfs out; shmscope dump --all --family all -o out";
  const { code, out, err } = await box.sh(script, ["unshare", "--mount"]);
  const dumped = [...out.matchAll(/shm-posix-(\w)/g)].map(([, name]) => name);
  const left = [...err.matchAll(/no space.*not dumped: posix:(\w)/g)].map(([, name]) => name);
  assertEquals([code, dumped.length, [...dumped, ...left].sort()], [6, 1, ["a", "b", "c"]]);
});

test("--manifest takes a manifest from anywhere, but not an edited one", async (box) => {
  await box.orphan({ key: 7, mode: 0o640, data: [[0, "evidence"]] });
  await box.shOk(`shmscope dump 0 -o case; mkdir notes images
    mv case/shm-0.json notes/; cp case/shm-0.bin images/`);
  const restore = (image) =>
    box.run("restore", image, "--manifest", "notes/shm-0.json", "--private");
  const vouched = await restore("case/shm-0.bin");
  assertEquals([vouched.code, /unlisted/.test(vouched.err)], [0, false]);
  const alone = await restore("images/shm-0.bin");
  assertMatch(alone.err, /no SHA256SUMS came with it/);
  await box.ok("diff", Number(alone.out), 0);
  await box.shOk("sed -i s/0640/0666/ notes/shm-0.json; echo x >>images/shm-0.bin");
  assertFails(await restore("case/shm-0.bin"), 1, /unlisted/);
  assertFails(await restore("images/shm-0.bin"), 1, /altered/);
});
