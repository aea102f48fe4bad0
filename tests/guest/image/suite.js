// The image under Podman, started as docs/install.md says, and the tarball under busybox.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { VERSION } from "../../../lib/version.ts";
import { check, runChecks } from "../checks.js";
import { buildRoot, leak, startWorkload } from "../containers/workload.js";
import { MiB, PAGE } from "../kernel.js";
import { byRef, NOBODY } from "../scene.js";

const PACKAGES = "/opt/packages";

/** The guide's "podman run", up to the name of the image. */
function documentedCommand() {
  const guide = Deno.readTextFileSync("/opt/shmscope/install.md").replaceAll("\\\n", "");
  const [command] = /podman run .* localhost\/shmscope:VERSION/.exec(guide);
  return command.replace("VERSION", VERSION).split(/ +/);
}

let loading;
async function loadImage(scene) {
  await scene.ok("podman", "load", "--input", `${PACKAGES}/image.tar`);
  Deno.mkdirSync("/run/shmscope", { recursive: true });
}

async function imageCommand(scene) {
  loading ??= loadImage(scene);
  await loading;
  return documentedCommand();
}

check("the image lists its host's memory, with the holders' host pids", async (scene) => {
  // Not root's: Podman's monitor starts within the minute, and could pass for the creator's child.
  const orphan = await scene.orphan({}, [NOBODY, "actor"]);
  const shmscope = await imageCommand(scene);
  const holder = scene.actor();
  const id = await holder.hold({ data: [[0, "segment"]] });
  await holder.holdFile("open", "/dev/shm/ring", { data: [[0, "file"]] });
  const inode = await holder.holdFile("memfd", "buffer", { data: [[0, "memfd"]] });

  const segments = byRef((await scene.json(shmscope, "list", "-A")).segments);
  for (const ref of [id, "posix:ring", `memfd:${inode}`]) {
    const { holders, rss } = segments[ref];
    assertEquals([holders.map(({ pid }) => pid), rss], [[holder.pid], PAGE], String(ref));
  }
  assertEquals(segments[orphan].state, "orphan", segments[orphan].reason);
  assertEquals((await scene.json(shmscope, "usage")).families.sysv, PAGE);
});

check("the image searches with its own PCRE2, and the host learns of its look", async (scene) => {
  const shmscope = await imageCommand(scene);
  const id = await scene.orphan({ data: [[100, "order-1234"]] });
  const inspect = async () => (await scene.json("shmscope", "inspect", id)).segments[0];
  const before = await inspect();

  assertMatch(await scene.ok(shmscope, "search", "-P", String.raw`order-\d++`, id), /order-1234/);
  const after = await inspect();
  assert(after.lpid !== before.lpid, "the search must have attached the segment");
  assertEquals(after.beforeLook.lpid, before.lpid);
});

check("the image names a container, and gives its limit only if it can see it", async (scene) => {
  const shmscope = await imageCommand(scene);
  const pid = await startWorkload(leak(8), async (command) => {
    buildRoot(`${scene.dir}/root`);
    const flags = ["--detach", "--name", "trainer", "--memory", "64m", "--network", "none"];
    await scene.ok("podman", "run", flags, "--rootfs", `${scene.dir}/root`, command);
  });
  scene.defer(() => scene.ok("podman", "rm", "--force", "--time", 0, "trainer"));
  const rowOf = async (command) => {
    const { containers: [{ name, pid, limit }] } = await scene.json(command, "usage");
    return [name, pid, limit];
  };
  assertEquals(await rowOf(shmscope), ["trainer", pid, 64 * MiB]);

  const confined = shmscope.map((word) => word.replace("--cgroupns=host", "--cgroupns=private"))
    .toSpliced(2, 0, "--memory=900m");
  const { container } = await scene.json(confined, "usage", "--target", pid);
  assertEquals([container.name, container.limit, container.limitKind], [
    "trainer",
    null,
    "unknown",
  ]);
});

check("the tarball takes a dump that verifies, with only busybox to start it", async (scene) => {
  const shmscope = `${PACKAGES}/kit/bin/shmscope`;
  const id = await scene.actor().hold({ data: [[0, "evidence"]] });
  await scene.ok(shmscope, "dump", id, "-o", "case");
  await scene.ok(shmscope, "verify", "case");
  assertEquals(
    new TextDecoder().decode(scene.read(`case/shm-${id}.bin`).subarray(0, 8)),
    "evidence",
  );

  const script = 'echo "$SHMSCOPE_ID $(ulimit -Sn) [$DENO_NO_PACKAGE_JSON]"';
  const limited = ["prlimit", "--nofile=200:", shmscope];
  assertEquals(await scene.ok(limited, "attach", id, "--", "sh", "-c", script), `${id} 200 []\n`);
});

await runChecks();
