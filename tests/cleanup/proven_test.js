// What an unattended run may remove: only what is proven or declared, and never more than `list` allows.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, column, killTree, leaveFile, PLAN, plan, PROVEN } from "../support/cleaning.js";
import { PYTHON, PYTHON3, startPython } from "../support/python.js";
import { NEW_PIDS, NOBODY, sleep, until } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

const POSIX = ["--family", "posix"];
const DEAD = 4000000;
const NEW_BLOCK = `
    from multiprocessing import shared_memory, resource_tracker
    block = shared_memory.SharedMemory(create=True, size=4096)`;

test("a Python block that outlives its creator is only presumed", PYTHON, async (box) => {
  const loader = `${NEW_BLOCK}; resource_tracker.unregister(block._name, "shared_memory")`;
  await box.exec(PYTHON3, "-c", loader.replace(/^ {4}/gm, ""));
  const [name] = box.shm();
  await until(async () => (await plan(box, POSIX))[0].basis === "presumed");
  await clean(box, PROVEN, "--name", "psm_*");
  const reader = await startPython(
    box,
    `from multiprocessing import shared_memory; pause(shared_memory.SharedMemory("${name}").size)`,
  );
  assertEquals(reader.said, "4096");
});

test("a familiar name proves nothing without the right mode, size and pid", async (box) => {
  const names = [
    "nccl-config",
    "psm_20261220153000",
    "psm_20261220",
    "torch_20261220_153000",
    `torch_${DEAD}_1`,
    "PostgreSQL.15",
    "sem.mp-settings",
    `sem.loky-${DEAD}-settings`,
    "fastrtps_cafe",
    "fastrtps_cafe_el",
    "open_mpi.2026",
    "vader_segment.host.0.1",
    `__KMP_REGISTERED_LIB_${DEAD}_0`,
    `qb-${DEAD}-${DEAD}-1-abcdef/qb-my-data`,
    `joblib_memmapping_folder_${DEAD}_1/notes`,
  ];
  for (const umask of ["022", "077"]) {
    await box.shOk(`umask ${umask}; cd /dev/shm; rm -rf ./*
      for name in ${names.join(" ")}; do mkdir -p $(dirname $name); echo mine >$name; done`);
    assertEquals(column(await clean(box, PROVEN), "outcome"), names.map(() => "kept"));
  }
  await box.shOk("chmod 644 /dev/shm/nccl-config");
  assertEquals((await box.everything())["posix:nccl-config"].program, null);
  leaveFile(`torch_${DEAD}_2`, 4096, 0o644);
  leaveFile(`torch_${DEAD}_3`);
  const removed = (await clean(box, PROVEN)).filter(({ outcome }) => outcome === "removed");
  assertEquals(column(removed, "name"), [`torch_${DEAD}_3`]);
});

test("clean keeps what list calls unknown", ROOT, PYTHON, async (box) => {
  const weakRoot = ["setpriv", "--bounding-set", "-all,+fowner,+lease,+dac_override"];
  const program =
    `${NEW_BLOCK}; block.close(); resource_tracker.unregister(block._name, "shared_memory")
    os.kill(resource_tracker._resource_tracker._pid, 9); libc.prctl(15, b"worker"); pause()
    pause(shared_memory.SharedMemory(block.name).size)`;
  const owners = [await startPython(box, program, NOBODY), await startPython(box, program)];
  for (const { state } of Object.values(await box.everything(weakRoot))) {
    assert(["unknown", "idle"].includes(state), state);
  }
  await box.ok(weakRoot, ...PLAN, ...POSIX, "--name", "*", "--yes");
  for (const owner of owners) assertEquals(await owner.resume(), "4096");
});

test("a process that cannot be read may be the owner", ROOT, async (box) => {
  // In a PID namespace of its own, since the Pythons of other tests could not be read either.
  const { json } = await box.shOk(
    `sleep 60 >/dev/null 2>&1 & mount -t tmpfs shm /dev/shm; umask 077; echo x >/dev/shm/psm_0123abcd
    setpriv --bounding-set -all shmscope list -A --json`,
    NEW_PIDS,
  );
  const [{ state, reason }] = json.segments;
  assertEquals([state, /cannot be read/.test(reason)], ["unknown", true], reason);
});

