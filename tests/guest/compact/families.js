import { assert, assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { MiB, PAGE, shmem } from "../kernel.js";
import { byRef } from "../scene.js";
import { assertImage, sparse, SPARSE_MEMORY } from "./sparse.js";

const SHM_RDONLY = 0o10000;

check("holders are found without PROCMAP_QUERY", async (scene) => {
  const [major, minor] = Deno.osRelease().split(".").map(Number);
  assert(major * 1000 + minor < 6011, "this kernel has PROCMAP_QUERY");
  const [writer, reader, other] = [scene.actor(), scene.actor(), scene.actor()];
  const shared = await writer.hold({ size: 4 * PAGE });
  // This splits the attachment into two lines of maps.
  await writer.tell("protect", PAGE);
  await reader.tell("attach", shared, SHM_RDONLY);
  const own = await other.hold();
  const found = byRef((await scene.json("shmscope", "list")).segments);
  const holders = (id) => found[id].holders.map(({ pid, writable }) => [pid, writable]);
  assertEquals(holders(shared), [[writer.pid, true], [reader.pid, false]]);
  assertEquals(holders(own), [[other.pid, true]]);
  assertEquals([found[shared].holdersComplete, found[own].holdersComplete], [true, true]);
});

function anonymousInode(pid) {
  return /(\d+) +\/dev\/zero/.exec(Deno.readTextFileSync(`/proc/${pid}/maps`))[1];
}

check("each family is listed with its holder, and read with no allocation", async (scene) => {
  const [named, unlinked, memfd, anon] = Array.from({ length: 4 }, () => scene.actor());
  await named.holdFile("open", "/dev/shm/named", sparse("named"));
  const lost = await unlinked.holdFile("open", "/dev/shm/lost", sparse("lost"));
  await unlinked.tell("close");
  Deno.removeSync("/dev/shm/lost");
  const inode = await memfd.holdFile("memfd", "pool", sparse("pool"));
  await memfd.tell("unmap", sparse().size);
  await anon.tell("anon", sparse().size);
  await anon.write(sparse("anon").data);
  const expected = {
    "posix:named": ["named", "attached", named],
    [`posix:@${lost}`]: ["lost", "pending", unlinked],
    [`memfd:${inode}`]: ["pool", "attached", memfd],
    [`anon:${anonymousInode(anon.pid)}`]: ["anon", "attached", anon],
  };
  const before = shmem();

  const found = byRef((await scene.json("shmscope", "list", "-A")).segments);
  const dumps = byRef((await scene.json("shmscope", "dump", "--all", "-A", "-o", "case")).dumps);
  assertEquals(Object.keys(found).sort(), Object.keys(expected).sort());
  for (const [ref, [mark, state, holder]] of Object.entries(expected)) {
    const { size, rss, holders } = found[ref];
    assertEquals(
      [ref, found[ref].state, size, rss, holders.map(({ pid }) => pid)],
      [ref, state, sparse().size, SPARSE_MEMORY, [holder.pid]],
    );
    assertImage(scene.read(dumps[ref].image), sparse(mark));
  }
  assertEquals(shmem(), before);
});

check("usage accounts for all of Shmem, to the page", async (scene) => {
  const before = shmem();
  const actor = scene.actor();
  const fill = (pages) => actor.tell("fill", pages * PAGE);
  // Powers of two, so that no wrong sum can come out right.
  const id = await actor.hold({ size: MiB });
  await fill(1);
  await scene.actor().tell("attach", id, 0);
  await actor.holdFile("open", "/dev/shm/named", { size: MiB });
  await fill(2);
  await actor.holdFile("open", "/dev/shm/lost", { size: MiB });
  await fill(4);
  Deno.removeSync("/dev/shm/lost");
  await actor.holdFile("memfd", "pool", { size: MiB });
  await fill(8);
  await actor.tell("anon", MiB);
  await fill(16);
  Deno.writeFileSync("/run/ballast", new Uint8Array(32 * PAGE));
  scene.defer(() => Deno.removeSync("/run/ballast"));
  assertEquals(shmem(), before + 63 * PAGE);

  const { total, families, unattributed, mounts } = await scene.json("shmscope", "usage");
  assertEquals({ total, families, unattributed }, {
    total: before + 63 * PAGE,
    families: {
      sysv: PAGE,
      posix: 6 * PAGE,
      memfd: 8 * PAGE,
      anon: 16 * PAGE,
      // Earlier looks have left their records in /run.
      tmpfs: before + 32 * PAGE,
    },
    unattributed: 0,
  });
  const { used, unlinked } = mounts.find(({ path }) => path === "/dev/shm");
  assertEquals([used, unlinked], [6 * PAGE, 4 * PAGE]);
});
