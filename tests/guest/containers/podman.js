import { assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { MiB } from "../kernel.js";

const PODMAN = "podman --cgroup-manager cgroupfs --events-backend none --storage-driver vfs".split(
  " ",
);
/** The guest's own programs, so that no image is needed. */
const PROGRAMS = ["usr", "opt"].flatMap((name) => ["--volume", `/${name}:/${name}:ro`]);

async function startContainer(scene, name) {
  await scene.ok("busybox", "mount", "-t", "cgroup2", "none", "/sys/fs/cgroup");
  await scene.ok("sh", "-c", "busybox mkdir root && busybox ln -s usr/bin usr/lib usr/lib64 root/");
  const limits = ["--memory", "512m", "--shm-size", "8m", "--ulimit", "host"];
  const actor = scene.actor([
    PODMAN,
    ["run", "--rm", "--interactive", "--network", "none", "--name", name, limits, PROGRAMS],
    ["--rootfs", `${scene.dir}/root`, "/usr/local/bin/actor"],
  ].flat(2));
  assertEquals(await actor.tell("pid"), 1);
  return actor;
}

check("usage names a podman container, and leads with it from inside", async (scene) => {
  const actor = await startContainer(scene, "webcache");
  await actor.holdFile("open", "/dev/shm/cache", { size: 8 * MiB });
  await actor.tell("fill", 8 * MiB);
  await actor.hold({ size: MiB });
  await actor.tell("fill", MiB);
  Deno.writeFileSync("/dev/shm/of-the-host", new Uint8Array(32 * MiB));

  const { containers, largest } = await scene.json("shmscope", "usage", "--by", "container");
  const { name, memory, limit, pid } = containers[0];
  assertEquals([containers.length, name, limit], [1, "webcache", 512 * MiB]);
  assertEquals(Math.floor(memory / MiB), 9);
  assertEquals([largest[1].ref, largest[1].target], ["posix:cache", pid]);
  assertMatch((await scene.exec("shmscope", "list", "-A")).err, /is full.*usage --target/);

  const inside = await scene.ok(PODMAN, "exec", "webcache", "/usr/local/bin/shmscope", "usage");
  assertMatch(inside, /^Shared memory in this container: 9(\.\d+)? MiB, with memory limit 512 MiB/);
  assertMatch(inside, /^\/dev\/shm\/cache +8 MiB +actor\[1\]$/m);
});
