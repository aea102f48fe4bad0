// What we advise is safe, and works for the user who reads it.

import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { NOBODY } from "../support/sandbox.js";
import { assertFails, ROOT, test } from "../support/test.js";

const adviceOn = async (box, ...args) => (await box.ok(...args)).out.match(/^ {2}cleanup[^]*/m)[0];

test("inspect offers no removal that would fail, or that could do harm", ROOT, async (box) => {
  const orphan = await box.orphan({ mode: 0o666 });
  const kept = await (await box.actor()).create(4096);
  await box.shOk("echo data >/dev/shm/ring");
  for (const ref of [orphan, "posix:ring"]) {
    const advice = await adviceOn(box, NOBODY, "inspect", ref);
    assertMatch(advice, /you may not remove it: ask root\n$/);
  }
  assertNotMatch(await adviceOn(box, "inspect", kept), /\brm\b/);
});

test("the clean that inspect advises removes that object alone", ROOT, async (box) => {
  const [first, second] = [await box.orphan(), await box.orphan()];
  await box.shOk("cd /dev/shm; touch ring 'a b' 'a*' other");
  for (const ref of [first, "posix:ring", "posix:a%2A"]) {
    const [, command] = /"(shmscope clean .*)" plans/.exec(await adviceOn(box, "inspect", ref));
    await box.shOk(`${command} --older-than 0 --yes`);
  }
  assertEquals([box.ids(), box.shm().sort()], [[second], ["a b", "other"]]);
});

test("the owner of an unreadable file is not told to become root", ROOT, async (box) => {
  await box.shOk("echo data >/dev/shm/mine; chmod 0 /dev/shm/mine", NOBODY);
  assertFails(await box.run(NOBODY, "cat", "posix:mine"), 4, /allow yourself with "chmod u\+r"$/m);
});
