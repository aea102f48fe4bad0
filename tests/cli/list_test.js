import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { injecting, MiB, NAMELESS, NEW_PIDS, NOBODY, sleep, until } from "../support/sandbox.js";
import { assertFails, assertInert, PERL, pick, ROOT, test, tool } from "../support/test.js";

test("with no segments, list says so and names the namespace", async (box) => {
  const { out, err } = await box.ok();
  assertEquals(out, "");
  assertStringIncludes(err, Deno.readLinkSync("/proc/thread-self/ns/ipc").slice(5, -1));
  assertEquals((await box.ok("list", "--json")).json, { segments: [] });
});

test("list agrees with ipcs and with the kernel's table", ROOT, async (box) => {
  const actor = await box.actor(NOBODY);
  await actor.hold({ size: 8192, key: 0xdeadbeef, mode: 0o640, data: [[0, "x"]] });
  await box.orphan({ size: MiB, mode: 0 });
  const { segments } = (await box.ok("list", "--json")).json;
  assertEquals(
    segments.map((s) => [s.key, s.id, s.owner, Number(s.mode), s.size, s.nattch].join(" ")),
    (await box.shOk("ipcs -m | grep ^0x | tr -s ' '")).lines.map((line) => line.trim()),
  );
  const same = ["size", "rss", "swap", "uid", "gid", "cuid", "cgid", "cpid", "lpid", "nattch"];
  assertEquals(segments.map((s) => pick(s, ...same)), box.table().map((r) => pick(r, ...same)));
  assertEquals(pick(segments[0], "mode", "dtime", "locked", "state", "reason", "holders"), {
    ...{ mode: "0640", dtime: null, locked: false, state: "attached", reason: "held by 1 process" },
    holders: [{ pid: actor.pid, command: "deno", uid: 65534, mappings: 1, writable: true }],
  });
  assertEquals(Date.parse(segments[0].atime) / 1000, box.table()[0].atime);
});

test("each state, with the creator apart from the holders", async (box) => {
  const [creator, holder] = [await box.actor(), await box.actor()];
  const [attached, pending] = [await creator.create(8192), await holder.hold({ key: 9 })];
  await holder.attach(attached, 0o10000);
  await holder.attach(attached);
  await holder.protect(attached, 0, 4096);
  await holder.remove(pending);
  await creator.create(1);
  await box.orphan();
  await box.orphan({ key: 0x4e545030 });
  const { segments } = (await box.ok("list", "--json")).json;
  assertEquals(segments.map(({ state }) => state).join(" "), "attached pending idle orphan idle");
  assertEquals(segments[0].creator, { pid: creator.pid, status: "alive", command: "deno" });
  assertEquals(segments[0].holders.map((h) => [h.pid, h.mappings]), [[holder.pid, 3]]);
  assertEquals(pick(segments[1], "key", "holdersComplete"), {
    key: "0x00000000",
    holdersComplete: true,
  });
  const elsewhere = (await box.ok(NEW_PIDS, "list", "--json")).json.segments;
  assertEquals(
    elsewhere.map(({ state }) => state).join(" "),
    "attached pending unknown unknown idle",
  );
});

test("holders are the same on a kernel without PROCMAP_QUERY", tool("strace"), async (box) => {
  const actor = await box.actor();
  await actor.attach(await actor.hold({ key: 0xdeadbeef }), 0o10000);
  await actor.hold();
  const oldKernel = injecting("ioctl:error=ENOTTY");
  const { segments } = (await box.ok("list", "--json")).json;
  assertEquals(segments.map(({ holders }) => holders[0].mappings), [2, 1]);
  assertEquals((await box.ok(oldKernel, "list", "--json")).json, { segments });
});

test(
  "a holder that dropped its privileges shows its effective uid",
  ROOT,
  PERL,
  async (box) => {
    const id = await box.orphan();
    const script = `$| = 1; shmat(${id}, undef, 0); $> = 54321; print "\\n"; sleep`;
    await box.start("perl", "-MIPC::SysV=shmat", "-e", script).line();
    assertEquals((await box.segment(id)).holders.map(({ uid }) => uid), [54321]);
  },
);

test("holders that cannot be seen are admitted", ROOT, async (box) => {
  const id = await (await box.actor()).hold();
  const segment = await box.segment(id, NOBODY);
  assertEquals([segment.holders, segment.holdersComplete], [[], false]);
  assertEquals(segment.access, { read: false, write: false, execute: false, control: false });
  assertMatch((await box.ok(NOBODY, "list")).err, /not visible from here: run as root/);
});

test("a holder whose main thread has exited is still found and read through", ROOT, async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ data: [[0, "still here"]] });
  await actor.exitMainThread();
  await until(() => / Z /.test(Deno.readTextFileSync(`/proc/${actor.pid}/stat`)));
  const { holders, creator } = await box.segment(id);
  assertEquals([holders.map(({ pid }) => pid), creator.status], [[actor.pid], "alive"]);
  assertEquals((await box.ok("strings", id, "--no-attach")).out, "still here\n");
});

test("under hidepid nothing is called an orphan", ROOT, async (box) => {
  await (await box.actor()).create(1);
  await box.orphan();
  const list = `${NOBODY.join(" ")} shmscope list --columns state --no-headings`;
  const script = `mount -t proc -o hidepid=2 proc /proc && ${list}`;
  assertEquals((await box.shOk(script, ["unshare", "--mount"])).lines, ["unknown", "unknown"]);
});

