import { assertEquals, assertMatch } from "@std/assert";
import { NOBODY } from "../support/sandbox.js";
import { assertFails, ROOT, test } from "../support/test.js";

test("rm refuses an attached segment, and --force only marks it", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold();
  assertFails(await box.run("rm", id), 5, new RegExp(`held by deno \\(pid ${actor.pid}\\)`));
  await box.ok("rm", id, "--force", "--dry-run");
  assertEquals(await actor.marked(id), false);
  assertMatch(
    (await box.ok("rm", id, "--force")).out,
    /^Segment 0 marked for removal, still held by/,
  );
  assertEquals(await actor.marked(id), true);
});

test("rm needs the owner, and no read permission", ROOT, async (box) => {
  const [own, roots] = [await (await box.actor(NOBODY)).create(1, 0, 0), await box.orphan()];
  assertFails(await box.run(NOBODY, "rm", roots), 4, /only root \(CAP_SYS_ADMIN\) may/);
  await box.ok(NOBODY, "rm", own);
  assertEquals(box.ids(), [roots]);
});

test("rm checks every name first, and goes on past a missing segment", async (box) => {
  const [a, b] = [await box.orphan(), await box.orphan({ key: 5 })];
  for (const bad of ["12x", "0x0"]) assertFails(await box.run("rm", a, bad), 2, /./);
  assertEquals(box.ids(), [a, b]);
  const { code, json } = await box.run("rm", 99, a, b, "key:5", "--json");
  assertEquals([code, json.segments.map((s) => s.outcome)], [3, ["failed", "removed", "removed"]]);
});

test("rm never takes a table's other columns for ids", async (box) => {
  const ids = [await box.orphan(), await box.orphan()];
  const table = "shmscope list --no-headings --columns id,nattch";
  for (const input of [`${table} | tr -s ' '`, `${table} | tail -1`]) {
    assertFails(await box.sh(`${input} | shmscope rm -`), 2, /table/);
  }
  assertEquals(box.ids(), ids);
  await box.shOk(`echo ${ids.join(" ")} | shmscope rm -`);
  assertEquals(box.ids(), []);
});

test("rm takes ids on stdin, none included, and can back up", async (box) => {
  const held = await (await box.actor()).hold();
  const id = await box.orphan({ data: [[0, "saved"]] });
  const pipeline = "shmscope list -q --state orphan | shmscope rm - --backup saved";
  await box.shOk(pipeline);
  assertEquals([(await box.shOk(pipeline)).out, box.ids()], ["", [held]]);
  assertEquals((await box.ok("strings", `saved/shm-${id}.bin`)).out, "saved\n");
});
