import { assertEquals, assertMatch } from "@std/assert";
import { column, PLAN } from "../support/cleaning.js";
import { NAMELESS, NOBODY } from "../support/sandbox.js";
import { assertFails, PERL, ROOT, test } from "../support/test.js";
import { leakSet, perl, setIds, startUser, startWaiter } from "./support.js";

test("rm refuses a set on which a process waits, unless it is forced", PERL, async (box) => {
  await leakSet(box);
  const waiter = await startWaiter(box, 0);
  assertFails(await box.run("rm", "sem:0"), 5, /1 waiting process; --force/);
  assertMatch((await box.ok("rm", "sem:0", "--force", "--dry-run")).out, /would be removed/);
  assertEquals(setIds(), [0]);
  const { semaphores } = (await box.ok("rm", "sem:0", "--force", "--json")).json;
  assertEquals(column(semaphores, "outcome"), ["removed"]);
  assertEquals(await waiter.line("stderr"), "Identifier removed");
  assertFails(await box.run("rm", "sem:0"), 3, /Cannot find semaphore set 0/);
});

test("rm needs the right to remove a set, and to see its waiters", ROOT, PERL, async (box) => {
  await leakSet(box, { as: NOBODY, mode: 0o200 });
  assertFails(await box.run(NAMELESS, "rm", "sem:0", "-f"), 4, /only its owner nobody or root/);
  assertFails(await box.run(NOBODY, "rm", "sem:0"), 5, /may not read it/);
  await box.ok(NOBODY, "rm", "sem:0", "--force");
  assertEquals(setIds(), []);
});

test("rm takes the flags of ipcrm", PERL, async (box) => {
  await box.exec(perl("for (80..85) { create($_); shmget($_, 1, 01600) }"));
  for (const bad of [["-S", 0], ["-M", 0], ["-s", "0x51"], ["-m", "sem:1"], ["sem:"], ["x"]]) {
    assertFails(await box.run("rm", "-m", 0, "-s", 0, bad), 2, /write|key 0/);
  }
  assertFails(await box.run("rm", "-m", 0, "-q", 1), 2, /not a message queue/);
  assertFails(await box.run("rm", "-s", 0, 1), 2, /-s 1 for a set/);
  assertFails(await box.run("rm"), 2, /Missing an argument/);
  assertEquals([box.ids().length, setIds().length], [6, 6]);
  await box.ok("rm", "-m", 0, "-m1", "-M", "0x52", "--shmem-key=83", "--shmem-id", 4);
  await box.ok(
    "rm",
    "-s",
    5,
    "-s4",
    "-S",
    "0x53",
    "--semaphore-key=82",
    "--semaphore-id",
    1,
    "sem:1",
  );
  assertEquals([box.ids(), setIds()], [[5], [0]]);
  await box.shOk("shmscope semaphores -q | shmscope rm -");
  assertEquals([box.ids(), setIds()], [[5], []]);
});

test("a set that belonged with a removed segment is named", ROOT, PERL, async (box) => {
  const leakBoth = (key) =>
    box.exec(NAMELESS, perl(`shmget(${key}, 1, 01600); set(create(${key}), 0, 1)`));
  await leakBoth(0);
  const [, advice] = /"(shmscope rm sem:0)" removes it/.exec((await box.ok(...PLAN, "--yes")).out);
  await box.shOk(advice);
  assertEquals(setIds(), []);

  // What may be in use is not offered to rm.
  await leakBoth(5);
  await startUser(box, "change(create(5), 0, 1)");
  assertMatch((await box.ok("rm", "key:5")).err, /set 1 belonged with segment 1.*inspect sem:1"/);
  for (const key of [6, 7, 8, 9]) await leakBoth(key);
  assertMatch((await box.ok(...PLAN, "--yes")).out, /leave 4 semaphore sets.*clean --semaphores"/);
  assertMatch((await box.ok(...PLAN)).err, /leaves out 4 semaphore sets/);
  assertEquals(setIds().length, 5);
});
