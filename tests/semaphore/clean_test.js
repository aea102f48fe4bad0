import { assertEquals, assertMatch } from "@std/assert";
import { disturbanceOf } from "../../lib/semaphore/removal.ts";
import { SetSurvey } from "../../lib/semaphore/survey.ts";
import { column, PLAN } from "../support/cleaning.js";
import { asUser, NAMELESS, NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { assertFails, PERL, ROOT, test, tool } from "../support/test.js";
import {
  cleanSets,
  leakSet,
  perl,
  setIds,
  startUser,
  startWaiter,
  untilSetsAreOld,
} from "./support.js";

async function followAdvice(box, ref) {
  const [, command] = /"(shmscope clean .*)"/.exec((await box.ok("inspect", ref)).out);
  await box.shOk(`${command} --older-than 0 --yes`);
}

test("a set goes only if asked for, old enough and not proven-only", PERL, async (box) => {
  await leakSet(box);
  assertEquals((await box.ok(...PLAN, "-A", "--yes", "--json")).json.semaphores, []);
  assertMatch((await box.ok("clean", "--semaphores", "--yes")).err, /1 semaphore set stays/);
  assertMatch((await cleanSets(box, "--proven-only"))[0].detail, /no proof/);
  const { out } = await box.ok(...PLAN, "--semaphores");
  assertMatch(out, /sem:0 .* presumed +remove [^]*Would remove 1 semaphore set\./);
  assertEquals(setIds(), [0]);
  const [{ basis, outcome }] = await cleanSets(box);
  assertEquals([basis, outcome, setIds()], ["presumed", "removed", []]);
});

test("the keep list, the filters and operands apply to sets", ROOT, PERL, async (box) => {
  await box.exec(perl("create($_) for 80..86"));
  await leakSet(box, { as: NOBODY });
  await box.ok(...PLAN, "sem:6", "--yes");
  await cleanSets(box, "0x55");
  await cleanSets(box, "--key", "0x54");
  await cleanSets(box, "--min-size", 1);
  await cleanSets(box, "--owner", 54321);
  assertEquals(setIds(), [0, 1, 2, 3, 7]);
  // A bare 1 could mean either kind of id, but id:3 is a segment.
  await cleanSets(box, "--keep", "sem:0,1,0x52,id:3,owner:nobody");
  assertEquals(setIds(), [0, 1, 2, 7]);
});

test("a waiter, a living user and a segment in use each keep a set", ROOT, PERL, async (box) => {
  for (const key of [1, 2, 3, 4]) await leakSet(box, { key, as: NAMELESS });
  await startWaiter(box, 0);
  await startUser(box, "change(1, 0, 1)");
  await (await box.actor()).hold({ key: 3 });
  const flags = ["--ignore-last-user", "--include-unknown", "--ignore-services", "--owner", 54321];
  const details = column(await cleanSets(box, ...flags), "detail");
  assertMatch(details.join("\n"), /waiting process\n.* is alive\nsegment 0, .* attached\n.* gone$/);
  assertEquals(setIds(), [0, 1, 2]);
});

test("a set stays with a segment that its header or the user keeps", PERL, async (box) => {
  await box.orphan({ key: 1, data: [[0, "PHP_SM\0"]] });
  await box.orphan({ key: 2 });
  for (const key of [1, 2]) await leakSet(box, { key });
  const planned = (await box.ok(...PLAN, "--semaphores", "--json")).json.semaphores;
  assertEquals(column(planned, "undecided"), [true, false]);
  await box.ok(...PLAN, "sem:0", "sem:1", "--yes");
  await cleanSets(box, "--keep", "id:1");
  assertEquals(setIds(), [0, 1]);
  await followAdvice(box, "sem:1");
  assertEquals([box.ids(), setIds()], [[0], [0]]);
  await cleanSets(box, "--include-persistent");
  assertEquals([box.ids(), setIds()], [[], []]);
});

test("a database keeps the sets of a starter that has exited", ROOT, PERL, async (box) => {
  await box.exec(NAMELESS, perl("shmget(1, 4096, 01600); set(create(2), 0, 1); create(3)"));
  await untilSetsAreOld();
  await (await box.actor(NAMELESS)).attach(0);
  await cleanSets(box);
  assertEquals(setIds(), [0, 1]);
  await cleanSets(box, "--ignore-services", "--owner", 54321);
  assertEquals(setIds(), [0]);
});

test(
  "an older service keeps its owner's sets, unless it is set aside",
  ROOT,
  PERL,
  tool("script"),
  async (box) => {
    const [old, young] = [asUser(54331, 1), asUser(54332, 1)];
    const startService = (user) => box.start("setsid", user, "sh", "-c", "echo; read x").line();
    await startService(old);
    // A shell is no service, whether it is beside us or on a terminal.
    await box.start(young, "sh", "-c", "echo; read x").line();
    await box.start("script", "-qc", `exec ${young.join(" ")} sh -c 'echo; read x'`, "/dev/null")
      .line();
    for (const as of [old, young]) await leakSet(box, { as });
    await untilSetsAreOld();
    await startService(young);
    const [{ detail }] = await cleanSets(box);
    assertMatch(detail, /service \d+ \(sh\) may still use it \(see --ignore-services\)/);
    assertEquals(setIds(), [0]);
    assertFails(await box.run("clean", "--semaphores", "--ignore-services"), 2, /--owner/);
    await followAdvice(box, "sem:0");
    assertEquals(setIds(), []);
  },
);

test("a younger service that may have taken a set over keeps it", ROOT, PERL, async (box) => {
  const [restarted, slow] = [asUser(54333, 1), asUser(54334, 1)];
  await leakSet(box, { key: 1, as: restarted });
  // In a PID namespace of its own, no other test takes a pid between the parent and its child.
  const { json } = await box.shOk(
    `${slow.join(" ")} perl -e 'semctl(semget(2, 1, 01600), 0, 16, 1); sleep 3; fork or sleep'
    shmscope ${PLAN.join(" ")} sem:1 --yes --json`,
    NEW_PIDS,
  );
  assertMatch(json.semaphores[0].detail, /service \d+ \(perl\)/);
  await startUser(box, "fork or do { change(0, 0, 1); exit }; wait", restarted);
  assertMatch((await cleanSets(box, "sem:0"))[0].detail, /service \d+ \(perl\)/);
  assertEquals(setIds(), [0, 1]);
});

test("a plain user keeps what they cannot read or remove", ROOT, PERL, async (box) => {
  const [user, other] = [asUser(54335, 1), asUser(54336, 1)];
  await leakSet(box, { as: user, mode: 0o200 });
  await leakSet(box, { as: other, mode: 0o644 });
  await leakSet(box, { as: user });
  await cleanSets(box, user, "--proven-only");
  const { code, json } = await box.run(user, PLAN, "--semaphores", "--yes", "--json");
  assertEquals([code, column(json.semaphores, "outcome")], [4, ["kept", "failed", "removed"]]);
  assertEquals(setIds(), [0, 1]);
});

test("the last check notices a use, a waiter and another set in its place", PERL, async (box) => {
  await box.exec(perl("change(create($_), 0, 1) for 1..4"));
  const planned = [...new SetSurvey().all()];
  await box.exec(perl("change(1, 0, 1)"));
  await startWaiter(box, 2);
  await box.shOk("ipcrm -s 3; echo 3 >/proc/sys/kernel/sem_next_id");
  assertEquals(await leakSet(box, { key: 5 }), 3);
  const [used, changed] = ["a process has used it meanwhile", "it has changed meanwhile"];
  assertEquals(planned.map(disturbanceOf), [undefined, used, used, changed]);
});

test("sem:* covers the sets and no segment", PERL, async (box) => {
  const id = await box.orphan();
  await leakSet(box);
  assertFails(await box.run(...PLAN, "sem:*", "--ignore-services"), 2, /say whose sets/);
  await box.ok(...PLAN, "sem:*", "--yes");
  assertEquals([box.ids(), setIds()], [[id], []]);
});

test("no removal is advised for a set on the keep list", PERL, async (box) => {
  await box.orphan({ key: 1 });
  await leakSet(box, { key: 1 });
  const { out, err } = await box.ok(...PLAN, "--semaphores", "--keep", "sem:0", "--yes");
  assertEquals([box.ids(), setIds(), /rm sem:/.test(out + err)], [[], [0], false]);
});

test(
  "a server keeps the set that it gave to workers who have all left",
  ROOT,
  PERL,
  async (box) => {
    const server = await startUser(
      box,
      `use IPC::Semaphore; $set = IPC::Semaphore->new(0, 1, 0600); $set->set(uid => 65534);
    fork or do { change($set->id, 0, 1); exit }; wait`,
    );
    await cleanSets(box);
    await box.shOk(`perl -e 'semop(0, pack "s!3", 0, 1, 0) or die $!'`, NOBODY);
    await server.kill();
    await cleanSets(box);
    assertEquals(setIds(), []);
  },
);

test("a user's server that starts the cleanup keeps its set", ROOT, PERL, async (box) => {
  const server = `$id = create(0); fork or do { change($id, 0, 1); exit }; wait;
    system("shmscope clean --semaphores --older-than 0 --yes -q") and die; change($id, 0, 1)`;
  const { code, err } = await box.exec(NOBODY, perl(server));
  assertEquals([code, err], [0, ""]);
});
