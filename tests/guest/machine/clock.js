import { assert, assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { ids, shmNames, sysctl } from "../kernel.js";
import { byRef, until } from "../scene.js";
import { HOUR, stepClock } from "./step.js";

const CLEAN = ["shmscope", "clean", "--family", "sysv,posix", "--yes", "--older-than", 0];
const LATER_PROC = ["unshare", "--mount", "--mount-proc"];
const PYTHON_OWNER = `
from multiprocessing import shared_memory
block = shared_memory.SharedMemory(create=True, size=4096)
block.buf[:4] = b"kept"
block.close()
input(); print(block.name, flush=True)
input(); again = shared_memory.SharedMemory(block.name)
print(bytes(again.buf[:4]).decode(), flush=True)
again.close(); again.unlink()
`;

async function idleSegment(scene) {
  const creator = scene.actor();
  const id = await creator.hold({ data: [[0, "needed"]] });
  await creator.tell("detach");
  return { creator, id };
}

/** With `others` started before the fork, only its start time ties the daemon to its creator. */
async function daemonWithLeak(scene, others) {
  const { creator, id } = await idleSegment(scene);
  for (let i = 0; i < others; i++) await scene.ok("busybox", "true");
  await creator.tell("daemon");
  return { daemon: creator, id, leak: await scene.orphan() };
}

/** The creator is called alive, and only a true leak beside its segment goes. */
async function assertSurvives(scene, seconds, prefix = []) {
  const { id } = await idleSegment(scene);
  await scene.orphan();
  await stepClock(scene, seconds);
  const found = byRef((await scene.json(prefix, CLEAN)).segments);
  assertEquals([found[id].creator.status, ids()], ["alive", [id]]);
}

/** How long after the start of the first process /proc was mounted. */
function mountDelay() {
  const uptime = parseFloat(Deno.readTextFileSync("/proc/uptime"));
  const started = Deno.readTextFileSync("/proc/1/stat").split(" ")[21] / 100;
  return (Deno.statSync("/proc").ctime - Date.now()) / 1000 + uptime - started;
}

check("with a steady clock, a pid that was really reused is called so", async (scene) => {
  const id = await scene.orphan();
  const { segments: [{ cpid, ctime }] } = await scene.json("shmscope", "list");
  // A step of up to a minute cannot be ruled out.
  await until(() => Date.now() - Date.parse(ctime) > 64_000, "the segment to age");
  await until(async () => {
    sysctl("kernel.ns_last_pid", cpid - 1);
    const stranger = scene.actor();
    return await stranger.tell("pid") === cpid || void await stranger.end();
  }, "the pid to be given again");
  sysctl("kernel.ns_last_pid", cpid + 1000);
  const found = byRef((await scene.json(CLEAN)).segments);
  assertEquals([found[id].creator.status, ids()], ["reused", []]);
});

check("after a clock step, a living creator keeps its segment", (scene) => {
  return assertSurvives(scene, HOUR);
});

check("after a clock step, it does so under a /proc that was mounted later", (scene) => {
  return assertSurvives(scene, HOUR, LATER_PROC);
});

check("after a clock step as long as the boot took, it does so too", (scene) => {
  // Such a step makes /proc look as if it had been mounted at once, with no step since.
  assert(mountDelay() > 2, "the guest booted too quickly for this");
  return assertSurvives(scene, mountDelay());
});

const DAEMONS = {
  "": { others: 0 },
  " on a busy machine": {},
  " under a /proc that was mounted later": { prefix: LATER_PROC },
};

for (const [where, { others = 20, prefix = [] }] of Object.entries(DAEMONS)) {
  check(`after a clock step, a forked daemon keeps its segment${where}`, async (scene) => {
    const { daemon, id } = await daemonWithLeak(scene, others);
    await stepClock(scene, HOUR);
    const found = byRef((await scene.json(prefix, CLEAN)).segments);
    assertEquals([found[id].creator.status, ids()], ["gone", [id]]);
    await daemon.tell("attach", id, 0);
  });
}

check("after a clock step back, a forked daemon's segment is no orphan", async (scene) => {
  const { id, leak } = await daemonWithLeak(scene, 20);
  await stepClock(scene, -HOUR);
  const found = byRef((await scene.json("shmscope", "list")).segments);
  assertEquals([found[id].state, found[leak].state], ["idle", "orphan"]);
});

check("after a clock step, a living Python keeps its unheld file", async (scene) => {
  const python = scene.start("python3", "-c", PYTHON_OWNER);
  const name = await python.ask();
  await stepClock(scene, HOUR);
  const { holders, program } = byRef((await scene.json(CLEAN)).segments)[`posix:${name}`];
  assertEquals([holders, program, shmNames()], [[], "python", [name]]);
  assertEquals(await python.ask(), "kept");

  // With no Python left, the same command does take such a file.
  await python.end();
  Deno.writeTextFileSync(`/dev/shm/${name}`, "leaked", { mode: 0o600 });
  await scene.json(CLEAN);
  assertEquals(shmNames(), []);
});
