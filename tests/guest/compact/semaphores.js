// The layout of struct semid_ds differs between x86-64 and arm64.

import { assertEquals } from "@std/assert";
import { check } from "../checks.js";

check("a semaphore set reads the same by semctl as in the table, and can go", async (scene) => {
  await scene.ok("caller", "semget", "81", "3", String(0o1640));
  const ours = async (...args) =>
    (await scene.json("shmscope", ...args)).semaphores.filter(({ key }) => key === "0x00000051")
      .map(({ ref, count, mode, otime, ctime }) => ({ ref, count, mode, otime, ctime }));
  const [listed] = await ours("semaphores");
  assertEquals([listed.count, listed.mode], [3, "0640"]);
  assertEquals(await ours("inspect", listed.ref), [listed]);
  await scene.ok("shmscope", "rm", listed.ref);
  assertEquals(await ours("semaphores"), []);
});
