import { assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { ids, PAGE, shmNames } from "../kernel.js";

const CONTAINER = "c0ffee42".repeat(8);

/** An actor under crun, with the namespaces, /dev/shm and cgroup that Podman would ask for. */
async function startContainer(scene) {
  Deno.mkdirSync(`${scene.dir}/root`);
  Deno.copyFileSync("/usr/local/bin/actor", `${scene.dir}/root/actor`);
  const config = {
    ociVersion: "1.0.2",
    root: { path: "root" },
    process: { args: ["/actor"], cwd: "/", user: { uid: 0, gid: 0 }, env: ["HOME=/"] },
    mounts: [
      { destination: "/proc", type: "proc", source: "proc" },
      { destination: "/dev", type: "tmpfs", source: "tmpfs" },
      { destination: "/dev/shm", type: "tmpfs", source: "shm", options: ["size=65536k"] },
    ],
    linux: {
      cgroupsPath: `/machine.slice/libpod-${CONTAINER}.scope`,
      namespaces: ["pid", "ipc", "mount", "uts", "network", "cgroup"].map((type) => ({ type })),
    },
  };
  Deno.writeTextFileSync(`${scene.dir}/config.json`, JSON.stringify(config));
  const actor = scene.actor(["crun", "run", CONTAINER]);
  assertEquals(await actor.tell("pid"), 1);
  return { ...actor, pid: JSON.parse(await scene.ok("crun", "state", CONTAINER)).pid };
}

/** The same id and the same name on both sides, with different bytes. */
async function twins(scene) {
  const [inside, outside] = [await startContainer(scene), scene.actor()];
  Deno.writeTextFileSync("/proc/sys/kernel/shm_next_id", "0");
  for (const [actor, text] of [[inside, "inside"], [outside, "outside"]]) {
    assertEquals(await actor.hold({ data: [[0, `${text}-sysv`]] }), 0);
    await actor.holdFile("open", "/dev/shm/twin", { data: [[0, `${text}-posix`]] });
  }
  return { inside, outside };
}

check("--all-namespaces and usage see into a crun container, and label it", async (scene) => {
  const { inside, outside } = await twins(scene);
  const { segments } = await scene.json("shmscope", "list", "-A", "--all-namespaces");
  const seen = segments.filter(({ family }) => family === "sysv" || family === "posix")
    .map(({ ref, container, holders }) => [ref, container, holders.map(({ pid }) => pid)]);
  assertEquals(
    new Set(seen.map((one) => JSON.stringify(one))),
    new Set(["0", "posix:twin"].flatMap((ref) => [
      JSON.stringify([ref, null, [outside.pid]]),
      JSON.stringify([ref, CONTAINER, [inside.pid]]),
    ])),
  );
  const { families, mounts } = await scene.json("shmscope", "usage");
  assertEquals([families.sysv, families.posix], [2 * PAGE, 2 * PAGE]);
  const { path, size, used } = mounts.find((m) => m.target === inside.pid && m.family === "posix");
  assertEquals([path, size, used], ["/dev/shm", 65536 * 1024, PAGE]);
});

check("--target reads and cleans a container's own memory, and not the host's", async (scene) => {
  const { inside } = await twins(scene);
  const target = ["--target", inside.pid];
  const text = (ref) => scene.ok("shmscope", "peek", ref, "--type", "cstring", "--json", target);
  assertEquals(JSON.parse(await text(0)).values, ["inside-sysv"]);
  assertEquals(JSON.parse(await text("posix:twin")).values, ["inside-posix"]);

  const leaked = await scene.orphan({}, ["crun", "exec", CONTAINER, "/actor"]);
  const hostOrphan = await scene.orphan();
  const theirs = `/proc/${inside.pid}/root/dev/shm`;
  for (const top of ["/dev/shm", theirs]) Deno.writeTextFileSync(`${top}/job`, "x");
  const flags = ["--family", "sysv,posix", "--name", "job", "--older-than", 0, "--yes"];
  const { segments } = await scene.json("shmscope", "clean", flags, target);
  const removed = segments.filter(({ outcome }) => outcome === "removed").map(({ ref }) => ref);
  assertEquals(removed, [String(leaked), "posix:job"]);
  const enter = ["nsenter", "--ipc", "--target", inside.pid];
  const left = await scene.ok(enter, "busybox", "cat", "/proc/sysvipc/shm");
  assertEquals(left.trim().split("\n").slice(1).map((line) => line.trim().split(/ +/)[1]), ["0"]);
  assertEquals(Array.from(Deno.readDirSync(theirs), ({ name }) => name), ["twin"]);
  assertEquals([ids(), shmNames()], [[0, hostOrphan], ["job", "twin"]]);
});
