import { until } from "../scene.js";

/** Runs a daemon until the check ends, and waits until the `probe` command succeeds. */
export async function startDaemon(scene, command, probe) {
  const log = `${scene.dir}/daemon.log`;
  const args = ["-c", `exec "$@" >${log} 2>&1`, "sh", ...command];
  const daemon = new Deno.Command("sh", { args, stdin: "null" }).spawn();
  let hasEnded = false;
  const ended = daemon.status.then(() => hasEnded = true);
  scene.defer(() => {
    if (!hasEnded) daemon.kill();
    return ended;
  });
  await until(async () => {
    if (hasEnded) {
      throw new Error(`${command[0]} ended: ${Deno.readTextFileSync(log).slice(-2000)}`);
    }
    return (await scene.exec(probe)).code === 0;
  }, command[0]);
}

/** containerd, with the settings that suit a guest that has no network and no overlayfs. */
export async function startContainerd(scene, sandboxImage) {
  const config = `${scene.dir}/containerd.toml`;
  Deno.writeTextFileSync(
    config,
    `version = 2
    [plugins."io.containerd.grpc.v1.cri"]
    sandbox_image = "${sandboxImage}"
    containerd.snapshotter = "native"`,
  );
  await scene.ok("busybox", "ip", "link", "set", "lo", "up");
  await startDaemon(scene, ["containerd", "--config", config], ["ctr", "version"]);
}