test("filters, sorting, grouping, columns and CSV", ROOT, async (box) => {
  const actor = await box.actor(NAMELESS);
  const [small, large] = [await actor.hold({ size: 10 }), await actor.hold({ size: MiB })];
  const orphan = await box.orphan({ size: 5000 });
  const ids = async (flags) => (await box.shOk(`shmscope list -q ${flags}`)).lines.map(Number);
  assertEquals(await ids("--owner 54321"), [small, large]);
  assertEquals(await ids(`--pid ${actor.pid} --min-size 1K`), [large]);
  assertEquals(await ids("--state orphan,idle"), [orphan]);
  assertEquals(await ids("--sort size"), [large, orphan, small]);
  assertEquals((await box.ok("list", "--csv", "--columns", "owner,size")).lines, [
    "owner,size",
    "54321,10",
    `54321,${MiB}`,
    "root,5000",
  ]);
  const groups = async (by) =>
    (await box.ok("list", "--group-by", by, "--json")).json.groups
      .map(({ name, segments, orphans, size }) => [name, segments, orphans, size]);
  assertEquals(await groups("owner"), [["54321", 2, 0, MiB + 10], ["root", 1, 1, 5000]]);
  assertEquals((await groups("process")).map(([name]) => name), [`deno[${actor.pid}]`, "(none)"]);
});

test("the table fits a terminal, and only a terminal gets colour", tool("script"), async (box) => {
  await (await box.actor()).hold();
  await box.orphan();
  assertInert((await box.shOk("env -u NO_COLOR shmscope list")).out);
  for (const width of [60, 80, 120]) {
    const list = `stty cols ${width} rows 24; env -u NO_COLOR shmscope list`;
    const { out } = await box.shOk(`script -qec '${list}' /dev/null`);
    assertStringIncludes(out, "\x1b[31morphan");
    // deno-lint-ignore no-control-regex
    for (const line of out.replace(/\x1b\[\d+m/g, "").split("\r\n")) assert(line.length <= width);
  }
});

test("a hostile process name stays text everywhere", async (box) => {
  const name = '=\x1b[2J\n",\u009b)\\';
  const actor = await box.actor();
  const id = await actor.hold({ data: [[0, `${name}\0`]] });
  await actor.create(1);
  await actor.rename(name);
  const commands = [
    ...["list", "list --json", "list --csv", "list --group-by process", "clean", "metrics"],
    ...["inspect", "rm", "detach", "peek --type cstring", "strings --encoding utf8", "search 2J"]
      .map((command) => `${command} ${id}`),
  ];
  for (const command of commands) {
    const { out, err } = await box.run(...command.split(" "));
    assertInert(out + err);
  }
  assertEquals((await box.segment(id)).holders[0].command, name);
  const csv = await box.ok("list", "--csv", "--columns", "holders", "--state", "attached");
  assertEquals(csv.lines, ["holders", `"'=\\x1b[2J\\n"",\\x9b)\\[${actor.pid}]"`]);
});

test("processes that exit during a scan do no harm", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold();
  box.start("sh", "-c", "while :; do /bin/true & /bin/true; wait; done");
  await sleep(50);
  for (let i = 0; i < 10; i++) assertEquals((await box.segment(id)).holders[0].pid, actor.pid);
});

test("every way of naming a segment", PERL, async (box) => {
  const path = box.write("app.conf", "");
  const ftok = await box.exec("perl", "-MIPC::SysV=ftok", "-e", `print ftok("${path}", 65)`);
  const actor = await box.actor();
  const [plain, keyed] = [await actor.create(1), await actor.create(1, 0xdeadbeef)];
  const [byFile, byNumber] = [await actor.create(1, +ftok.out), await actor.create(1, 5432001)];
  for (const name of ["0xDEADbeef", "key:-559038737", "key:3735928559", "key:0xdeadbeef"]) {
    assertEquals((await box.segment(name)).id, keyed);
  }
  for (const code of ["65", "A"]) {
    assertEquals((await box.segment(`ftok:${path}:${code}`)).id, byFile);
  }
  assertFails(await box.run("inspect", "0x0"), 2, new RegExp(`by id: ${plain}\n`));
  assertFails(await box.run("rm", "5432001"), 3, new RegExp(`key of segment ${byNumber}`));
  const several = await box.run("inspect", plain, 999, keyed, "--json");
  assertEquals([several.code, several.json.segments.map(({ id }) => id)], [3, [plain, keyed]]);
});

test("limits are exact past 2^53, and name the exhausted one", async (box) => {
  box.sysctl("shmmni", 1);
  await box.orphan({ size: 5000 });
  const { json } = await box.ok("limits", "--json");
  const sysctl = (name) => BigInt(Deno.readTextFileSync(`/proc/sys/kernel/${name}`));
  assertEquals(BigInt(json.shmmax.limit), sysctl("shmmax"));
  assertEquals(BigInt(json.shmall.limit), sysctl("shmall") * BigInt(json.pageSize));
  assertEquals([json.shmmni.used, json.shmmax.used, json.exhausted], ["1", "5000", ["shmmni"]]);
  assertMatch((await box.ok("limits")).out, /kernel.shmmni is exhausted/);
});
