import { assertEquals } from "@std/assert";
import { GiB, NO_RESERVE } from "../support/sandbox.js";
import { assertFails, pick, test } from "../support/test.js";

async function startWatch(box, ...args) {
  const watch = box.start("shmscope", "watch", "--json", "--interval", "10ms", args);
  await watch.line("stderr");
  return { next: async () => JSON.parse(await watch.line()), status: watch.child.status };
}

test("watch tells a segment's life", async (box) => {
  const [creator, other] = [await box.actor(), await box.actor()];
  const watch = await startWatch(box, "--count", 7);
  const steps = [
    ["created", () => creator.create(1)],
    ["attached", () => creator.attach(0)],
    ["detached", () => creator.detach(0)],
    ["orphaned", () => creator.kill()],
    ["attached", () => other.attach(0)],
    ["marked", () => other.remove(0)],
    ["removed", () => other.detach(0)],
  ];
  for (const [event, cause] of steps) {
    await cause();
    assertEquals(pick(await watch.next(), "event", "id"), { event, id: 0 });
  }
  assertEquals((await watch.status).code, 0);
});

test("watch SEG gives old and new bytes within its range, until removal", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: GiB, flags: NO_RESERVE, data: [[4100, "a"]] });
  assertFails(await box.run("watch", id), 2, /16 MiB or less/);
  const watch = await startWatch(box, id, "-s", 4096, "-n", 64);
  await actor.write(id, 0, "outside");
  await actor.write(id, 4100, "b");
  assertEquals(pick(await watch.next(), "offset", "old", "new"), {
    offset: 4100,
    old: "61",
    new: "62",
  });
  await actor.remove(id);
  await actor.kill();
  assertEquals([(await watch.next()).event, (await watch.status).code], ["removed", 0]);
});

test("a quiet watch ends when its reader has gone", async (box) => {
  assertEquals((await box.sh("set -o pipefail; shmscope watch --interval 10ms | true")).code, 0);
});
