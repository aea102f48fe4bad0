import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { clean, column, leaveFile, PLAN, plan } from "../support/cleaning.js";
import { assertFails, test, tool } from "../support/test.js";

const DEAD = 4000000;

test("operands narrow a run, in every form, and judge nothing differently", async (box) => {
  const holder = await box.actor();
  const held = await holder.hold();
  const [first, keyed] = [await box.orphan(), await box.orphan({ key: 0xdeadbeef })];
  Deno.mkdirSync("/dev/shm/dir");
  for (const name of ["a b", "a*", "ab", "dir/x", `torch_${DEAD}_1`]) leaveFile(name);
  await holder.holdMemfd("m", "x");
  const whole = await plan(box, "-A");
  const memfd = whole.find(({ family }) => family === "memfd").ref;
  const cases = [
    [[first, `id:${held}`], [held, first]],
    [["0xdeadbeef", "key:-559038737"], [keyed]],
    [["posix:a*"], ["posix:a%20b", "posix:a%2A", "posix:ab"]],
    [["posix:a%2A"], ["posix:a%2A"]],
    [["posix:?%2A"], ["posix:a%2A"]],
    [["/dev/shm/a*", "/dev/shm/a b"], ["posix:a%20b", "posix:a%2A"]],
    [["/dev/shm/torch_*", first], [first, `posix:torch_${DEAD}_1`]],
    [["posix:dir/", "-A"], ["posix:dir/x"]],
    [[memfd], [memfd]],
  ];
  const judged = (rows) => rows.map(({ ref, verdict, detail }) => [ref, verdict, detail]);
  for (const [operands, refs] of cases) {
    const expected = whole.filter(({ ref }) => refs.map(String).includes(ref));
    assertEquals(expected.length, refs.length);
    assertEquals(judged(await plan(box, operands)), judged(expected), operands.join(" "));
  }
  await clean(box, held, first, "posix:ab", "posix:dir", "--scratch", "a*");
  assertEquals([box.ids(), box.shm()], [[held, keyed], ["a b", "a*", "dir", `torch_${DEAD}_1`]]);
});

test("a segment that is not named still keeps its sibling", async (box) => {
  const actor = await box.actor();
  await actor.hold({ key: 7, data: [[0, "PHP_SM\0"]] });
  const sibling = await actor.hold();
  await actor.kill();
  assertEquals(column(await clean(box, sibling), "outcome"), ["kept"]);
});

test("an operand that matches nothing is noted, and a bad one stops the run", async (box) => {
  const id = await box.orphan();
  const { json, err } = await box.ok(...PLAN, "--yes", "--json", 99, "posix:x*");
  assertEquals([json.segments, json.unmatchedOperands], [[], ["99", "posix:x*"]]);
  assertMatch(err, /Nothing matches "99".*\n.*Nothing matches "posix:x\*"/);
  const refusals = [
    [[""], /Bad segment/],
    [["job-*"], /posix:NAME/],
    [["0x0"], /give ids/],
    [["./dump.bin"], /live segment/],
    [["--all-namespaces"], /--target PID/],
    [["--family", "posix"], /drop --family/],
    [["-n"], /--yes with --dry-run/],
  ];
  for (const [words, message] of refusals) {
    assertFails(await box.run(...PLAN, "--yes", id, words), 2, message);
  }
  assertMatch((await box.ok(...PLAN, "-n", id)).out, /Would remove 1 segment/);
  assertEquals(box.ids(), [id]);
});

test("no hint suggests --name, and a run says when it goes beyond it", async (box) => {
  await box.orphan();
  for (const name of ["job-1", "jack-0-1"]) leaveFile(name);
  for (const words of [[...PLAN, "-A"], ["inspect", "posix:job-1", "posix:jack-0-1"]]) {
    const { out, err } = await box.ok(...words);
    assertNotMatch(out + err, /--name/);
  }
  const named = [...PLAN, "-A", "--name", "job-*"];
  assertMatch((await box.ok(...named)).err, /would also remove 1 segment.*clean 'posix:job-\*'/);
  assertEquals((await box.ok(...named, "posix:job-*")).err, "");
  assertMatch((await box.ok(...named, "--yes", "--json")).err, /also removed 1 segment/);
});

test("a narrow terminal cuts no name short", tool("script"), async (box) => {
  const names = [1, 2].map((end) => `${"long-name-".repeat(7)}${end}`);
  for (const name of names) leaveFile(name);
  for (const yes of ["", "--yes"]) {
    const line = `stty cols 80; shmscope ${PLAN.join(" ")} -A --scratch 'long*' ${yes}`;
    const { out } = await box.exec("script", "-qec", line, "/dev/null");
    for (const name of names) assert(out.includes(`posix:${name} `), out);
  }
});