test("listing opens no file, so a lease out of sight stays whole", ROOT, PYTHON, async (box) => {
  const owner = await startPython(
    box,
    `fd = make("PostgreSQL.7", 26976); os.fchmod(fd, 0o600)
    fcntl.fcntl(fd, fcntl.F_SETLEASE, fcntl.F_WRLCK); pause(); pause("alive")`,
  );
  for (
    const words of ["list -A", "usage", "metrics -A", "inspect posix:PostgreSQL.7", "clean -A"]
  ) {
    await box.ok(NEW_PIDS, ...words.split(" "));
  }
  assertEquals(await owner.resume(), "alive");
});

test("root's Python does not keep other users' blocks", ROOT, PYTHON, async (box) => {
  await startPython(box, `${NEW_BLOCK}; pause()`);
  const roots = box.shm();
  const job = await startPython(box, `${NEW_BLOCK}; pause()`, NOBODY);
  await killTree(box, job.pid);
  await clean(box, POSIX);
  assertEquals(box.shm(), roots);
});

test("--scratch sets aside a guess, and nothing more", ROOT, PYTHON, async (box) => {
  await startPython(box, `make("job-held"); pause()`);
  const living = await box.actor();
  const stay = ["job-listed", "libpod_lock", `torch_${living.pid}_1`];
  for (const name of [...stay, "job-1", "psm_0123abcd", "jack-0-1"]) leaveFile(name);
  await clean(box, PROVEN);
  await box.ok("clean", PROVEN, "--scratch", "*", "--yes");
  assertEquals(box.shm().length, 7);
  const segments = await clean(box, PROVEN, "--scratch", "*", "--keep", "name:job-listed");
  assertEquals(column(segments, "basis").filter(Boolean), Array(3).fill("declared"));
  assertEquals(box.shm(), ["job-held", ...stay]);
  assertFails(await box.run("clean", "--scratch", "x"), 2, /--family posix/);
  assertFails(await box.run("clean", POSIX, "--scratch", "x-{PID}"), 2, /write \{pid\}/);
});

test("{pid} must be gone in every namespace that shares the mount", ROOT, async (box) => {
  const inner = "echo 7776 >/proc/sys/kernel/ns_last_pid; sleep 600 & echo; wait";
  await box.start(NEW_PIDS, "sh", "-c", inner).line();
  const { pid } = await box.actor();
  const stay = ["job-20261220153000-a", "job-7777-a", `job-${pid}-${DEAD}`, "job-x-a"];
  await box.shOk(`cd /dev/shm; mkdir job-${DEAD}-dir cache; echo x >job-${DEAD}-dir/file`);
  for (const name of [...stay, `job-${DEAD}-${pid}`, `cache/${DEAD}`]) leaveFile(name);
  const flags = [PROVEN, "--scratch", "job-{pid}-*", "--scratch", "cache/{pid}"];
  await sleep(100);
  const { segments } = (await box.ok(NEW_PIDS, ...PLAN, ...flags, "--yes", "--json")).json;
  assertEquals(new Set(column(segments, "outcome")), new Set(["kept"]));
  assertEquals(segments.at(-1).state, "unknown");
  await clean(box, ...flags);
  assertEquals(box.shm(), ["cache", ...stay].sort());
  assertEquals(Array.from(Deno.readDirSync("/dev/shm/cache")), []);
});

test("a job's leaked files stay together when one of them is on the keep list", async (box) => {
  const job = [1, 2, 3].map((number) => `torch_${DEAD}_1_${number}`);
  for (const name of [...job, `torch_${DEAD + 1}_1_1`]) leaveFile(name);
  await clean(box, PROVEN, "--keep", `posix:${job[1]}`);
  assertEquals(box.shm(), job);
});

test("the plan says what a file's age cannot see", async (box) => {
  leaveFile("job-1");
  assertMatch((await box.ok(...PLAN, POSIX, "--name", "job-*")).out, /age misses most reads/);
  assertMatch(
    (await box.ok("clean", POSIX, "--name", "job-*")).err,
    /1 file stays because it was used in the last 10 minutes/,
  );
});

test("inspect says why an object stays, and its advice removes it", PYTHON, async (box) => {
  await startPython(box, "pause()");
  leaveFile("psm_0123abcd");
  await box.orphan({ key: 0x4e545030 });
  for (const [ref, kind] of [["posix:psm_0123abcd", "guess"], ["key:0x4e545030", "proof"]]) {
    const { out } = await box.ok("inspect", ref);
    assertMatch(out, new RegExp(`evidence +\\[keeps: ${kind}\\]`));
    await box.shOk(`${/cleanup +"(.*?)"/.exec(out)[1]} --older-than 0 --yes`);
    assertFails(await box.run("inspect", ref), 3, /Cannot find/);
  }
});

