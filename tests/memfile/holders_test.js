import { assert, assertEquals, assertMatch } from "@std/assert";
import { listSegments, openSegment } from "../../lib/mod.ts";
import { POSTGRES, startPostgres } from "../support/postgres.js";
import { PYTHON, startPython } from "../support/python.js";
import { MiB, NEW_PIDS, NOBODY } from "../support/sandbox.js";
import { assertFails, decode, pick, ROOT, test, tool } from "../support/test.js";

/** The pids that lsof finds for each device and inode, among this namespace's processes. */
async function assertAgreesWithLsof(box, segments) {
  const pids = (await box.shOk("pgrep --ns $$ --nslist ipc")).lines.join(",");
  const holders = new Map();
  let [pid, device] = [];
  for (const line of (await box.exec("lsof", "-nw", "-p", pids, "-F", "pDi")).lines) {
    if (line[0] === "p") pid = Number(line.slice(1));
    if (line[0] === "D") device = Number(line.slice(1));
    if (line[0] !== "i") continue;
    const file = `${device >> 8 & 0xfff}:${device & 0xff | device >> 12 & 0xfff00} ${
      line.slice(1)
    }`;
    holders.set(file, (holders.get(file) ?? new Set()).add(pid));
  }
  assert(segments.length > 0);
  for (const { ref, device, inode, holders: ours } of segments) {
    assertEquals(
      new Set(ours.map(({ pid }) => pid)),
      holders.get(`${device} ${inode}`) ?? new Set(),
      ref,
    );
  }
}

const ONE_OF_EACH = `
    opened = make("opened"); only_map(make("mapped")); os.close(make("unheld"))
    lost = make("lost", 1 << 20, b"unlinked"); os.unlink("/dev/shm/lost")
    memfd = os.memfd_create("cache", os.MFD_ALLOW_SEALING); os.write(memfd, b"in a memfd")
    fcntl.fcntl(memfd, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK | fcntl.F_SEAL_GROW)
    anon = mmap.mmap(-1, 1 << 20); anon[:9] = b"anonymous"
    pause()`;

