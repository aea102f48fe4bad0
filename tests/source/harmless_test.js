// Looking never harms a segment.

import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { openSegment } from "../../lib/mod.ts";
import { GiB, injecting, MiB, NO_RESERVE, NOBODY, until } from "../support/sandbox.js";
import { assertFails, decode, pick, ROOT, test, tool } from "../support/test.js";

const readers = (id) => [
  ["hexdump", id],
  ["cat", id, "-s", "-8M"],
  ["peek", id, "-s", "1G", "--count", "9000"],
  ["strings", id],
  ["search", "needle", id],
  ["search", "--hex", "00 00", id, "--count"],
  ["diff", id, id],
  ["inspect", id, "--contents"],
  ["poke", id, "--text", "x"],
  ["watch", id, "-n", "1M", "--for", "0.05"],
  ["dump", id, "--no-hash", "-o", "raw"],
  ["dump", id, "--compress", "--check-stable", "-o", "compressed"],
];
const SPARSE = { size: 64 * GiB, mode: 0o644, flags: NO_RESERVE, data: [[5 * GiB, "a needle"]] };

for (const [route, user] of [["attach-file", []], ["attach-map", NOBODY]]) {
  test(`no command allocates a hole by the route ${route}`, ROOT, async (box) => {
    const id = await box.orphan(SPARSE);
    const before = pick(box.row(id), "rss", "nattch", "ctime");
    for (const args of readers(id)) {
      await box.ok(user, ...args);
      assertEquals(pick(box.row(id), "rss", "nattch", "ctime"), before, args[0]);
    }
    assertEquals(JSON.parse(box.read(`raw/shm-${id}.json`)).route, route);
    assertEquals((await box.ok(user, "strings", id, "--offsets")).out, `${5 * GiB} a needle\n`);
  });
}

test(
  "a user reads the same where process_vm_readv is forbidden",
  ROOT,
  tool("strace"),
  async (box) => {
    const id = await box.orphan(SPARSE);
    const { rss } = box.row(id);
    const sandboxed = injecting("process_vm_readv:error=EPERM");
    assertEquals((await box.ok([...sandboxed, ...NOBODY], "strings", id)).out, "a needle\n");
    assertEquals(box.row(id).rss, rss);
  },
);

test("with privilege and a holder, no command leaves any trace", ROOT, async (box) => {
  const id = await (await box.actor(NOBODY)).hold(SPARSE);
  const before = box.row(id);
  for (const args of readers(id)) await box.ok(...args, "--no-attach");
  await box.ok("hexdump", id);
  assertEquals(box.row(id), before);
  assertEquals(JSON.parse(box.read(`raw/shm-${id}.json`)).trace.changed, []);
});

test("--no-attach refuses what would leave a trace", ROOT, async (box) => {
  const [held, orphan] = [await (await box.actor()).hold(SPARSE), await box.orphan(SPARSE)];
  const before = box.table();
  for (const args of readers(orphan)) {
    assertEquals((await box.run(...args, "--no-attach")).code, 5, args[0]);
  }
  assertFails(await box.run(NOBODY, "hexdump", held, "--no-attach"), 5, /needs root/);
  assertEquals(box.table(), before);
});