test("programs that reclaim their own files are named, and left to do so", async (box) => {
  const programs = {
    "iceoryx_mgmt": "iceoryx",
    "jack-0-1": "jack",
    "jack_sem.0_default_system": "jack",
    "pulse-shm-442405060": "pulseaudio",
    "root": "iceoryx",
    "squid-cf__queues.shm": "squid",
  };
  for (const name of Object.keys(programs)) leaveFile(name, 4096, 0o660);
  const segments = await clean(box, POSIX);
  assertEquals(Object.fromEntries(segments.map(({ name, program }) => [name, program])), programs);
  assertEquals(box.shm(), Object.keys(programs));
});

test("a Boost segment of ShareLite's size is not ShareLite's", tool("g++"), async (box) => {
  box.write(
    "boost.cpp",
    `#include <boost/interprocess/managed_xsi_shared_memory.hpp>
    using namespace boost::interprocess;
    int main() { managed_xsi_shared_memory(create_only, xsi_key(key_t(77)), 65536).construct<int>("n")(7); }`,
  );
  await box.shOk("g++ -o boost boost.cpp && ./boost");
  assertEquals(
    (await box.ok("inspect", "key:77", "--contents", "--json")).json.segments[0].kind,
    null,
  );
  assertEquals(column(await clean(box), "basis"), ["presumed"]);
});

test("an owner of our own user that /proc hides keeps its block", ROOT, PYTHON, async (box) => {
  const owner = await startPython(
    box,
    `from multiprocessing import shared_memory, resource_tracker
    resource_tracker.register = lambda *_: None; os.setgid(100); os.setuid(65534)
    block = shared_memory.SharedMemory(create=True, size=9); block.close(); pause()
    pause(shared_memory.SharedMemory(block.name).size)`,
  );
  const hidden = [
    "unshare",
    "--mount",
    "sh",
    "-c",
    'mount -t proc -o hidepid=2 proc /proc; exec "$@"',
    "sh",
    ...NOBODY,
  ];
  assertMatch((await box.ok(hidden, ...PLAN, ...POSIX, "--yes")).out, /kept .*hidden by \/proc/);
  assertEquals(await owner.resume(), "9");
});

test(
  "a semaphore whose holder cannot be read is unknown, and no leak",
  ROOT,
  PYTHON,
  async (box) => {
    await startPython(
      box,
      `import multiprocessing; lock = multiprocessing.get_context("spawn").Lock(); pause()`,
    );
    const listed = await box.everything(["setpriv", "--bounding-set", "-all"]);
    assertEquals(column(Object.values(listed), "state"), ["unknown"]);
  },
);

test(
  "--scratch leaves a worker's directory, a thread's file and a job's arrays",
  PYTHON,
  async (box) => {
    const worker = await startPython(
      box,
      `thread = threading.Thread(target=time.sleep, args=[600]); thread.start()
    os.close(make(f"log-{thread.native_id}"))
    folder = f"tmp/joblib_memmapping_folder_{os.getpid()}_1"; os.makedirs("/dev/shm/" + folder)
    os.close(make(f"{folder}/{os.getpid()}-1-{'0' * 32}.pkl"))
    os.mkdir("/dev/shm/job-a"); os.chdir("/dev/shm/job-a"); open("old", "w").close(); pause()
    open("new", "w").close(); pause("written")`,
    );
    const patterns = ["job-*", "log-{pid}", "tmp/"].flatMap((glob) => ["--scratch", glob]);
    const removed = (await clean(box, POSIX, patterns)).filter(({ outcome }) =>
      outcome === "removed"
    );
    assertEquals([removed, await worker.resume()], [[], "written"]);
  },
);

test("a mount that a sidecar has received is not its own", ROOT, async (box) => {
  const { json } = await box.shOk(
    `mount --make-shared /run; mkdir /run/late; mkfifo started mounted
    unshare -pfm --propagation slave --mount-proc sh -c 'echo >started; read x <mounted
      shmscope clean --dir /run/late --scratch "job-{pid}" --older-than 0 --json' &
    read -r <started; mount -t tmpfs x /run/late; touch /run/late/job-$$; echo >mounted; wait $!`,
    ["unshare", "--mount"],
  );
  assertEquals(column(json.segments, "state"), ["unknown"]);
});
