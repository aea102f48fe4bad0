import { assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { MiB, PAGE } from "../kernel.js";
import { until } from "../scene.js";

const TOP = "/sys/fs/cgroup";

/** Makes a cgroup, and returns the command that runs an actor in it. */
function cgroup(scene, name) {
  const parent = name.slice(0, name.lastIndexOf("/"));
  Deno.writeTextFileSync(`${TOP}${parent}/cgroup.subtree_control`, "+memory");
  Deno.mkdirSync(TOP + name);
  scene.defer(() => Deno.removeSync(TOP + name));
  return ["sh", "-c", `echo $$ >${TOP}${name}/cgroup.procs && exec actor`];
}

/** The kernel brings a cgroup's figures up to date every few seconds. */
function charged(name, bytes) {
  const stat = () => Deno.readTextFileSync(`${TOP}${name}/memory.stat`);
  return until(() => stat().includes(`\nshmem ${bytes}\n`), `${name} to be charged ${bytes}`);
}

check("cgroup v2 says who pays, and which cgroup leaked an orphan", async (scene) => {
  cgroup(scene, "/jobs");
  const leaker = scene.actor(cgroup(scene, "/jobs/leaker"));
  const server = scene.actor(cgroup(scene, "/jobs/server"));
  const id = await leaker.hold({ size: 4 * MiB });
  await leaker.tell("fill", 3 * MiB);
  await leaker.end();
  await server.holdFile("memfd", "pool", { size: MiB });
  await server.tell("fill", 5 * PAGE);
  await charged("/jobs", 3 * MiB + 5 * PAGE);

  const { cgroups } = await scene.json("shmscope", "usage", "--by", "cgroup");
  // The parent's figure includes theirs, and must not be counted again.
  assertEquals(
    cgroups.filter(({ name }) => name.startsWith("/jobs")).map((one) => [one.name, one.memory]),
    [["/jobs/leaker", 3 * MiB], ["/jobs/server", 5 * PAGE]],
  );
  const { segments: [orphan] } = await scene.json("shmscope", "inspect", id, "--contents");
  assertEquals([orphan.state, orphan.chargedTo], ["orphan", [{
    cgroup: "/jobs/leaker",
    share: 1,
  }]]);
});
