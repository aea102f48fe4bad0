import { assert, assertEquals, assertMatch } from "@std/assert";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { until } from "../support/sandbox.js";
import { assertInert, PERL, pick, ROOT, test } from "../support/test.js";
import { AFTER_THE_COMMAND, checked, LEAK, stateOf, USERS } from "./support.js";

for (const [who, user] of USERS) {
  test(
    `what ${who} leaks is reported and saved, and the host's is untouched`,
    ROOT,
    async (box) => {
      const id = await box.orphan({ data: [[0, "host"]] });
      await box.shOk("echo host >/dev/shm/left");
      const before = box.row(id);
      const flags = ["--error-exitcode", 9, "--dump", "saved"];
      const { code, out, err, report } = await checked(box, user, flags, LEAK);
      assertEquals([code, out], [9, ""]);
      assertMatch(err, /leaked 1 segment and 1 file[^]*segment 0 .*8 KiB.*created by/);
      assertEquals(
        pick(report, "command", "exitCode", "signal", "isolated", "stillRunning", "peak"),
        {
          command: LEAK,
          exitCode: 0,
          signal: null,
          isolated: true,
          stillRunning: [],
          peak: { sysv: 0, posix: 4096, segments: 1 },
        },
      );
      const listed = Object.values(await box.everything()).filter(({ family }) =>
        family !== "anon"
      );
      const [segmentFields, fileFields] = listed.map(Object.keys);
      assertEquals(report.leaks.map(Object.keys), [
        [...segmentFields, "program", "firstSeen"],
        [...fileFields, "firstSeen"],
      ]);
      assertEquals(report.leaks.map(({ size, state }) => [size, state]), [[8192, "orphan"], [
        5,
        "orphan",
      ]]);
      await box.ok("verify", "saved");
      assertEquals(JSON.parse(box.read("saved/shm-0.json")).segment.lpid, 0);
      assertEquals(box.read("saved/shm-posix-left.bin"), "data\n");
      assertEquals([box.table(), Deno.readTextFileSync("/dev/shm/left")], [[before], "host\n"]);
      assertEquals((await box.shOk("find /run -mindepth 1")).out, "", "no record of looks");
    },
  );
}

test("the host's files are not blamed on a command that uncovers them", ROOT, async (box) => {
  await box.shOk("touch /dev/shm/hosts");
  const { err, refs } = await checked(box, [], ["-q"], "umount", "--lazy", "/dev/shm");
  assertMatch(err, /so files are not checked\nshmscope: No System V object leaked/);
  assertEquals([refs, box.shm()], [[], ["hosts"]]);
});

