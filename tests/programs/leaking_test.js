// Programs that are left alone while they run, and leak when they are killed.

import { assert, assertEquals } from "@std/assert";
import { cleanBesideLeak, column } from "../support/cleaning.js";
import { inTemporary, PYQT, startQt } from "../support/qt.js";
import { NOBODY, until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";
import { startZabbix, ZABBIX } from "../support/zabbix.js";

async function cleanProven(box) {
  const flags = ["--older-than", 0, "--yes", "--proven-only", "--json"];
  return (await box.ok(inTemporary(box), "clean", flags)).json.segments;
}

test("a killed Qt program can start again after a cleanup", PYQT, async (box) => {
  const first = startQt(box);
  assertEquals(await first.line(), "True");
  await cleanBesideLeak(box);
  assertEquals(column(await cleanProven(box), "outcome"), ["kept"]);
  await first.kill();
  const blocked = startQt(box);
  assertEquals(await blocked.line(), "False");
  await blocked.kill();
  assertEquals(column(await cleanProven(box), "basis"), ["known-leak"]);
  assertEquals(await startQt(box).line(), "True");
});

test("a key like Qt's proves nothing without its creator's own file", ROOT, PYQT, async (box) => {
  const program = startQt(box);
  await program.line();
  await program.kill();
  const [{ key, shmid }] = box.table();
  await box.ok("rm", shmid);
  const data = [[0, "needed"]];
  const others = [
    await box.orphan({ as: NOBODY, key, data }),
    await box.orphan({ key: key ^ 1, data }),
  ];
  await cleanProven(box);
  assertEquals(box.ids(), others);
});

/** Kills whatever holds a segment, and checks that what is left goes. */
async function assertLeaksOnceKilled(box) {
  const { segments } = (await box.ok("list", "--json")).json;
  const holders = segments.flatMap(({ holders }) => column(holders, "pid"));
  // Stopped first, or one would tidy up when it sees another die.
  for (const signal of ["SIGSTOP", "SIGKILL"]) {
    for (const pid of new Set(holders)) Deno.kill(pid, signal);
  }
  await until(() => box.table().every(({ nattch }) => nattch === 0));
  assertEquals(new Set(column(await cleanBesideLeak(box), "basis")), new Set(["presumed"]));
  assertEquals(box.ids(), []);
}

test("fio verifies its data through a cleanup, and leaks its buffers", tool("fio"), async (box) => {
  const fio = ["fio", "--name=job", "--size=64k", "--iomem=shm", "--rw=write", "--verify=crc32c"];
  const hasBuffers = () => box.table().length === 2 && box.table().every(({ rss }) => rss > 0);
  const job = box.start(fio, "--exec_prerun=until test -e go; do sleep 0.02; done");
  await until(hasBuffers);
  assertEquals(column(await cleanBesideLeak(box), "outcome"), ["kept", "kept"]);
  box.write("go", "");
  assertEquals([(await job.child.status).code, box.ids()], [0, []]);
  box.start(fio, "--rate_iops=1");
  await until(hasBuffers);
  await assertLeaksOnceKilled(box);
});

test(
  "a Zabbix agent answers through a cleanup, and leaks its statistics",
  ROOT,
  ...ZABBIX,
  async (box) => {
    const ask = await startZabbix(box);
    await ask("proc.cpu.util[perl]");
    const before = box.ids();
    await cleanBesideLeak(box);
    assertEquals(box.ids(), before);
    assert(parseFloat(await ask("proc.cpu.util[perl]")) >= 0);
    await assertLeaksOnceKilled(box);
  },
);
