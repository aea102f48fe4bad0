import { assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { PAGE, shmNames } from "../kernel.js";
import { byRef, until } from "../scene.js";

check("a look breaks no lease", async (scene) => {
  const owner = scene.actor();
  await owner.tell("open", "/dev/shm/leased", PAGE);
  await owner.tell("lease");
  const { segments } = await scene.json("shmscope", "list", "-A");
  assertEquals(segments.map(({ ref }) => ref), ["posix:leased"]);
  const { code, err } = await scene.exec("shmscope", "hexdump", "posix:leased");
  assertEquals(code, 5, err);
  assertMatch(err, /lease/);
  assertEquals(await owner.tell("breaks"), 0);

  // The plain way does break it, and the owner can tell.
  const plain = scene.exec("busybox", "cat", "/dev/shm/leased");
  await until(() => owner.tell("breaks"), "the lease to break");
  await owner.end();
  await plain;
});

check(
  "clean removes an unheld file, and its lease sees a holder that /proc hides",
  async (scene) => {
    const actor = scene.actor();
    await actor.tell("open", "/dev/shm/job-in-flight", PAGE);
    await actor.tell("send");
    await actor.holdFile("open", "/dev/shm/job-mapped");
    await actor.tell("close");
    for (const name of ["job-leaked", "unvouched"]) Deno.writeTextFileSync(`/dev/shm/${name}`, "x");

    const flags = ["--family", "posix", "--name", "job-*", "--older-than", 0, "--yes"];
    const found = byRef((await scene.json("shmscope", "clean", flags)).segments);
    assertEquals(shmNames(), ["job-in-flight", "job-mapped", "unvouched"]);
    assertEquals(found["posix:job-leaked"].outcome, "removed");
    assertEquals(found["posix:job-in-flight"].holders, []);
  },
);
