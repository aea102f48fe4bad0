import { assertEquals, assertMatch } from "@std/assert";
import { GiB, NAMELESS, NOBODY, until } from "../support/sandbox.js";
import { assertFails, pick, ROOT, test } from "../support/test.js";

test("attach holds until a signal, and reports what changed", async (box) => {
  const id = await box.orphan();
  const hold = box.start("shmscope", "attach", id, "--json", "--address=0x7b00000001", "--round");
  const report = JSON.parse(await hold.line());
  assertEquals(pick(report, "address", "writable"), { address: "0x7b00000000", writable: false });
  assertEquals([report.before.nattch, report.after.nattch, report.after.lpid], [0, 1, hold.pid]);
  assertEquals((await box.segment(id)).holders.map((h) => [h.command, h.writable]), [
    ["shmscope", false],
  ]);
  assertEquals((await hold.kill("SIGTERM")).code, 0);
  assertEquals(box.row(id).nattch, 0);
  assertFails(await box.run("attach", id, "--address", "0x7b00000001"), 2, /page-aligned/);
});

test("attach runs a command, and gives its exit code", async (box) => {
  const id = await box.orphan();
  const script = "shmscope list --columns id,nattch --csv --no-headings; echo $SHMSCOPE_ID; exit 7";
  const { code, out } = await box.run("attach", id, "--write", "--", "sh", "-c", script);
  assertEquals([code, out], [7, `${id},1\n${id}\n`]);
  assertEquals((await box.run("attach", id, "--", "no-such-program")).code, 3);
  await box.ok("attach", id, "--for", "10ms");
  assertEquals(box.row(id).nattch, 0);
});

test("a background hold keeps a removed segment alive until detach", async (box) => {
  const id = await box.orphan({ data: [[0, "kept"]] });
  // The substitution would hang if the hold kept stdout open.
  await box.shOk(`report=$({ flock 9; shmscope attach ${id} --background 2>&1; } 9>lock)
    flock -n lock ipcrm -m ${id}`);
  assertEquals((await box.ok("strings", id)).out, "kept\n");
  assertMatch((await box.ok("detach", id)).out, /last attachment, so it is destroyed/);
  assertEquals(box.ids(), []);
  assertFails(await box.run("attach", id, "--background"), 3, /Cannot find segment/);
});

test("detach ends only our own holds, and names other holders", async (box) => {
  const actor = await box.actor();
  const [id, other] = [await actor.hold(), await box.orphan()];
  await actor.rename("shmscope");
  for (const held of [id, id, other]) await box.ok("attach", held, "--background");
  const named = new RegExp(`pid ${actor.pid}.*only a process detach itself`);
  assertMatch((await box.ok("detach", id)).err, named);
  assertFails(await box.run("detach", id), 1, named);
  assertEquals(box.table().map(({ nattch }) => nattch), [1, 1]);
  await box.ok("detach", "--all");
  await until(() => box.row(other).nattch === 0);
  assertEquals(await actor.marked(id), false);
});

test("poke changes nothing without --write", async (box) => {
  const id = await box.orphan({ size: 16, data: [[0, "old"]] });
  const contents = async () => (await box.ok("cat", id)).bytes.toHex();
  assertMatch((await box.ok("poke", id, "--text", "new")).out, /\|old\|\n.*\|new\|/);
  assertEquals(await contents(), "6f6c64".padEnd(32, "0"));
  await box.ok("poke", id, "-s", 1, "--hex", "de ad", "--write");
  await box.ok("poke", id, "-s", -2, "--type", "i16", "--value", -2, "--write");
  assertFails(await box.run("poke", id, "--type=u8", "--value=256", "--write"), 2, /0 to 255/);
  assertFails(await box.run("poke", id, "-s", 15, "--text", "ab", "--write"), 2, /16 bytes/);
  assertEquals(await contents(), `${"6fdead".padEnd(28, "0")}feff`);
});

test("create makes what was asked, and names the limit that stops it", async (box) => {
  const { out } = await box.ok("create", "64G", "--key=0xc0ffee", "--mode=640", "--no-reserve");
  assertEquals(pick(box.row(Number(out)), "key", "perms", "size"), {
    key: 0xc0ffee,
    perms: 640,
    size: 64 * GiB,
  });
  assertFails(await box.run("create", 1, "--key", "0xc0ffee"), 5, /in use by segment 0/);
  assertFails(await box.run("create", 0), 2, /least is 1/);
  for (const [limit, value] of [["shmall", 10], ["shmmni", 1], ["shmmax", 100]]) {
    box.sysctl(limit, value);
    assertFails(await box.run("create", "1K"), 6, new RegExp(`kernel.${limit} \\w+ ${value} `));
  }
});

test("create leaves nothing when its id cannot be printed", async (box) => {
  assertFails(await box.sh("shmscope create 1K >/dev/full"), 6, /no space left/);
  assertEquals(box.ids(), []);
});

test("set changes owner, group, mode and locking by the kernel's rules", ROOT, async (box) => {
  const id = await box.orphan({ as: NOBODY, size: 2 ** 20 });
  await box.ok("set", id, "--group", "root", "--mode", "0", "--lock");
  assertEquals(pick(box.row(id), "uid", "gid", "perms"), { uid: 65534, gid: 0, perms: 2000 });
  assertFails(await box.run(NAMELESS, "set", id, "--mode", 666), 4, /only its owner nobody/);
  await box.ok(NOBODY, "set", id, "--owner", 54321, "--unlock");
  assertEquals(pick(box.row(id), "uid", "gid", "perms"), { uid: 54321, gid: 0, perms: 0 });
  assertFails(await box.sh(`ulimit -l 4; shmscope set ${id} --lock`, NOBODY), 4, /RLIMIT_MEMLOCK/);
});