test("with nowhere to record it, a look that replaces a living last user says so", async (box) => {
  await box.shOk("mount -nrt tmpfs none /run");
  const [id, user] = [await box.orphan(), await box.actor()];
  await user.attach(id);
  await user.detach(id);
  assertFails(await box.run("attach", id, "--background", "--address", 4097), 2, /page-aligned/);
  const holds = ["attach --for 0", "attach --for 0 --background"];
  for (const command of [...holds, "hexdump", "dump", "poke --text x"]) {
    await until(() => box.row(id).nattch === 0);
    await user.attach(id);
    await user.detach(id);
    assertMatch((await box.ok(...command.split(" "), id)).err, /living last user, deno \(pid/);
  }
  assertEquals((await box.ok("hexdump", id)).err, "");
});

test("commands that describe, and bad ranges, never attach", async (box) => {
  const id = await box.orphan();
  const before = box.table();
  for (const args of ["list", `inspect ${id}`, "limits", "metrics", "clean --older-than 0"]) {
    await box.ok(...args.split(" "));
  }
  assertFails(await box.run("hexdump", id, "-s", "1M"), 2, /past the end/);
  assertFails(await box.run("peek", id, "-s", "-1", "--type", "u16"), 2, /4096/);
  assertEquals(box.table(), before);
});

test("under shm_rmid_forced, an attach that would destroy is refused", ROOT, async (box) => {
  box.sysctl("shm_rmid_forced", 1);
  const actor = await box.actor();
  const id = await actor.create(2 * GiB, 0, 0o666 | NO_RESERVE);
  const writers = [["attach", id, "--for", "0"], ["poke", id, "--text", "x", "--write"]];
  for (const args of [...readers(id), ...writers]) {
    const { code, err } = await box.run(...args);
    assertEquals([code, box.ids()], [5, [id]], args[0]);
    assertMatch(err, /shm_rmid_forced/);
  }
  assertFails(await box.run("create", "1K"), 5, /shm_rmid_forced/);
  await actor.attach(id);
  await box.ok(NOBODY, "hexdump", id);
  assertEquals(box.ids(), [id]);
});

test("a segment removed in mid-read still gives the right bytes", ROOT, async (box) => {
  for (const user of [[], NOBODY]) {
    const actor = await box.actor();
    const id = await actor.hold({ size: 8 * MiB, mode: 0o644 });
    await actor.fill(id, 0, 8 * MiB, 0x61);
    const script = `shmscope cat ${id} | { read -rn1; echo begun; read -r <&3; tr -cd a | wc -c; }`;
    const reader = box.start(user, "bash", "-c", `exec 3<&0; ${script}`);
    await reader.line();
    await actor.remove(id);
    await actor.kill();
    await reader.child.stdin.close();
    assertEquals(Number(await reader.line()), 8 * MiB - 1);
  }
});

test("a closed pipe and Ctrl-C end a long read quietly", async (box) => {
  const id = await box.orphan(SPARSE);
  const piped = await box.shOk(`shmscope hexdump -v ${id} | head -1`);
  assertEquals([piped.lines.length, piped.err], [1, ""]);
  const reader = box.start("sh", "-c", `echo; exec shmscope hexdump -v ${id} >/dev/null`);
  await until(() => box.row(id).lpid === reader.pid);
  assertEquals((await reader.kill("SIGINT")).signal, "SIGINT");
  assertEquals(box.row(id).nattch, 0);
});

test("peak memory stays under 128 MiB", ROOT, tool("/usr/bin/time"), async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: 384 * MiB, mode: 0o644 });
  await actor.randomize(id, 0, 384 * MiB);
  const jobs = [
    `hexdump ${id}`,
    `strings ${id}`,
    `search --regex "ab+c" ${id}`,
    `inspect --contents ${id}`,
    `dump --compress --check-stable -o z ${id}`,
    `diff ${id} z/shm-${id}.bin.zst`,
    `restore --private z/shm-${id}.bin.zst`,
  ];
  for (const job of jobs) {
    const { err } = await box.shOk(
      `/usr/bin/time -f %M shmscope ${job} 2>&1 >/dev/null | tail -1 >&2`,
      NOBODY,
    );
    assert(Number(err) < 128 * 1024, `${job}: ${err} KiB`);
  }
});

test("an open source outlives its segment, and checks its range", async (box) => {
  const id = await box.orphan({ data: [[0, "abc"]] });
  const source = openSegment(id);
  await box.shOk(`ipcrm -m ${id}`);
  const bytes = new Uint8Array(3);
  source.read(bytes, 0);
  assertEquals(decode(bytes), "abc");
  assertThrows(() => source.read(bytes, 4094), Error, "4096");
  source[Symbol.dispose]();
  assertThrows(() => source.read(bytes, 0));
});
