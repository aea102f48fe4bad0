import { assert } from "@std/assert";
import { check } from "../checks.js";
import { followGuide } from "../containers/guide.js";
import { buildImage, IDLE, IMAGE, leak, startWorkload } from "../containers/workload.js";
import { startContainerd, startDaemon } from "./daemon.js";

const DOCKERD = ["dockerd", "--storage-driver=vfs", "--bridge=none", "--iptables=false"];

async function startDocker(scene, ...flags) {
  await startContainerd(scene, IMAGE);
  await startDaemon(scene, [...DOCKERD, ...flags], ["docker", "version"]);
  await scene.ok("docker", "load", "--input", await buildImage(scene));
}

async function run(scene, name, ...words) {
  await scene.ok("docker", "run", "--detach", "--network", "none", "--name", name, ...words);
  scene.defer(() => scene.ok("docker", "rm", "--force", name));
}

check("the guide works for a Docker container that uses another's /dev/shm", async (scene) => {
  await startDocker(scene);
  await run(scene, "owner", "--ipc", "shareable", IMAGE, IDLE);
  const flags = ["--ipc", "container:owner", "--memory", "64m"];
  const pid = await startWorkload(
    leak(48),
    (command) => run(scene, "trainer", flags, IMAGE, command),
  );
  await followGuide(scene, { name: "trainer", pid, memory: 48, charged: 48, limit: 64 });
});

check("the guide works for Docker with userns-remap", async (scene) => {
  for (const file of ["subuid", "subgid"]) {
    Deno.writeTextFileSync(`/etc/${file}`, "nobody:100000:65536\nusers:100000:65536\n");
  }
  await startDocker(scene, "--userns-remap=nobody:users");
  const flags = ["--memory", "64m"];
  const pid = await startWorkload(
    leak(48),
    (command) => run(scene, "remapped", flags, IMAGE, command),
  );
  assert(Deno.statSync(`/proc/${pid}`).uid === 100000);
  await followGuide(scene, { name: "remapped", pid, memory: 48, charged: 48, limit: 64 });
});