test("the command's own failure comes before --error-exitcode", async (box) => {
  const failing = ["sh", "-c", "touch /dev/shm/a; exit 3"];
  assertEquals((await box.run("run", "--error-exitcode", 9, "--", failing)).code, 3);
  assertMatch((await box.ok("run", "-q", "--", "ipcmk", "-M", 1)).err, /created by ipcmk \(pid/);
});

test(
  "a clean program reports nothing, though its helper outlives it",
  PYTHON,
  async (box) => {
    const code = `
from multiprocessing import Pool, shared_memory
block = shared_memory.SharedMemory(create=True, size=4096); block.close(); block.unlink()
with Pool(2) as pool: print(sum(pool.map(abs, [-1, -2])))`;
    const quiet = await checked(box, [], ["-q", "--error-exitcode", 9], PYTHON3, "-c", code);
    assertEquals([quiet.code, quiet.out, quiet.err, quiet.refs], [0, "3\n", "", []]);
  },
);

for (const [who, user] of USERS) {
  test(`a daemon of ${who} is named, and keeps its memory`, ROOT, PYTHON, async (box) => {
    const code = `
import ctypes, os, time
libc = ctypes.CDLL(None); libc.shmat.restype = ctypes.c_void_p
kept, removed = (libc.shmget(0, 4096, 0o600) for _ in range(2))
ctypes.memmove(libc.shmat(kept, None, 0), b"mine", 4)
libc.shmat(removed, None, 0); libc.shmctl(removed, 0, None)
files = [open("/dev/shm/" + name, "w") for name in ("held", "unlinked")]
os.unlink("/dev/shm/unlinked"); os.memfd_create("nameless")
if os.fork(): os._exit(0)
os.setsid(); os.close(1); os.close(2)
while not os.path.exists("go"): time.sleep(0.02)
with open("answer", "wb") as file:
    file.write(ctypes.string_at(libc.shmat(kept, None, 0), 4) + os.listdir(b"/dev/shm")[0])`;
    const { err, report, refs } = await checked(box, user, ["--wait", 0], PYTHON3, "-c", code);
    const [{ pid, command }, ...others] = report.stillRunning;
    assertEquals([command, others, refs], ["python3", [], ["0", "posix:held"]]);
    for (const { state, holders } of report.leaks) {
      assertEquals([state, holders[0].pid], ["attached", pid]);
    }
    assertMatch(err, new RegExp(`Still running, and left alone: python3 \\(pid ${pid}\\)`));
    box.write("go", "");
    await until(() => ["gone", "Z"].includes(stateOf(pid)));
    assertEquals(box.read("answer"), "mineheld");
  });
}

test("many leaks get a short, inert summary, and all are in the JSON", async (box) => {
  const script = "cd /dev/shm; seq 2000 | xargs touch; echo x >$'big\\e[2J\\n\\xff'";
  const { err, refs } = await checked(box, [], [], "bash", "-c", script);
  assertEquals(refs.length, 2001);
  assertInert(err);
  assertMatch(err, /2001 files.*\n {2}posix:big%1B[^]*and 1981 more/);
  assert(err.split("\n").length < 30);
});

test("the report is written wherever it can be, and a failure is told", async (box) => {
  await box.shOk("mkdir build");
  await box.ok("run", "--report", "build/r", "--", "sh", "-c", "rm -r build; mkdir build");
  assertEquals(JSON.parse(box.read("build/r")).leaks, []);
  await box.shOk("echo first >log; shmscope run --report /dev/stdout -- echo second >>log");
  assertMatch(box.read("log"), /^first\nsecond\n\{"command".*\}\n$/);
  const { code, err } = await box.run("run", "--report", "/dev/full", "--", LEAK);
  assertEquals(code, 6);
  assertMatch(err, /Cannot write \/dev\/full[^]*leaked 1 segment/);
});

test("--shared prints a command that removes only what appeared", async (box) => {
  const old = await box.orphan();
  await box.shOk("touch /dev/shm/old /dev/shm/renamed");
  const job = `cd /dev/shm; mv renamed moved; echo more >>old; shmscope create 4K >/dev/null
    mkdir d; touch -- '*' '-f' 'a b' '$(touch hacked)' "it's" $'\\xff\\n!!' d/inner @1 '%6Fld'
    exec 3>held; sleep 99 >&- 2>&- &`;
  const { err, report } = await checked(box, [], ["--shared", "--wait", 0], "bash", "-c", job);
  box.defer(() => Deno.kill(report.stillRunning[0].pid));
  assertEquals([report.isolated, report.leaks.length, box.ids().length], [false, 11, 2]);
  assertEquals(report.stillRunning.map(({ command }) => command), ["sleep"]);
  assertMatch(err, /Other jobs' objects may be among these/);
  assertEquals(box.table().map(({ lpid }) => lpid === 0), [false, true], "it attached nothing");
  assertEquals((await box.shOk("find /run -mindepth 1")).out, "", "no record of looks");
  await box.shOk(err.match(/^ {2}shmscope rm .*/m)[0]);
  assertEquals([box.ids(), box.shm()], [[old], ["d", "held", "moved", "old"]]);
  assertEquals(box.files(), []);
});

test("a leak gives its exit code even where its dump cannot be written", async (box) => {
  const args = ["run", "--error-exitcode", 99, "--dump", "saved", "--", "touch", "/dev/shm/job"];
  assertEquals([(await box.run(...args)).code, (await box.run(...args)).code], [99, 99]);
});

test("a descendant's cleanup is waited for, and told of", async (box) => {
  const job = `touch /dev/shm/a; ipcmk -M 1 -S 1 -Q
    (${AFTER_THE_COMMAND}; sleep 1.2; rm /dev/shm/a; ipcrm -a) &`;
  const { code, err, report } = await checked(box, [], ["--error-exitcode", 9], "sh", "-c", job);
  assertEquals([code, report.leaks, report.semaphores, report.queues], [0, [], [], []]);
  assertEquals(report.removedAfterExit, ["0", "posix:a", "sem:0", "queue:0"]);
  assertMatch(err, /A descendant removed these after the command ended: segment 0, posix:a, /);
});

test("a descendant is not waited for when nothing is left, or after a signal", async (box) => {
  const daemon = "sleep 999 >&- 2>&- &";
  const { err, report } = await checked(box, [], ["--wait", "1h"], "sh", "-c", daemon);
  Deno.kill(report.stillRunning[0].pid);
  assertMatch(err, /^shmscope: Nothing has leaked so far\n.*Still running/);

  const job = `touch /dev/shm/a; (${AFTER_THE_COMMAND}; kill $PPID; exec sleep 999) >&- 2>&- &`;
  const ended = await checked(box, [], ["--wait", "1h", "--error-exitcode", 9], "sh", "-c", job);
  Deno.kill(ended.report.stillRunning[0].pid);
  assertEquals([ended.code, ended.refs], [9, ["posix:a"]]);
  assertMatch(ended.err, /give it longer with --wait/);
});

test("semaphore sets and queues are named, and fail nothing", ROOT, PYTHON, async (box) => {
  const code = `
import ctypes, os
libc = ctypes.CDLL("librt.so.1")
libc.semctl(libc.semget(0x1235, 3, 0o1600), 0, 16, 1)
libc.msgsnd(libc.msgget(0x1236, 0o1600), b"\\1" * 13, 5, 0)
libc.mq_open(b"/jobs\\x1b", os.O_CREAT, 0o600, None)`;
  const flags = ["-q", "--error-exitcode", 9];
  const { code: exit, err, report } = await checked(box, [], flags, PYTHON3, "-c", code);
  assertEquals([exit, report.leaks], [0, []]);
  assertInert(err);
  assertMatch(err, /^shmscope: The command left 1 semaphore set and 2 message queues:\n/);
  assertMatch(err, /set 0 \(key 0x00001235\): 3 semaphores, used by python3 /);
  assertMatch(err, /queue 0 \(key 0x00001236\): 1 message\n {2}message queue \/jobs/);
  assertEquals(report.semaphores.map((set) => pick(set, "ref", "key", "count")), [
    { ref: "sem:0", key: "0x00001235", count: 3 },
  ]);
  assertEquals(report.queues.map(({ key, name, bytes }) => [key, name, bytes]), [
    ["0x00001236", null, 5],
    [null, "/jobs\x1b", null],
  ]);
});

test("--shared tells of the old objects that were used, and of no others", PERL, async (box) => {
  await box.shOk(
    `echo x >/dev/shm/job; touch /dev/shm/other; ipcmk -M 1 -S 1 -Q; ipcmk -M 1 -S 1 -Q`,
  );
  const job = `echo x >/dev/shm/job
    perl -e 'shmwrite 1, "x", 0, 1; semop 1, pack("s!3", 0, 1, 0); msgsnd 1, pack("l! a", 1), 0'`;
  const { err, report } = await checked(box, [], ["--shared"], "sh", "-c", job);
  assertEquals(report.reused, ["1", "posix:job", "sem:1", "queue:1"]);
  assertEquals([report.leaks, report.semaphores, report.queues], [[], [], []]);
  assertMatch(err, /^shmscope: Nothing new remained\n.*existed already.*segment 1, posix:job/);
});
