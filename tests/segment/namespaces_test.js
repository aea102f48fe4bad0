import { assertEquals, assertMatch } from "@std/assert";
import { NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { assertFails, ROOT, test } from "../support/test.js";

/** Two segments that are alike in id, key and size, here and in a container. */
async function twins(box) {
  const [ours, theirs] = [await box.actor(), await box.actor(["unshare", "--ipc", "--mount"])];
  await ours.hold({ key: 5, mode: 0o644, data: [[0, "ours"]] });
  await theirs.hold({ key: 5, mode: 0o644, data: [[0, "theirs"]] });
  return [ours, theirs];
}

test("--target works in that namespace, and writes files on our side", ROOT, async (box) => {
  const [ours, theirs] = await twins(box);
  await box.shOk(
    `mkdir case; nsenter -t ${theirs.pid} -m mount -t tmpfs tmpfs ${box.path("case")}`,
  );
  const there = (...args) => box.ok(...args, "--target", theirs.pid);
  assertEquals((await there("strings", 0)).out, "theirs\n");
  assertEquals((await there("list", "--json")).json.segments[0].holders.map((h) => h.pid), [
    theirs.pid,
  ]);
  assertEquals((await box.segment(0)).holders.map((h) => h.pid), [ours.pid]);
  await there("dump", 0, "-o", "case");
  assertEquals((await box.ok("strings", "case/shm-0.bin")).out, "theirs\n");
  const id = Number((await there("restore", "case/shm-0.bin", "--private")).out);
  await there("attach", id, "--background");
  await there("detach", id);
  await there("rm", id);
  assertEquals([(await there("list", "-q")).out, box.ids()], ["0\n", [0]]);
  assertFails(await box.run(NOBODY, "list", "--target", theirs.pid), 4, /run as root/);
});

test(
  "a process that brought a mapping from elsewhere never lends the wrong bytes",
  ROOT,
  async (box) => {
    const traveller = await box.actor();
    await traveller.hold({ key: 5, data: [[0, "left behind"]] });
    await traveller.leaveNamespace();
    const resident = await box.actor(["nsenter", "--ipc", "--target", traveller.pid]);
    await resident.hold({ key: 5, data: [[0, "resident"]] });
    assertEquals((await box.ok("strings", 0, "--target", traveller.pid)).out, "resident\n");
    assertEquals((await box.ok("strings", 0)).out, "left behind\n");
  },
);

test("clean works on a /dev/shm where the host's root has no uid", ROOT, async (box) => {
  const first = box.start(
    "unshare",
    "--user",
    "--mount",
    "--ipc",
    "sh",
    "-c",
    "echo; exec sleep 600",
  );
  await first.line();
  await box.shOk(
    `for map in uid_map gid_map; do echo 0 100000 65536 >/proc/${first.pid}/$map; done`,
  );
  const inside = ["nsenter", "--user", "--mount", "--target", first.pid];
  await box.shOk(
    `mount -t tmpfs shm /dev/shm; cd /dev/shm; echo x | tee job-1 job-2 held >/dev/null
    chown 1000:1000 job-2; mv held .shmscope-aside=job-held`,
    inside,
  );
  await box.start(
    inside,
    "sh",
    "-c",
    "exec 3</dev/shm/.shmscope-aside=job-held; echo; exec sleep 600",
  ).line();
  await box.ok(
    "clean",
    "--family",
    "posix",
    "--scratch",
    "job-*",
    "--older-than",
    0,
    "--yes",
    "--target",
    first.pid,
  );
  assertEquals((await box.shOk("ls -A /dev/shm", inside)).lines, ["job-held"]);
});

const CONTAINER = "c0ffee".padEnd(64, "1");

/** Only these processes and mounts are in sight, so that no other namespace is ever entered. */
const WORLD = `
  findmnt -rnt nsfs -o TARGET | xargs -r umount -l || true
  fill() { shmscope poke "$(shmscope create 4K --mode 644)" --text "$1" --write &>/dev/null; }
  export -f fill
  fill host
  touch pod; unshare --ipc=pod bash -c 'fill dead-pod'
  mkfifo ready; unshare --ipc bash -c 'fill container; echo >ready; exec sleep 60' &>/dev/null &
  read -r <ready
  echo 0::/docker/${CONTAINER} >cgroup; mount --bind cgroup /proc/$!/cgroup`;

test(
  "--all-namespaces covers live and bind-mounted ones, and keeps them apart",
  ROOT,
  async (box) => {
    const script = `${WORLD}
    shmscope list --all-namespaces --json >list.json
    shmscope metrics --all-namespaces >metrics
    shmscope dump --all --all-namespaces -o case >/dev/null
    shmscope verify case >/dev/null`;
    await box.shOk(script, NEW_PIDS);
    const { namespaces, segments } = JSON.parse(box.read("list.json"));
    assertEquals(namespaces.map(({ pid, mount }) => [pid !== null, mount]), [
      [true, null],
      [true, null],
      [false, box.path("pod")],
    ]);
    assertEquals(
      segments.map((s) => [s.namespace, s.id]),
      namespaces.map(({ inode }) => [inode, 0]),
    );
    const texts = namespaces.map(({ inode }) => box.read(`case/shm-${inode}-0.bin`).split("\0")[0]);
    assertEquals(texts, ["host", "container", "dead-pod"]);
    assertEquals(segments[1].container, CONTAINER);
    assertMatch(box.read("metrics"), new RegExp(`container_id="${CONTAINER}"`));
    assertEquals(box.read("metrics").match(/^shmscope_shmmni_used.* 1$/gm).length, 3);
  },
);

test("namespaces that cannot be entered are named", ROOT, async (box) => {
  const script = `${WORLD}; ${NOBODY.join(" ")} shmscope list --all-namespaces --json`;
  const { code, err, json } = await box.sh(script, NEW_PIDS);
  assertEquals([code, json.segments.length], [4, 1]);
  assertMatch(err, /Cannot enter IPC namespace \d+: run as root.*mounted at .*pod/);
});
