// A killed program is started again, after a cleanup and without one. The cleanup must not make that
// fail, nor leave more behind.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, killTree, PROVEN } from "../support/cleaning.js";
import { PG, POSTGRES } from "../support/postgres.js";
import { NOBODY, until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";

/** No cleanup, cron's, and those that an operator types. */
const CLEANUPS = [null, PROVEN, [], ["-A"]];
const [CRASHES, SURVIVES] = [5441, 5442];

const everything = (box) => new Set([...box.ids(), ...box.shm()]);

function psql(box, port, statement) {
  return [`${PG}psql`, "-qAt", "-h", box.dir, "-p", port, "-U", "postgres", "-c", statement];
}

async function answers(box, port) {
  return (await box.exec(psql(box, port, "select 'works'"))).out === "works\n";
}

/** Clusters of one user, each named after its port. */
async function startCluster(box, port, type) {
  await box.shOk(
    `test -d model || ${PG}initdb --no-sync --auth=trust -U postgres model
    test -d ${port} || cp -a model ${port}`,
    NOBODY,
  );
  const settings = ["listen_addresses=", "fsync=off", `dynamic_shared_memory_type=${type}`];
  const command = `exec ${PG}postgres -D ${port} -p ${port} -k ${box.dir} 2>>${port}.log`;
  const server = box.start(NOBODY, "sh", "-c", `${command} -c ${settings.join(" -c ")}`);
  box.defer(() => server.kill("SIGQUIT"));
  await until(() => answers(box, port));
  return server;
}

/** A parallel query has dynamic shared memory of its own. */
async function startParallelQuery(box, port) {
  const force = "select set_config(name, 'on', false) from pg_settings " +
    "where name in ('force_parallel_mode', 'debug_parallel_query')";
  box.start(psql(box, port, force), "-c", "select pg_sleep(600)");
  const waiting = "select 1 from pg_stat_activity where wait_event = 'PgSleep' and leader_pid > 0";
  await until(async () => (await box.exec(psql(box, port, waiting))).out === "1\n");
}

async function madeDuring(box, action) {
  const before = everything(box);
  await action();
  return everything(box).difference(before);
}

for (
  const [scene, type, neighbour] of [
    ["alone", "posix", null],
    ["beside an older cluster", "posix", "older"],
    ["beside a younger cluster", "posix", "younger"],
    ["with System V segments, beside an older cluster", "sysv", "older"],
    ["with System V segments, beside a younger cluster", "sysv", "younger"],
  ]
) {
  test(`a crashed PostgreSQL ${scene} frees all that it left`, ROOT, POSTGRES, async (box) => {
    let server, other;
    if (neighbour === "older") await startCluster(box, SURVIVES, type);
    const start = () =>
      madeDuring(box, async () => server = await startCluster(box, CRASHES, type));
    let left = await start();
    for (const flags of CLEANUPS) {
      if (neighbour === "younger") {
        await other?.kill("SIGQUIT");
        other = await startCluster(box, SURVIVES, type);
      }
      left = left.union(await madeDuring(box, () => startParallelQuery(box, CRASHES)));
      assert(left.size > 3);
      await killTree(box, server.pid);
      await server.kill();
      const [interlock] = box.table().filter(({ cpid }) => cpid === server.pid);
      if (flags) await clean(box, flags);
      if (flags === PROVEN) assert(box.row(interlock.shmid));
      if (flags?.includes("-A") && !neighbour) assertEquals(everything(box), new Set());
      const made = await start();
      assertEquals(everything(box).intersection(left), new Set(), `after clean ${flags}`);
      left = made;
    }
    assert(!neighbour || await answers(box, SURVIVES));
  });
}

test("another cluster's file is only a guess of use", ROOT, POSTGRES, async (box) => {
  await startCluster(box, SURVIVES, "posix");
  const before = box.shm();
  await killTree(box, (await startCluster(box, CRASHES, "posix")).pid);
  const name = box.shm().find((name) => !before.includes(name));
  assertMatch((await box.ok("inspect", `posix:${name}`)).out, /evidence +\[keeps: guess\]/);
});

test("PHP's scripts find the empty segment that one prepared", tool("php"), async (box) => {
  await box.shOk(`php -r 'shmop_open(0x7003, "c", 0666, 100);'`);
  await clean(box, PROVEN);
  const { out } = await box.exec("php", "-r", 'echo shmop_size(shmop_open(0x7003, "w", 0, 0));');
  assertEquals(out, "100");
});
