import { assertEquals, assertMatch } from "@std/assert";
import { column } from "../support/cleaning.js";
import { NAMELESS, NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { assertFails, assertInert, PERL, pick, ROOT, test } from "../support/test.js";
import { leakSet, listSets, perl, setTable, startUser, startWaiter } from "./support.js";

test("a listing gives the kernel's record of each set", ROOT, PERL, async (box) => {
  await leakSet(box, { key: -559038737, count: 3, mode: 0o640, as: NOBODY });
  const user = await startUser(box, '$0 = "=a\\e[2J"; set(create(0), 0, 1)', NAMELESS);
  const [leaked, used] = await listSets(box);
  const time = (seconds) => new Date(seconds * 1000).toISOString().replace(".000", "");
  const [{ otime, ctime }] = setTable();
  const { lastUsers: [{ pid }], namespace: _, ...fields } = leaked;
  assertEquals(fields, {
    ...{ id: 0, ref: "sem:0", key: "0xdeadbeef", mode: "0640", count: 3, waiting: 0 },
    ...{ uid: 65534, gid: 100, cuid: 65534, cgid: 100, owner: "nobody" },
    ...{ otime: time(otime), ctime: time(ctime) },
    ...{ state: "orphan", reason: `last user ${pid} is gone` },
  });
  assertEquals(pick(used, "otime", "state", "lastUsers"), {
    otime: null,
    state: "idle",
    lastUsers: [{ pid: user.pid, status: "alive", command: "=a\x1b[2J" }],
  });
  assertEquals((await box.ok("semaphores", "-q", "--state", "idle")).out, "sem:1\n");
  assertEquals((await box.ok("semaphores", "-q", "--owner", "nobody")).out, "sem:0\n");
  const { out } = await box.ok("semaphores", "--csv");
  assertMatch(out, /^ref,key,.*\nsem:0,0xdeadbeef,nobody,0640,3,0,.*\nsem:1,.*,'=a/);
  assertInert(out + (await box.ok("semaphores")).out + (await box.ok("inspect", "sem:1")).out);
  assertEquals(await box.everything(), {});
});

test("inspect shows each semaphore, and changes nothing", PERL, async (box) => {
  const user = await startUser(box, "set(create(7, 3), 2, 9)");
  await startWaiter(box, 0);
  const record = async () => [setTable(), (await box.exec("ipcs", "-s", "-i", 0)).out];
  const before = await record();
  const [set] = (await box.ok("inspect", "sem:0", "--json")).json.semaphores;
  assertEquals(
    set.semaphores.map(({ value, waiting, lastUser }) => [value, waiting, lastUser?.pid]),
    [[0, 1, undefined], [0, 0, undefined], [9, 0, user.pid]],
  );
  assertMatch((await box.ok("inspect", "sem:0")).out, /^ +0 +0 +1 +-\n.*\n +2 +9 +0 +perl\[/m);
  assertEquals(await record(), before);
  assertFails(await box.run("inspect", "sem:1"), 3, /Cannot find semaphore set 1/);
  assertFails(await box.run("inspect", "sem:4294967296"), 2, /write sem:ID/);
  assertFails(await box.run("hexdump", "sem:0"), 2, /not memory/);
});

test("what cannot be read or seen is unknown", ROOT, PERL, async (box) => {
  await leakSet(box, { as: NOBODY });
  const [closed] = await listSets(box, NAMELESS);
  assertEquals(pick(closed, "state", "lastUsers", "waiting"), {
    state: "unknown",
    lastUsers: null,
    waiting: null,
  });
  await box.exec(NOBODY, perl("set(create(0), 0, 1); create(0)"));
  assertEquals(column(await listSets(box), "state"), ["orphan", "orphan", "orphan"]);
  assertEquals(column(await listSets(box, NEW_PIDS), "state"), Array(3).fill("unknown"));
  const hidden = await box.shOk(
    `mount -t proc -o hidepid=2 proc /proc; ${NOBODY.join(" ")} shmscope semaphores --json`,
    ["unshare", "--mount"],
  );
  assertEquals(column(hidden.json.semaphores, "state"), Array(3).fill("unknown"));
});

test("--target and --all-namespaces reach a container's sets", ROOT, PERL, async (box) => {
  const { out } = await box.shOk(
    `mkfifo ready; ipcmk -S 1 >/dev/null
    unshare --ipc sh -c 'ipcmk -S 2; ipcmk -S 3; ipcmk -S 4; echo >ready; exec sleep 60' >/dev/null &
    read -r <ready; counts() { shmscope semaphores --csv "$@" | tail -n +2 | cut -d, -f$column | xargs; }
    column=5 counts --target $!; column=7 counts --all-namespaces
    shmscope rm -q sem:0 --target $!; shmscope clean -q sem:1 --target $! --older-than 0 --yes
    column=7 counts --all-namespaces
    shmscope clean -q --semaphores --all-namespaces --older-than 0 --yes; column=7 counts --all-namespaces`,
    NEW_PIDS,
  );
  assertEquals(out, "2 3 4\n1 2 3 4\n1 4\n\n");
  assertFails(await box.run("clean", "sem:0", "--all-namespaces"), 2, /give --target/);
});

test("limits and usage name semmni, semmns and their user", ROOT, PERL, async (box) => {
  box.sysctl("sem", "250 20 32 2");
  await leakSet(box, { count: 17, as: NOBODY });
  await leakSet(box, { count: 2, as: NOBODY });
  const { semmni, semmns, exhausted } = (await box.ok("limits", "--json")).json;
  assertEquals(
    [semmni.used, semmni.limit, semmns.used, semmns.limit, exhausted],
    ["2", "2", "19", "20", ["semmni"]],
  );
  const limits = (await box.ok("limits")).out;
  assertMatch(limits, /See "shmscope clean --semaphores"/);
  for (const text of [limits, (await box.ok(NEW_PIDS, "usage")).out.replace(/\s+/g, " ")]) {
    assertMatch(text, /semmni in kernel.sem is exhausted.*nobody owns 2\./);
    assertMatch(text, /semmns in kernel.sem is nearly exhausted.*nobody owns 19\./);
  }
});
