import { assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { ids, remove, row } from "../kernel.js";
import { byRef } from "../scene.js";
import { assertImage, sparse, SPARSE_MEMORY } from "./sparse.js";

/** A segment's bytes, by way of a holder. */
async function contentsOf(scene, id) {
  const holder = scene.actor();
  await holder.tell("attach", id, 0);
  const [range] = /^\S+(?= .*SYSV)/m.exec(Deno.readTextFileSync(`/proc/${holder.pid}/maps`));
  return Deno.readFileSync(`/proc/${holder.pid}/map_files/${range}`);
}

check("a compressed dump verifies, and is restored with its id and holes", async (scene) => {
  const id = await scene.orphan({ ...sparse(), key: 0x1234, flags: 0o640 });
  const { dumps: [dump] } = await scene.json("shmscope", "dump", id, "-o", "case", "--compress");
  assertEquals((await scene.json("shmscope", "verify", "case")).ok, true);
  remove(id);
  assertEquals(await scene.ok("shmscope", "restore", dump.image, "--same-id"), `${id}\n`);
  const { key, perms, rss } = row(id);
  assertEquals({ key, perms, rss }, { key: 0x1234, perms: 640, rss: SPARSE_MEMORY });
  assertImage(await contentsOf(scene, id), sparse());
});

check("a dump's hash is sha256sum's, and verify sees one changed byte", async (scene) => {
  const id = await scene.actor().hold(sparse());
  const { dumps: [dump] } = await scene.json("shmscope", "dump", id, "-o", "case");
  const sum = await scene.ok("busybox", "sha256sum", dump.image);
  assertEquals(dump.sha256, sum.split(" ")[0]);
  const bytes = scene.read(dump.image);
  bytes[1] ^= 1;
  Deno.writeFileSync(`${scene.dir}/${dump.image}`, bytes);
  const { code, out } = await scene.exec("shmscope", "verify", "case", "--json");
  const failed = JSON.parse(out).files.filter(({ status }) => status !== "ok");
  assertEquals([code, failed.map(({ file }) => `case/${file}`)], [1, [dump.image]]);
});

check("clean removes an orphan, and spares what is held or has a living creator", async (scene) => {
  const orphan = await scene.orphan(sparse());
  const held = await scene.actor().hold();
  const creator = scene.actor();
  const idle = await creator.hold();
  await creator.tell("detach");
  const found = byRef((await scene.json("shmscope", "clean", "--yes", "--older-than", 0)).segments);
  assertEquals(new Set(ids()), new Set([held, idle]));
  assertEquals([found[orphan].outcome, found[orphan].basis], ["removed", "presumed"]);
});
