// What the checks run in containers: busybox, which leaks and then sleeps.

import { until } from "../scene.js";

export const IMAGE = "localhost/busybox:1";
export const IDLE = ["/bin/busybox", "sleep", "9000"];
const READY = ["/bin/busybox", "sleep", "7000"];

/** A script that leaves a file as a PyTorch worker would, with a pid that has ended. */
export function leak(mebibytes, directory = "/dev/shm") {
  const file = `${directory}/torch_$$_18518246_1`;
  return `/bin/busybox sh -c 'umask 077; dd if=/dev/zero of=${file} bs=1M count=${mebibytes}'`;
}

function findReady() {
  for (const { name } of Deno.readDirSync("/proc")) {
    try {
      if (Deno.readTextFileSync(`/proc/${name}/cmdline`) === `${READY.join("\0")}\0`) return +name;
    } catch {
      // It is no process, or has ended.
    }
  }
}

/** `start` runs the command that it is given in a container. Returns the host's pid for it. */
export async function startWorkload(script, start) {
  await start(["/bin/busybox", "sh", "-ec", `${script}\nexec ${READY.join(" ")}`]);
  return await until(findReady, "the container's script to finish");
}

export function buildRoot(directory) {
  Deno.mkdirSync(`${directory}/bin`, { recursive: true });
  Deno.copyFileSync("/bin/busybox", `${directory}/bin/busybox`);
}

/** Writes the image as `docker save` would, and returns its path. */
export async function buildImage(scene) {
  buildRoot(`${scene.dir}/layer`);
  await scene.ok("busybox", "tar", "-cf", "layer.tar", "-C", "layer", "bin");
  const [digest] = (await scene.ok("busybox", "sha256sum", "layer.tar")).split(" ");
  const files = {
    "config.json": {
      architecture: Deno.build.arch === "x86_64" ? "amd64" : "arm64",
      os: "linux",
      config: { Cmd: IDLE },
      rootfs: { type: "layers", diff_ids: [`sha256:${digest}`] },
    },
    "manifest.json": [{ Config: "config.json", RepoTags: [IMAGE], Layers: ["layer.tar"] }],
  };
  for (const [name, value] of Object.entries(files)) {
    Deno.writeTextFileSync(`${scene.dir}/${name}`, JSON.stringify(value));
  }
  await scene.ok("busybox", "tar", "-cf", "image.tar", "layer.tar", Object.keys(files));
  return `${scene.dir}/image.tar`;
}
