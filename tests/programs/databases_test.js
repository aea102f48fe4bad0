// Databases whose files name segments that nothing holds.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { cleanBesideLeak, column } from "../support/cleaning.js";
import { CRASH, CREATE, GTM, gtm } from "../support/gtm.js";
import { until } from "../support/sandbox.js";
import { perlModule, ROOT, test, tool } from "../support/test.js";

async function assertAllKept(box, ...flags) {
  const before = box.ids();
  const segments = await cleanBesideLeak(box, "--include-persistent", ...flags);
  assert(before.length > 0);
  assertEquals(box.ids(), before);
  return column(segments, "detail").join("\n");
}

async function kinds(box) {
  return (await box.ok("inspect", box.ids(), "--contents", "--json")).json.segments;
}

const berkeley = (code) => [
  ...["perl", "-MBerkeleyDB", "-e"],
  `$| = 1; $env = BerkeleyDB::Env->new(-Home => ".", -SharedMemKey => 700, -Cachesize => 8 << 20,
    -Flags => DB_CREATE | DB_SYSTEM_MEM | DB_INIT_MPOOL | DB_INIT_LOCK) or die $BerkeleyDB::Error;
  $db = BerkeleyDB::Btree->new(-Filename => "a.db", -Env => $env, -Flags => DB_CREATE); ${code}`,
];
const COUNT = berkeley("print $db->db_stat->{bt_nkeys}");

test(
  "Berkeley DB keeps its records while it runs, once killed, and once closed",
  perlModule("BerkeleyDB"),
  tool("db_recover"),
  async (box) => {
    const writer = box.start(berkeley('$db->db_put($_, $_) for 1..1000; print "ready\\n"; sleep'));
    await writer.line();
    await assertAllKept(box);
    await writer.kill();
    assertMatch(await assertAllKept(box), /Berkeley DB/);
    assertEquals((await box.exec(COUNT)).out, "1000");
    await assertAllKept(box);
    assertEquals((await box.exec(COUNT)).out, "1000");
    const segments = await kinds(box);
    assertEquals(new Set(column(segments, "kind")), new Set(["berkeley-db"]));
    assertMatch(segments[0].header.version, /^\d+\.\d+\.\d+$/);
    await box.shOk("db_recover -h .");
    assertEquals(box.ids(), []);
  },
);

test(
  "Berkeley DB keeps its cache when a filter leaves its first region unread",
  perlModule("BerkeleyDB"),
  async (box) => {
    await box.exec(berkeley("$db->db_put($_, $_) for 1..1000; kill 9, $$"));
    const cache = box.table().reduce((a, b) => a.size > b.size ? a : b);
    assert(cache.key !== 700);
    await box.ok("clean", "--older-than", 0, "--yes", "--min-size", cache.size);
    assertEquals((await box.exec(COUNT)).out, "1000");
  },
);

test("GT.M still loads auto-relinked routines after a crash", ROOT, GTM, async (box) => {
  const run = (code) => gtm(box, `gtmroutines="$PWD/r* $gtmroutines" mumps -run %XCMD '${code}'`);
  Deno.mkdirSync(box.path("r"));
  box.write("r/hi.m", 'hi\n write "hello",!\n quit\n');
  // One process makes the index and another the code, which it unloads as it exits.
  for (const code of [CRASH, "do ^hi", `do ^hi ${CRASH}`]) {
    await run(code);
    assertMatch(await assertAllKept(box), /rundown -relinkctl/);
  }
  const segments = await kinds(box);
  assertEquals(column(segments, "kind"), ["gtm-autorelink", "gtm-autorelink"]);
  assert(Deno.statSync(segments[0].header.controlFile).isFile);
  assertEquals((await run("do ^hi")).out, "hello\n");
  await gtm(box, "mupip rundown -relinkctl $PWD/r");
  assertEquals(box.ids(), []);
});

test("GT.M runs down its statistics database after a crash", ROOT, GTM, async (box) => {
  const shared = "gtm_statshare=1 gtm_statsdir=$PWD";
  await gtm(box, `${CREATE}; ${shared} mumps -run %XCMD 'set ^a=7 ${CRASH}'`);
  assertMatch(await assertAllKept(box), /db\.dat\.gst/);
  const { out } = await gtm(box, "mupip rundown -region '*'; mumps -run %XCMD 'write ^a,!'");
  assertEquals([out, box.ids()], ["7\n", []]);
});

test("GT.M rolls back after its source server is killed", ROOT, GTM, async (box) => {
  await gtm(
    box,
    `${CREATE}; mupip replicate -instance_create -name=A; mupip set -replication=on -region '*'
    mupip replicate -source -start -passive -rootprimary -instsecondary=B -buffsize=1048576 \\
      -log=$PWD/source.log >/dev/null 2>&1
    mumps -run %XCMD 'set ^a=7 view "JNLFLUSH"'`,
  );
  const server = Number(/Pid \[(\d+)\]/.exec(box.read("source.log"))[1]);
  try {
    await assertAllKept(box);
  } finally {
    Deno.kill(server, "SIGKILL");
  }
  await until(() => box.table().every(({ nattch }) => nattch === 0));
  assertMatch(await assertAllKept(box), /a\.repl.*mupip journal -rollback/);
  assertEquals((await kinds(box))[0].header.instance, box.path("a.repl"));
  const { out } = await gtm(
    box,
    "mupip journal -rollback -backward '*' >&2; mumps -run %XCMD 'write ^a,!'",
  );
  assertEquals([out, box.ids()], ["7\n", []]);
});
