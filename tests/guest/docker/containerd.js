import { assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { cleanVolume, findContainer, followGuide } from "../containers/guide.js";
import { buildImage, IDLE, IMAGE, leak, startWorkload } from "../containers/workload.js";
import { MiB } from "../kernel.js";
import { startPod } from "./cri.js";
import { startContainerd } from "./daemon.js";

const UID = "0f1e2d3c-1111-2222-3333-444455556666";
const VOLUME = `/var/lib/kubelet/pods/${UID}/volumes/kubernetes.io~empty-dir/shm`;
const CTR = ["ctr", "--namespace", "k8s.io"];

async function startWithImage(scene) {
  await startContainerd(scene, IMAGE);
  await scene.ok(CTR, "images", "import", "--snapshotter", "native", await buildImage(scene));
}

check("the guide works for a container that ctr runs", async (scene) => {
  await startWithImage(scene);
  const flags = ["--detach", "--null-io", "--snapshotter", "native", "--memory-limit", 64 * MiB];
  const pid = await startWorkload(
    leak(48),
    (command) => scene.ok(CTR, "run", flags, IMAGE, "trainer", command),
  );
  scene.defer(() => scene.ok(CTR, "tasks", "delete", "--force", "trainer"));
  await followGuide(scene, { name: "trainer", pid, memory: 48, charged: 48, limit: 64 });
});

/** Does the kubelet's part: the volume, the directory for logs, and the node's limit. */
async function prepareNode(scene) {
  await scene.ok("busybox", "mkdir", "-p", VOLUME, `/var/log/pods/shop_web-0_${UID}`);
  await scene.ok("busybox", "touch", "/etc/hosts", "/etc/resolv.conf");
  await scene.ok("mount", "-t", "tmpfs", "tmpfs", VOLUME);
  scene.defer(() => scene.ok("umount", VOLUME));
  await scene.ok(
    "sh",
    "-ec",
    `cd /sys/fs/cgroup
    if [ -d memory ]; then mkdir memory/kubepods; echo 1500M >memory/kubepods/memory.limit_in_bytes
    else echo +memory >cgroup.subtree_control; mkdir kubepods; echo 1500M >kubepods/memory.max; fi`,
  );
}

check("the guide works for a containerd pod with an emptyDir and a sidecar", async (scene) => {
  await prepareNode(scene);
  await startWithImage(scene);
  const cgroup = `/kubepods/burstable/pod${UID}`;
  const pod = await startPod(scene, { name: "web-0", namespace: "shop", uid: UID, cgroup });
  await pod.start("sidecar", { image: IMAGE, command: IDLE });
  const app = { image: IMAGE, mounts: { "/dev/shm": VOLUME }, limit: 64 * MiB };
  let removeApp;
  const startApp = (script) =>
    startWorkload(
      script,
      async (command) => removeApp = await pod.start("app", { ...app, command }),
    );

  const expected = { name: "shop/web-0", memory: 48, charged: 48, limit: 64 };
  const pid = await startApp(leak(48));
  const { namespaces } = await scene.json("shmscope", "list", "--all-namespaces");
  assertEquals(namespaces[1].pid, pid);
  await followGuide(scene, { ...expected, pid });

  // The volume outlives the container that filled it.
  await removeApp();
  await startApp(leak(48));
  await removeApp();
  await findContainer(scene, { ...expected, pid: await startApp("true"), charged: 0 });
  await removeApp();
  await cleanVolume(scene, VOLUME);
});
