import { assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { MiB, row } from "../kernel.js";
import { sparse, SPARSE_MEMORY } from "./sparse.js";

check("search -P finds a match among holes", async (scene) => {
  const id = await scene.actor().hold(sparse());
  const { offset, length } = await scene.json("shmscope", "search", "-P", "(?i)TOKEN=\\K\\w+", id);
  assertEquals([offset, length], [MiB + 100 + "token=".length, "s3cret".length]);
  assertEquals(row(id).rss, SPARSE_MEMORY);
});

check("peek --struct reads what this machine's compiler laid out", async (scene) => {
  const actor = scene.actor();
  const id = await actor.hold();
  await actor.tell("record");
  const struct = ["--struct", "record", "--header", "/opt/guest/record.h"];
  assertEquals((await scene.json("shmscope", "peek", id, struct)).values, [{
    tag: "demo",
    count: "-5000000000",
    points: [{ x: 1, y: 0.5 }, { x: -2, y: 2.25 }],
    flags: 5,
    level: -9,
    small: Deno.build.arch === "aarch64" ? 200 : -56,
  }]);
});
