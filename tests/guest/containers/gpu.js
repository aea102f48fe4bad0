import { assert, assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { MiB } from "../kernel.js";

check("a GPU buffer is unattributed, and its process is named", async (scene) => {
  const actor = scene.actor();
  await actor.tell("gpu", 64 * MiB);
  await actor.tell("fill", 64 * MiB);
  const { unattributed, clues } = await scene.json("shmscope", "usage");
  assert(unattributed >= 63 * MiB, `${unattributed}`);
  assertEquals(clues.gpuUsers, [{ pid: actor.pid, command: "actor", drm: 1, dmaBuf: 1 }]);
  assertMatch(await scene.ok("shmscope", "usage"), /GPU buffers of actor\[\d+\][^]*--by cgroup/);
});
