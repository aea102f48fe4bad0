import { assert, assertEquals, assertMatch } from "@std/assert";
import { POSTGRES, startPostgres } from "../support/postgres.js";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { MiB, NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";

const PAGE = 4096;
const MAKER = `
import mmap, os, sys, time
from multiprocessing import shared_memory
pages = lambda count: b"x" * (count * ${PAGE})
block = shared_memory.SharedMemory(create=True, size=1 << 20); block.buf[:3 * ${PAGE}] = pages(3)
lost = open("/dev/shm/lost", "wb", 0); lost.write(pages(5)); os.unlink("/dev/shm/lost")
open("/dev/shm/unheld", "wb", 0).write(pages(7)); os.link("/dev/shm/unheld", "/dev/shm/again")
os.write(os.memfd_create("m"), pages(11))
anon = mmap.mmap(-1, 1 << 20); anon[:14 * ${PAGE}] = pages(14)
open("scratch/file", "wb", 0).write(pages(17))
if os.fork(): print(os.getpid(), flush=True)
time.sleep(60)`;

test(
  "usage accounts to the page for what is made, in every namespace, and counts it once",
  ROOT,
  PYTHON,
  async (box) => {
    box.write("maker.py", MAKER);
    await box.shOk(
      `findmnt -rnt nsfs,tmpfs,devtmpfs -o TARGET | grep -v '^/dev\\(/shm\\)\\?$\\|^/tmp$' | xargs -r umount -l || true
    mount -t tmpfs shm /dev/shm; mkdir scratch; mount -t tmpfs -o size=0 tmpfs scratch; mkfifo ready
    shmscope usage --json >before.json
    ${PYTHON3} maker.py >ready 2>&1 & read -r <ready; echo $REPLY >pid
    shmscope poke $(shmscope create 1M) --text x --write &>/dev/null
    unshare --ipc --mount bash -c 'mount -t tmpfs shm /dev/shm; head -c ${
        19 * PAGE
      } /dev/zero >/dev/shm/theirs
      shmscope poke $(shmscope create 1M) --text x --write; echo >ready; exec sleep 60' &>/dev/null & until read -r <ready; do :; done
    shmscope usage --json >after.json; shmscope usage >text`,
      NEW_PIDS,
    );
    const [before, after] = ["before.json", "after.json"].map((name) => JSON.parse(box.read(name)));
    const grown = Object.entries(after.families).map((
      [family, bytes],
    ) => [family, (bytes - before.families[family]) / PAGE]);
    assertEquals(Object.fromEntries(grown), {
      sysv: 2,
      posix: 3 + 5 + 7 + 19,
      memfd: 11,
      anon: 14,
      tmpfs: 17,
    });
    const sum = (amounts) => amounts.reduce((a, b) => a + b, 0);
    assertEquals(
      sum(Object.values(after.families)) + after.unattributed - after.excess,
      after.total,
    );
    assertEquals(sum(after.processes.map(({ memory }) => memory)), (3 + 5 + 11 + 14) * PAGE);
    assertEquals(after.unheld - before.unheld, (2 + 7 + 17 + 19) * PAGE);
    const own = after.mounts.find(({ path, target }) => path === "/dev/shm" && target === null);
    assertEquals([own.used, own.unlinked, own.unlinkedHolders[0].pid], [
      15 * PAGE,
      5 * PAGE,
      Number(box.read("pid")),
    ]);
    assertMatch(
      box.read("text"),
      /theirs of pid \d+ +76 KiB +\(no process\)[^]*20 KiB of \/dev\/shm is in deleted files, held by python3/,
    );
    assertEquals([after.unseen, after.complete], [0, true]);
    assert(box.read("text").split("\n").length <= 24);
  },
);

test("usage gives PostgreSQL what the kernel says that it has", ROOT, POSTGRES, async (box) => {
  const { pid } = await startPostgres(
    box,
    NOBODY,
    "dynamic_shared_memory_type=posix",
    "autovacuum=off",
  );
  await box.shOk("sleep 1");
  const { lines } = await box.shOk(
    `grep -E ' rw-s ' /proc/${pid}/maps | while read -r range _; do stat -Lc %b /proc/${pid}/map_files/$range; done`,
  );
  const { holds } = (await box.ok("usage", "--json")).json.processes.find((process) =>
    process.pid === pid
  );
  assertEquals(holds, lines.reduce((sum, blocks) => sum + blocks * 512, 0));
  assert(holds > MiB);
});

test("a full /dev/shm is called out by usage, limits and metrics", tool("script"), async (box) => {
  await box.shOk("mount -nt tmpfs -o size=1M shm /dev/shm; head -c 1M /dev/zero >/dev/shm/all");
  for (const command of ["usage", "limits"]) {
    assertMatch((await box.ok(NEW_PIDS, command)).out, /^\/dev\/shm is full: .*ENOSPC.*\s+SIGBUS/m);
  }
  assertEquals((await box.ok("limits", "--json")).json.devShm.exhausted, true);
  assertMatch(
    (await box.ok("limits", "--bytes")).out,
    /\/dev\/shm +total size +1048576 +1048576 +exhausted/,
  );
  assertMatch((await box.ok("metrics")).out, /^shmscope_dev_shm_used_bytes\S* 1048576$/m);
  assertMatch(
    (await box.shOk("script -qec 'shmscope usage --by mount --color never' /dev/null")).out,
    /^\/dev\/shm +1 MiB +100% +█{10,} of 1 MiB/m,
  );
});

test(
  "--by cgroup reads the kernel's figures, each cgroup without those below it",
  ROOT,
  async (box) => {
    // Made-up figures over the real hierarchy, which is only hidden.
    const { json } = await box.shOk(
      `top=$(findmnt -rnt cgroup -O memory -o TARGET || findmnt -rnt cgroup2 -o TARGET)
    mkdir -p fake/a/b fake/c; echo shmem 700 >fake/a/memory.stat; echo shmem 200 >fake/a/b/memory.stat; echo shmem 0 >fake/c/memory.stat
    mount --bind fake $top; shmscope usage --by cgroup --json`,
      ["unshare", "--mount"],
    );
    assertEquals(
      json.cgroups.map(({ name, memory, total }) => [name.split("/").at(-1), memory, total]),
      [["a", 500, 700], ["b", 200, 200]],
    );
  },
);

test("inspect names the cgroup that an orphan's pages are charged to", ROOT, async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ data: [[0, "x"]] });
  const { cgroup } = (await box.segment(id)).holders[0];
  await actor.kill();
  assertMatch(
    (await box.ok("inspect", id, "--contents")).out,
    new RegExp(`charged to ${cgroup}\n`),
  );
  assertEquals([box.row(id).rss, box.row(id).nattch], [PAGE, 0]);
});
