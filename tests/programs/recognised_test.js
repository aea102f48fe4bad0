// Real programs, each started in a private namespace.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { POSTGRES, startPostgres } from "../support/postgres.js";
import { NOBODY, sleep, until } from "../support/sandbox.js";
import { assertFails, pick, ROOT, test, tool } from "../support/test.js";
import { startXvfb } from "../support/xvfb.js";

const CLEAN = ["clean", "--older-than", "0", "--yes"];

async function contents(box, id) {
  return (await box.ok("inspect", id, "--contents", "--json")).json.segments[0];
}

test(
  "PostgreSQL is read and spared while it runs, and cleaned once killed",
  ROOT,
  POSTGRES,
  async (box) => {
    const server = await startPostgres(box, NOBODY);
    const [{ shmid: id }] = box.table();
    const segment = await contents(box, id);
    assertEquals([segment.kind, segment.header.creatorPid], ["postgresql", server.pid]);
    assert(segment.holders.length > 3 && segment.holders.every((h) => h.command === "postgres"));
    assertEquals((await box.ok(NOBODY, "peek", id, "--type", "i32")).out, "679834894\n");
    assertFails(await box.run("rm", id), 5, /held by postgres/);
    await box.ok(...CLEAN);
    assertEquals((await box.segment(id)).state, "attached");
    await server.kill();
    await until(async () => (await box.segment(id)).state === "orphan");
    assertEquals((await contents(box, id)).kind, "postgresql");
    await box.ok(...CLEAN);
    assertEquals(box.ids(), []);
    await startPostgres(box, NOBODY);
  },
);

test("PHP's variables are decoded, spared by clean, and restorable", tool("php"), async (box) => {
  const php = async (code) =>
    (await box.exec("php", "-r", `$s = shm_attach(77, 9999); ${code}`)).out;
  await php('shm_put_var($s, 1, "hello"); shm_put_var($s, -2, [5]);');
  const { kind, header } = await contents(box, "key:77");
  assertEquals([kind, header.problem, header.total], ["php-sysvshm", null, 9999]);
  assertEquals(header.variables.map(({ key, value }) => [key, value]), [
    [1, 's:5:"hello";'],
    [-2, "a:1:{i:0;i:5;}"],
  ]);
  assertMatch((await box.ok(...CLEAN)).out, /kept +php-sysvshm segments are kept on purpose/);
  await box.ok(...CLEAN, "--no-attach");
  await box.ok(...CLEAN, "--include-persistent", "--backup", "saved");
  assertEquals(box.ids(), []);
  await box.ok("restore", "saved/shm-0.bin");
  assertEquals(await php("echo shm_get_var($s, 1);"), "hello");
});

test(
  "chronyd's refclock is recognised, and kept after it exits",
  ROOT,
  tool("chronyd"),
  async (box) => {
    const settings = [
      "refclock SHM 3",
      "port 0",
      "cmdport 0",
      "bindcmdaddress /",
      `pidfile ${box.path("pid")}`,
    ];
    const chronyd = box.start(
      "chronyd",
      "-x",
      "-d",
      "-u",
      "root",
      "-f",
      box.write("conf", settings.join("\n")),
    );
    await until(() => box.table()[0]?.nattch);
    const segment = await contents(box, 0);
    assertEquals([segment.kind, segment.header.unit, segment.holders[0].command], [
      "ntp-refclock",
      3,
      "chronyd",
    ]);
    await chronyd.kill();
    await box.ok(...CLEAN);
    assertEquals((await box.segment(0)).state, "idle");
  },
);

test(
  "an X client's image is shared with the server, and left alone",
  ROOT,
  tool("Xvfb"),
  tool("x11perf"),
  async (box) => {
    const display = await startXvfb(box);
    const client = box.start("x11perf", "-display", display, "-repeat", 999, "-shmput10");
    const shared = ({ holders }) =>
      holders.some(({ pid }) => pid === client.pid) && holders.length === 2;
    // Stopped, because it replaces its segment between rounds.
    const image = await until(async () => {
      Deno.kill(client.pid, "SIGCONT");
      await sleep(100);
      Deno.kill(client.pid, "SIGSTOP");
      await sleep(100);
      return (await box.ok("list", "--json")).json.segments.find(shared);
    });
    await box.ok("hexdump", image.id, "--no-attach", "-n", "4K");
    await box.ok(...CLEAN);
    assertEquals(
      pick(await box.segment(image.id), "state", "nattch"),
      pick(image, "state", "nattch"),
    );
    assertEquals(image.holders.map(({ command }) => command), ["Xvfb", "x11perf"]);
  },
);
