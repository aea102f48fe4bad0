import { assert, assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { MiB } from "../kernel.js";
import { followGuide } from "./guide.js";
import { buildImage, IDLE, IMAGE, leak, startWorkload } from "./workload.js";

const PODMAN = ["podman", "--events-backend", "none", "--storage-driver", "vfs"];
/** The guest's own programs, so that no image is needed. */
const PROGRAMS = ["usr", "opt"].flatMap((name) => ["--volume", `/${name}:/${name}:ro`]);

async function startContainer(scene, name) {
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
  assertEquals(largest.find(({ ref }) => ref === "posix:cache").target, pid);
  assertMatch((await scene.exec("shmscope", "list", "-A")).err, /is full.*usage --target/);

  const inside = await scene.ok(PODMAN, "exec", "webcache", "/usr/local/bin/shmscope", "usage");
  assertMatch(inside, /^Shared memory in this container: 9(\.\d+)? MiB, with memory limit 512 MiB/);
  assertMatch(inside, /^\/dev\/shm\/cache +8 MiB +actor\[1\]$/m);
});

let loading;
/** Runs Podman, once it has the image. */
async function podman(scene, ...words) {
  loading ??= buildImage(scene).then((path) => scene.ok(PODMAN, "load", "--input", path));
  await loading;
  return await scene.ok(PODMAN, ...words);
}

const RUN = ["run", "--detach", "--ulimit", "host", "--stop-timeout", 0];

check("the guide works for a podman pod with a sidecar", async (scene) => {
  await podman(scene, "pod", "create", "--name", "shop", "--network", "none");
  scene.defer(() => podman(scene, "pod", "rm", "--force", "--time", 0, "shop"));
  const inPod = (...words) => podman(scene, RUN, "--pod", "shop", ...words);
  await inPod("--name", "sidecar", IMAGE, IDLE);
  const pid = await startWorkload(
    leak(48),
    (command) => inPod("--name", "app", "--memory", "64m", IMAGE, command),
  );
  await followGuide(scene, { name: "app", pid, memory: 48, charged: 48, limit: 64 });
});

/** As systemd does, it moves its first process aside and gives a service a cgroup. */
const NESTED = `
  cd /sys/fs/cgroup; [ -e cgroup.controllers ] || cd memory
  mkdir -p init.scope system.slice/db.service; echo $$ >init.scope/cgroup.procs
  for parent in . system.slice; do [ ! -e memory.max ] || echo +memory >$parent/cgroup.subtree_control; done
  (echo 0 >system.slice/db.service/cgroup.procs; ${leak(7)}); ${leak(1)}`;

check("the guide works for a container with cgroups of its own", async (scene) => {
  const flags = ["--name", "machine", "--network", "none", "--privileged", "--memory", "32m"];
  const pid = await startWorkload(
    NESTED,
    (command) => podman(scene, RUN, flags, IMAGE, command),
  );
  scene.defer(() => podman(scene, "rm", "--force", "machine"));
  assert(Deno.readTextFileSync(`/proc/${pid}/cgroup`).includes("/init.scope\n"));
  await followGuide(scene, { name: "machine", pid, memory: 8, charged: 8, limit: 32 });
});
