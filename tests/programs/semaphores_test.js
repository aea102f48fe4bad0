// Real programs with semaphore sets. Each must still work after a cleanup, or work again.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { cleanSets, setIds, setTable, untilSetsAreOld } from "../semaphore/support.js";
import { column, killTree, PLAN } from "../support/cleaning.js";
import { CRASH, CREATE, GTM, gtm } from "../support/gtm.js";
import { PG, POSTGRES, startPostgres } from "../support/postgres.js";
import { inTemporary, PYQT, startQt } from "../support/qt.js";
import { NAMELESS, NEW_PIDS, NOBODY, until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";
import { startZabbix, ZABBIX } from "../support/zabbix.js";

function freePort() {
  using probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return probe.addr.port;
}

/** A daemon writes its pid a moment after its starter has exited. */
function pidIn(box, file) {
  return until(() => box.files().includes(file) && Number(box.read(file)));
}

/** With two ports Apache takes a lock to accept, and mod_rewrite makes another that is never used. */
function apacheIn(box, ...settings) {
  const ports = [freePort(), freePort()];
  const modules = ["mpm_prefork", "authz_core", "rewrite"];
  box.write("page", "served");
  box.write(
    "apache.conf",
    [
      ...modules.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
      ...ports.map((port) => `Listen 127.0.0.1:${port}`),
      `ServerRoot ${box.dir}\nDocumentRoot ${box.dir}\nPidFile apache.pid\nErrorLog apache.log`,
      "ServerName localhost\nUser www-data\nGroup www-data\nMutex sysvsem\nKeepAlive Off",
      "StartServers 1\nMinSpareServers 1\nMaxRequestWorkers 1",
      "RewriteEngine On\nRewriteMap same prg:/bin/cat",
      ...settings,
    ].join("\n"),
  );
  const apache = {
    launch: (...args) => box.exec("apache2", "-f", box.path("apache.conf"), args),
    async start() {
      await apache.launch();
      apache.pid = await pidIn(box, "apache.pid");
      await apache.assertServes();
    },
    async kill() {
      await killTree(box, apache.pid);
      Deno.removeSync(box.path("apache.pid"));
      apache.pid = undefined;
    },
    async assertServes() {
      const page = await fetch(`http://127.0.0.1:${ports[0]}/page`, {
        signal: AbortSignal.timeout(30_000),
      });
      assertEquals(await page.text(), "served");
    },
    /** A worker that has lost its lock says so, and the parent then gives up. */
    async assertHealthy() {
      for (let request = 0; request < 2; request++) await apache.assertServes();
      assertEquals(box.read("apache.log").match(/.*(emerg|alert).*/g), null);
    },
  };
  box.defer(() => apache.pid && apache.kill());
  return apache;
}

const APACHE = tool("apache2");

test("Apache serves through cleanups, idle, busy and restarted", ROOT, APACHE, async (box) => {
  const apache = apacheIn(box);
  await apache.start();
  const first = setIds();
  assertEquals(first.length, 2);
  await cleanSets(box);
  let isBusy = true;
  const load = (async () => {
    while (isBusy) await apache.assertServes();
  })();
  await cleanSets(box).finally(() => isBusy = false);
  await load;
  assertEquals(setIds(), first);

  await untilSetsAreOld();
  await apache.launch("-k", "graceful");
  await until(() => setIds().length === 2 && !setIds().includes(first[0]));
  await apache.assertServes();
  await cleanSets(box);
  assertEquals(setIds().length, 2);
  await apache.assertHealthy();
});

test("Apache keeps its sets when their last users are dead workers", ROOT, APACHE, async (box) => {
  const apache = apacheIn(box, "MaxConnectionsPerChild 1");
  await apache.start();
  const sets = setIds();
  await untilSetsAreOld();
  await apache.assertServes();
  // The parent is stopped, to hold the moment in which it has no worker at all.
  Deno.kill(apache.pid, "SIGSTOP");
  await box.exec("pkill", "-KILL", "-P", apache.pid, "-u", "www-data");
  await until(async () => column(await cleanSets(box), "detail").join().includes("service"));
  Deno.kill(apache.pid, "SIGCONT");
  await apache.assertServes();
  await cleanSets(box);
  assertEquals(setIds(), sets);
  await apache.assertHealthy();
});

test("Apache that has used up semmni starts after a cleanup", ROOT, APACHE, async (box) => {
  box.sysctl("sem", "250 32000 32 4");
  const apache = apacheIn(box);
  for (let crash = 0; crash < 2; crash++) {
    await apache.start();
    await apache.kill();
  }
  assertMatch((await apache.launch()).err, /No space left on device/);
  for (const command of ["limits", "usage"]) {
    const text = (await box.ok(NEW_PIDS, command)).out.replace(/\s+/g, " ");
    assertMatch(text, /semmni in kernel.sem is exhausted.*www-data owns 4/);
  }
  assertMatch((await box.ok(...PLAN)).err, /4 semaphore sets .*clean --semaphores/);
  await cleanSets(box);
  await apache.start();

  // What a crash leaves also goes while the next server runs.
  const leaked = setIds();
  await untilSetsAreOld();
  await apache.kill();
  await apache.start();
  const live = setIds().filter((id) => !leaked.includes(id));
  await cleanSets(box);
  assertEquals(setIds(), live);
  await apache.assertHealthy();
});

test("pgpool works after its two old sets go", ROOT, POSTGRES, tool("pgpool"), async (box) => {
  await startPostgres(box, NOBODY);
  const paths = ["socket_dir", "pcp_socket_dir", "logdir", "backend_hostname0"];
  box.write("pcp.conf", "");
  box.write(
    "pgpool.conf",
    [
      ...paths.map((name) => `${name} = '${box.dir}'`),
      `pid_file_name = '${box.path("pgpool.pid")}'`,
      "listen_addresses = ''\npcp_listen_addresses = ''\nport = 9999\nbackend_port0 = 5432",
      "backend_clustering_mode = 'raw'\nnum_init_children = 2\n",
    ].join("\n"),
  );
  const ask = async () =>
    (await box.exec(`${PG}psql`, "-Ath", box.dir, "-p9999", "-Upostgres", "-c", "select 7")).out;
  const start = async () => {
    await box.shOk("rm -f .s.PGSQL.9*");
    const files = ["-f", box.path("pgpool.conf"), "-F", box.path("pcp.conf")];
    const { pid } = box.start(NAMELESS, "sh", "-c", 'exec pgpool -n "$@" 2>/dev/null', "sh", files);
    await until(ask);
    return pid;
  };
  for (let crash = 0; crash < 2; crash++) {
    const pid = await start();
    await untilSetsAreOld();
    await killTree(box, pid);
  }
  const pid = await start();
  box.defer(() => killTree(box, pid));
  assertEquals(column(await cleanSets(box), "outcome"), ["removed", "removed", "kept"]);
  assertEquals([await ask(), setIds()], ["7\n", [2]]);
  assert(box.table().every(({ nattch }) => nattch > 0));
});

test(
  "the sets of a Zabbix agent's checks go with one flag",
  ROOT,
  ...ZABBIX,
  tool("php"),
  async (box) => {
    const check = `UserParameter=check,php -r "echo sem_acquire(sem_get(getmypid()));"`;
    const ask = await startZabbix(box, check);
    for (let run = 0; run < 3; run++) assertEquals(await ask("check"), "1");
    assertEquals(column(await cleanSets(box), "outcome"), ["kept", "kept", "kept"]);
    await cleanSets(box, "--owner", setTable()[0].uid, "--ignore-services");
    assertEquals(setIds(), []);
    assertEquals(await ask("check"), "1");
  },
);

test(
  "PHP's lock still excludes after a cleanup, and goes once unused",
  tool("php"),
  async (box) => {
    const php = (code) => ["php", "-r", `$lock = sem_get(0x1235); ${code}`];
    const tryLock = async () => (await box.exec(php("echo (int) sem_acquire($lock, true);"))).out;
    const holder = box.start(php('sem_acquire($lock); echo "\\n"; fgets(STDIN);'));
    await holder.line();
    assertEquals(await tryLock(), "0");
    await cleanSets(box);
    assertEquals(await tryLock(), "0");
    await holder.kill();
    assertEquals(column(await cleanSets(box), "outcome"), ["removed"]);
    assertEquals(await tryLock(), "1");
  },
);

test("GT.M keeps its sets when their maker has left, and after a crash", ROOT, GTM, async (box) => {
  const stay = (name) =>
    `mumps -run %XCMD 'set ^${name}=1 zsystem "touch ${name}; until test -e end${name}; do sleep 0.05; done" set ^${name}=2'`;
  await gtm(box, CREATE);
  const first = gtm(box, stay("a"));
  await until(() => box.files().includes("a"));
  await untilSetsAreOld();
  const second = gtm(box, stay("b"));
  await until(() => box.files().includes("b"));
  box.write("enda", "");
  await first;
  await gtm(box, "mumps -run %XCMD 'set ^c=3'");
  const flags = ["--ignore-services", "--owner", "root", "--include-persistent"];
  assertEquals(column(await cleanSets(box, ...flags), "outcome"), ["kept", "kept"]);
  box.write("endb", "");
  assertEquals((await second).err, "");

  await gtm(box, `mumps -run %XCMD 'set ^d=4 ${CRASH}'`);
  assertEquals(column(await cleanSets(box, ...flags), "outcome"), ["kept", "kept"]);
  assertEquals((await gtm(box, "mumps -run %XCMD 'write ^a,^b,^c,^d,!'")).out, "2234\n");
});

test("another user can start a killed Qt program after a cleanup", ROOT, PYQT, async (box) => {
  Deno.chmodSync(box.dir, 0o1777);
  // On a desktop, the user always has an older service.
  await box.start("setsid", NOBODY, "sh", "-c", "echo; read x").line();
  const first = startQt(box, NOBODY);
  assertEquals(await first.line(), "True");
  // The last user of the lock is then an instance that has gone.
  const second = startQt(box, NOBODY);
  assertEquals(await second.line(), "False");
  await second.kill();
  assertEquals(column(await cleanSets(box, inTemporary(box)), "outcome"), ["kept"]);

  await first.kill();
  const { out } = await box.ok(inTemporary(box), PLAN, "--proven-only", "--yes");
  assertMatch(out, /Semaphore set 0 belonged with segment 0/);
  assertEquals(await startQt(box, NAMELESS).line(), "False");
  assertEquals(column(await cleanSets(box, inTemporary(box), "--proven-only"), "basis"), [
    "known-leak",
  ]);
  assertEquals(await startQt(box, NAMELESS).line(), "True");
});
