import { assertEquals, assertNotEquals } from "@std/assert";
import { check } from "../checks.js";
import { row } from "../kernel.js";
import { NOBODY } from "../scene.js";
import { assertImage, sparse, SPARSE_MEMORY } from "./sparse.js";

async function dumpBy(route, scene, id, prefix, ...flags) {
  assertEquals(row(id).rss, SPARSE_MEMORY);
  const { dumps: [dump] } = await scene.json(prefix, "shmscope", "dump", id, "-o", "case", flags);
  assertEquals(dump.route, route);
  assertImage(scene.read(dump.image), sparse());
  assertEquals(row(id).rss, SPARSE_MEMORY);
}

check("borrow reads a segment, allocating nothing and leaving no trace", async (scene) => {
  const id = await scene.actor().hold(sparse());
  const before = row(id);
  await dumpBy("borrow", scene, id, []);
  assertEquals(row(id), before);
});

check("attach-file reads an orphan, allocating nothing and keeping its past", async (scene) => {
  const id = await scene.orphan(sparse());
  const { lpid } = row(id);
  await dumpBy("attach-file", scene, id, []);
  assertNotEquals(row(id).lpid, lpid);
  const { segments: [segment] } = await scene.json("shmscope", "list");
  assertEquals([segment.beforeLook.lpid, segment.state], [lpid, "orphan"]);
});

check("attach-map reads for an unprivileged user, allocating nothing", async (scene) => {
  await dumpBy("attach-map", scene, await scene.orphan(sparse()), NOBODY);
});

check("dump --no-hash allocates no hole", async (scene) => {
  await dumpBy("borrow", scene, await scene.actor().hold(sparse()), [], "--no-hash");
});
