import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, column, plan } from "../support/cleaning.js";
import { NAMELESS, NEW_PIDS, NOBODY, sleep, until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";

const RECORDS = "/run/shmscope/looks-0";
const records = () =>
  Array.from(Deno.readDirSync(RECORDS), ({ name }) => name).filter((name) => name !== ".lock");

/** A segment that is idle only through its last user. */
async function usedSegment(box, options = {}) {
  const [id, user] = [
    await box.orphan({ data: [[0, "data"]], ...options }),
    await box.actor(options.as),
  ];
  await user.attach(id);
  await user.detach(id);
  return { id, user };
}

/** Makes the runtime directory that a login gives a user. */
const logIn = (box, uid) => box.shOk(`install -d -o ${uid} -m 700 /run/user/${uid}`);

async function assertRemembers(box, id, user, prefix = []) {
  const { state, lastUser } = await box.segment(id, prefix);
  assertEquals([state, lastUser.pid], ["idle", user.pid]);
}

test("no kind of look makes an orphan", async (box) => {
  const { id, user } = await usedSegment(box);
  const { lpid, atime, dtime, beforeLook } = await box.segment(id);
  assertEquals(beforeLook, null);
  const looks = [
    "hexdump 0",
    "search data --all",
    "dump 0",
    "poke 0 --text x --write",
    "attach 0 -- true",
    "set 0 --mode 640",
    "attach 0 --for 0",
  ];
  for (const look of looks) {
    assertEquals((await box.ok(...look.split(" "))).err.match(/last user/), null);
    const now = await box.segment(id);
    assertEquals([now.beforeLook, now.lpid], [{ lpid, atime, dtime }, box.row(id).lpid], look);
    assert(now.lpid !== lpid);
  }
  await clean(box);
  await user.attach(id);
  assertEquals((await box.segment(id)).beforeLook, null);
});

test("a look resets no age, and a manifest has the times from before it", async (box) => {
  const id = await box.orphan({ data: [[0, "data"]] });
  const { lpid, atime, dtime } = await box.segment(id);
  await sleep(3100);
  await box.ok("search", "data", "--all");
  await box.ok("dump", id);
  const { segment } = JSON.parse(box.read("shm-0.json"));
  assertEquals([segment.lpid, segment.atime, segment.dtime], [lpid, atime, dtime]);
  assertMatch((await box.ok("metrics")).out, /oldest_orphan_age_seconds\S* ([3-9]|\d\d)/);
  await box.ok("clean", "--older-than", "3s", "--yes");
  assertEquals([box.ids(), records()], [[], []]);
});

test(
  "looks at once, and looks that are killed, leave the record right",
  tool("strace"),
  async (box) => {
    const { id, user } = await usedSegment(box);
    await Promise.all(Array.from({ length: 8 }, () => box.ok("hexdump", id)));
    await assertRemembers(box, id, user);
    for (const call of ["flock", "renameat2", "shmat", "shmdt"]) {
      const killing = ["strace", "-fo", "/dev/null", "-e", `inject=${call}:signal=KILL`];
      assertEquals((await box.run(killing, "hexdump", id)).signal, "SIGKILL", call);
      await assertRemembers(box, id, user);
    }
    assertEquals(records().length, 1);
  },
);

test("a user who comes during a hold is remembered, or if the hold is killed, doubted", async (box) => {
  const { id, user } = await usedSegment(box);
  const newcomer = await box.actor();
  const visitDuringHold = async (signal, pause) => {
    const hold = box.start("shmscope", "attach", id);
    await hold.line();
    await sleep(pause);
    await newcomer.attach(id);
    await newcomer.detach(id);
    await hold.kill(signal);
    await until(() => box.row(id).nattch === 0);
  };
  await visitDuringHold("SIGTERM", 0);
  await assertRemembers(box, id, newcomer);
  await visitDuringHold("SIGKILL", 3100);
  await user.kill();
  await newcomer.kill();
  assertEquals(column(await clean(box), "state"), ["unknown"]);
});

test("a record is not taken for another segment's, and stale ones go", ROOT, async (box) => {
  const { id, user } = await usedSegment(box);
  await box.ok("hexdump", id);
  await box.shOk(`unshare --ipc sh -c 'shmscope hexdump $(shmscope create 1)'`);
  await user.remove(id);
  box.sysctl("shm_next_id", id);
  assertEquals(await box.orphan(), id);
  assertEquals((await box.segment(id)).state, "orphan");
  await user.remove(id);
  await box.ok("hexdump", await box.orphan());
  assertEquals(records().length, 1);
});

test("another user's record keeps a segment, and never hastens its removal", ROOT, async (box) => {
  await logIn(box, 65534);
  const { id, user } = await usedSegment(box, { as: NOBODY });
  for (const who of [NOBODY, [], NOBODY, []]) {
    await box.ok(who, "hexdump", id);
    for (const judge of [NOBODY, []]) await assertRemembers(box, id, user, judge);
  }
  await user.kill();
  await sleep(3100);
  await box.ok(NOBODY, "hexdump", id);
  assertMatch(
    (await box.ok("clean", "--older-than", "3s", "--yes")).out,
    /kept +it was used .* too recent/,
  );
  assertEquals(column(await plan(box), "verdict"), ["remove"]);
});

test("a plain user is warned, and two users' looks still make no orphan", ROOT, async (box) => {
  await logIn(box, 65534);
  await logIn(box, 54321);
  const { id, user } = await usedSegment(box, { mode: 0o644 });
  const { err } = await box.ok(NOBODY, "strings", id);
  assertMatch(err, new RegExp(`living last user.*pid ${user.pid}.*read segments as root`));
  for (const who of [NAMELESS, NOBODY, NAMELESS]) await box.ok(who, "strings", id);
  await clean(box);
  await user.attach(id);
});

test("root's record outlasts a plain user's look and logout", ROOT, async (box) => {
  await logIn(box, 65534);
  const { id, user } = await usedSegment(box, { mode: 0o644 });
  await box.ok("strings", id);
  await box.ok(NOBODY, "strings", id);
  await box.shOk("rm -r /run/user/65534");
  await assertRemembers(box, id, user);
});

test("a record full of dead pids does not crowd out a living user", ROOT, async (box) => {
  await logIn(box, 65534);
  const { id, user } = await usedSegment(box, { mode: 0o644 });
  await box.ok(NOBODY, "strings", id);
  const name = `${(await box.segment(id)).namespace}-${id}`;
  const record = JSON.parse(Deno.readTextFileSync(`/run/user/65534/shmscope/looks-65534/${name}`));
  const dead = Array.from({ length: 40 }, (_, n) => ({ lpid: 2 ** 23 + n, atime: 1, dtime: 1 }));
  box.write(name, JSON.stringify({ ...record, before: dead[0], earlierUsers: dead }));
  for (const uid of [1, 99999]) {
    await box.shOk(`install -D -o ${uid} -t /run/user/${uid}/shmscope/looks-${uid} ${name}`);
  }
  await assertRemembers(box, id, user);
  await box.ok("strings", id);
  await box.shOk("rm -r /run/user");
  await assertRemembers(box, id, user);
});

test("a record in the format of an older release is read", async (box) => {
  const { id, user } = await usedSegment(box);
  await box.ok("hexdump", id);
  const path = `${RECORDS}/${records()[0]}`;
  const { world, segment, before, visits } = JSON.parse(Deno.readTextFileSync(path));
  const older = { world, segment, before: { ...before, lpid: 2 ** 23 }, hearsay: [before], visits };
  Deno.writeTextFileSync(path, JSON.stringify(older));
  await assertRemembers(box, id, user);
});

test("no link in the state directory is followed, and junk there is ignored", async (box) => {
  const { id, user } = await usedSegment(box);
  const name = `${RECORDS}/${(await box.segment(id)).namespace}-${id}`;
  box.write("victim", "precious");
  await box.shOk(`mkdir elsewhere; ln -s $PWD/elsewhere /run/shmscope`);
  assertMatch((await box.ok("hexdump", id)).err, /living last user/);
  await box.shOk(`rm /run/shmscope; mkdir -p ${RECORDS}; ln -s $PWD/victim ${RECORDS}/.lock`);
  for (const plant of ["ln -s $PWD/victim", "mkfifo", "echo '{\"visits\":7}' >", "echo null >"]) {
    await user.attach(id);
    await user.detach(id);
    await box.shOk(`rm -f ${name}; ${plant} ${name}; shmscope list; shmscope hexdump ${id}`);
    await assertRemembers(box, id, user);
  }
  assertEquals([box.read("victim"), box.files("elsewhere")], ["precious", []]);
});

test("SHMSCOPE_STATE_DIR moves the records, or if empty turns them off", async (box) => {
  const { id, user } = await usedSegment(box);
  const moved = ["env", `SHMSCOPE_STATE_DIR=${box.path("state")}`];
  await box.ok(moved, "hexdump", id);
  await assertRemembers(box, id, user, moved);
  await user.attach(id);
  await user.detach(id);
  assertMatch(
    (await box.ok(["env", "SHMSCOPE_STATE_DIR="], "hexdump", id)).err,
    /living last user/,
  );
  assertEquals([...Deno.readDirSync("/run")], []);
});

test(
  "an unrecorded look warns, though the user is known only by record or is unseen",
  ROOT,
  async (box) => {
    const { id, user } = await usedSegment(box, { mode: 0o644 });
    await box.ok("hexdump", id);
    const { err } = await box.ok(NOBODY, "hexdump", id);
    assertMatch(err, new RegExp(`living last user.*pid ${user.pid}`));
    await user.attach(id);
    await user.detach(id);
    const inside = await box.shOk(`SHMSCOPE_STATE_DIR= shmscope hexdump ${id}`, NEW_PIDS);
    assertMatch(inside.err, /last user, which is out of sight/);
  },
);