test(
  "every family is listed with its holders, as lsof finds them",
  ROOT,
  PYTHON,
  tool("lsof"),
  async (box) => {
    const { pid } = await startPython(box, ONE_OF_EACH);
    await box.orphan();
    const segments = Object.values(await box.everything());
    const brief = (
      { family, name, state, holders: [holder] },
    ) => [family, name, state, holder?.mappings, holder?.descriptors];
    assertEquals(segments.map(brief), [
      ["sysv", null, "orphan", undefined, undefined],
      ["posix", "mapped", "attached", 1, 0],
      ["posix", "opened", "attached", 0, 1],
      ["posix", "unheld", "idle", undefined, undefined],
      ["posix", "lost", "pending", 0, 1],
      ["memfd", "cache", "attached", 0, 1],
      ["anon", null, "attached", 1, 0],
    ], segments[0].reason);
    assertEquals(pick(segments[6], "size", "rss", "id", "key", "cpid"), {
      size: MiB,
      rss: 4096,
      id: null,
      key: null,
      cpid: null,
    });
    await assertAgreesWithLsof(box, segments.slice(1));
    assertEquals((await box.ok("list", "-Aq")).lines, segments.map(({ ref }) => ref));
    assertEquals((await box.ok("list", "-q")).out, "0\n");
    assertEquals((await box.ok("list", "-Aq", "--program", "python3")).lines.length, 5);
    const memfd = await box.segment(segments[5].ref);
    assertEquals([memfd.seals, memfd.holders[0].pid, memfd.holders[0].runs], [
      ["shrink", "grow"],
      pid,
      false,
    ]);
    assertMatch(memfd.holders[0].commandLine, /^\/usr\/bin\/python3 -c /);
    assertMatch(memfd.holders[0].cgroup, /^\//);
  },
);

test("the library lists and reads every family", ROOT, PYTHON, async (box) => {
  await startPython(box, ONE_OF_EACH);
  assertEquals(listSegments(), []);
  const texts = listSegments({ families: ["memfd", "anon"] }).map(({ ref }) => {
    using source = openSegment(ref);
    const bytes = new Uint8Array(9);
    source.read(bytes, 0);
    return decode(bytes);
  });
  assertEquals(texts, ["in a memf", "anonymous"]);
});

test(
  "PostgreSQL's memory is all seen, with lsof's holders",
  ROOT,
  POSTGRES,
  tool("lsof"),
  async (box) => {
    await startPostgres(box, NOBODY, "dynamic_shared_memory_type=posix", "autovacuum=off");
    await box.shOk("sleep 1");
    const files = Object.values(await box.everything()).filter(({ family }) => family !== "sysv");
    assert(files.some(({ family, size }) => family === "anon" && size > 128 * MiB));
    assert(files.some(({ program }) => program === "postgresql-dynamic"));
    await assertAgreesWithLsof(box, files);
  },
);

test(
  "multiprocessing's blocks, and a semaphore under its first name",
  ROOT,
  PYTHON,
  tool("lsof"),
  async (box) => {
    await startPython(
      box,
      `
    from multiprocessing import get_context, shared_memory
    block, lock = shared_memory.SharedMemory(create=True, size=9999), get_context("spawn").Lock()
    pause()`,
    );
    const files = Object.values(await box.everything());
    assertEquals(files.map(({ name, state }) => [name.slice(0, 4), state]), [["psm_", "attached"], [
      "sem.",
      "attached",
    ]]);
    await assertAgreesWithLsof(box, files);
  },
);

test(
  "a thread's own descriptors count, and so does a process that runs from a memfd",
  ROOT,
  PYTHON,
  async (box) => {
    const { said } = await startPython(
      box,
      `
    def apart():
        libc.unshare(0x400); make("threads"); ready.set(); time.sleep(99)
    ready = threading.Event(); threading.Thread(target=apart, daemon=True).start(); ready.wait()
    import subprocess
    fd = os.memfd_create("implant"); os.write(fd, open("/bin/sleep", "rb").read())
    child = subprocess.Popen(["kworker", "9"], executable=f"/proc/{os.getpid()}/fd/{fd}"); os.close(fd)
    time.sleep(.1); pause(child.pid)`,
    );
    const [file, implant] = Object.values(await box.everything());
    assertEquals([file.state, implant.name], ["attached", "implant"]);
    const [holder] = (await box.segment(implant.ref)).holders;
    assertEquals([holder.pid, holder.runs, holder.commandLine], [Number(said), true, "kworker 9"]);
    await box.shOk(`shmscope cat ${implant.ref} | cmp - /bin/sleep`);
  },
);

test("a shmid that equals a memfd's inode mixes nothing up", ROOT, PYTHON, async (box) => {
  const { said, pid } = await startPython(
    box,
    `
    while (inode := os.fstat(fd := os.memfd_create("twin")).st_ino) % 32768 >= 4096: os.close(fd)
    os.write(fd, b"memfd"); only_map(os.dup(fd)); pause(inode)`,
  );
  box.sysctl("shm_next_id", said);
  const actor = await box.actor();
  assertEquals(await actor.hold({ data: [[0, "segment"]] }), Number(said));
  const all = await box.everything();
  assertEquals([said, `memfd:${said}`].map((ref) => all[ref].holders.map(({ pid }) => pid)), [[
    actor.pid,
  ], [pid]]);
  assertEquals([
    (await box.ok("strings", said)).out,
    (await box.ok("strings", `memfd:${said}`)).out,
  ], ["segment\n", "memfd\n"]);
});

test(
  "a user reads their own memfd, and is told that a mapping needs root",
  ROOT,
  PYTHON,
  async (box) => {
    await startPython(box, ONE_OF_EACH, NOBODY);
    await box.shOk("echo secret >/dev/shm/roots; chmod 600 /dev/shm/roots");
    const all = Object.values(await box.everything(NOBODY));
    const [memfd, anon] = ["memfd", "anon"].map((wanted) =>
      all.find(({ family }) => family === wanted)
    );
    assertEquals((await box.ok(NOBODY, "strings", memfd.ref)).out, "in a memfd\n");
    assertEquals([anon.size, anon.rss], [MiB, null]);
    assertFails(await box.run(NOBODY, "strings", anon.ref), 4, /only mapped.*run as root/);
    assertFails(await box.run(NOBODY, "strings", "posix:roots"), 4, /mode is 0600/);
    assertEquals(all.find(({ name }) => name === "roots").state, "unknown");
  },
);

const CONTAINER = `findmnt -rnt nsfs -o TARGET | xargs -r umount -l || true
  echo host >/dev/shm/same; mkdir hosts; echo host >hosts/secret; mkfifo ready
  unshare --ipc --mount bash -c 'mount -t tmpfs shm /dev/shm; echo container >/dev/shm/same; exec 3</dev/shm/same
    ln -s $PWD/hosts /dev/shm/out; ln -s $PWD/hosts/secret /dev/shm/link; echo >ready; exec sleep 60' &>/dev/null &
  read -r <ready; inner=$!`;

test(
  "--target and --all-namespaces reach a container's /dev/shm, and no link leads out",
  ROOT,
  tool("lsof"),
  async (box) => {
    const { lines } = await box.shOk(
      `${CONTAINER}
    shmscope cat posix:same --target $inner; shmscope cat posix:same
    for name in link out/secret; do shmscope cat posix:$name --target $inner 2>&- || echo $?; done
    shmscope list -A --all-namespaces --json >list.json; echo $inner; nsenter -t $inner -m lsof -t /dev/shm/same
    shmscope dump --all -A --all-namespaces -o case >/dev/null; sort case/*.bin
    shmscope clean --family posix --name '*' --older-than 0 --yes -q --target $inner; cat /dev/shm/same hosts/secret`,
      NEW_PIDS,
    );
    const inner = lines[4];
    assertEquals(lines, [
      "container",
      "host",
      "2",
      "3",
      inner,
      inner,
      "container",
      "host",
      "host",
      "host",
    ]);
    const { segments } = JSON.parse(box.read("list.json"));
    assertEquals(
      segments.map(({ ref, target, holders }) => [ref, target, holders.map(({ pid }) => pid)]),
      [
        ["posix:same", null, []],
        ["posix:same", Number(inner), [Number(inner)]],
      ],
    );
  },
);
