import { assert, assertEquals, assertMatch } from "@std/assert";
import { PG, POSTGRES } from "../support/postgres.js";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { injecting, MiB, until } from "../support/sandbox.js";
import { assertFails, assertInert, PERL, pick, ROOT, test, tool } from "../support/test.js";
import { checked, PLAIN_USER, stateOf, USERS } from "./support.js";

const LEAK = ["sh", "-c", "ipcmk -M 8192 >/dev/null; echo data >/dev/shm/left"];
const TORCH = () => tool("/usr/lib/python3/dist-packages/torch")() && "needs python3-torch";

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
          peak: { sysv: 0, posix: 4096 },
        },
      );
      const listed = Object.values(await box.everything()).filter(({ family }) =>
        family !== "anon"
      );
      assertEquals(report.leaks.map(Object.keys), listed.slice(0, 2).map(Object.keys));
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
  const { err, refs } = await checked(box, [], [], "umount", "--lazy", "/dev/shm");
  assertMatch(err, /so files are not checked/);
  assertEquals([refs, box.shm()], [[], ["hosts"]]);
});

test("the command's own failure comes before --error-exitcode", async (box) => {
  const failing = ["sh", "-c", "touch /dev/shm/a; exit 3"];
  assertEquals((await box.run("run", "--error-exitcode", 9, "--", failing)).code, 3);
  assertMatch((await box.ok("run", "-q", "--", "ipcmk", "-M", 1)).err, /created by ipcmk \(pid/);
});

test(
  "a clean program reports nothing, even if a helper tidies up after it",
  PYTHON,
  async (box) => {
    const code = `
from multiprocessing import Pool, shared_memory
block = shared_memory.SharedMemory(create=True, size=4096); block.close(); block.unlink()
with Pool(2) as pool: print(sum(pool.map(abs, [-1, -2])))`;
    const quiet = await checked(box, [], ["-q", "--error-exitcode", 9], PYTHON3, "-c", code);
    assertEquals([quiet.code, quiet.out, quiet.err, quiet.refs], [0, "3\n", "", []]);
    const late = await checked(box, [], [], "sh", "-c", "touch /dev/shm/a; rm /dev/shm/a &");
    assertMatch(late.err, /^shmscope: Nothing leaked\n/);
  },
);

test("a test suite's leaked segments are found", PERL, tool("prove"), async (box) => {
  box.write(
    "leaky.t",
    `use Test::More tests => 2; use IPC::SharedMem; use IPC::SysV qw(IPC_CREAT);
    my @segments = map { IPC::SharedMem->new($_, 1000 * $_, IPC_CREAT | 0600) } 1 .. 3;
    ok $segments[0]->write("x", 0, 1); ok $segments[1]->remove;`,
  );
  const { code, out, report } = await checked(box, [], ["--error-exitcode", 9], "prove", "leaky.t");
  assertMatch(out, /Result: PASS/);
  assertEquals([code, report.leaks.map(({ size }) => size)], [9, [1000, 3000]]);
});

test("a crashed PostgreSQL's memory is named", ROOT, POSTGRES, async (box) => {
  const script = `${PG}initdb --no-sync pg >/dev/null
    ${PG}pg_ctl -sw -D pg -l log -o "-k $PWD -c listen_addresses=" start
    server=$(head -n 1 pg/postmaster.pid); kill -STOP $server; kill -9 $(pgrep -P $server) $server`;
  const { err, report } = await checked(box, PLAIN_USER, [], "sh", "-ec", script);
  assertMatch(err, /segment \d+ .*from postgresql, created by /);
  assertMatch(err, /posix:PostgreSQL\.\d+: .*from postgresql/);
  assertEquals(new Set(report.leaks.map(({ state }) => state)), new Set(["orphan"]));
  assertEquals([box.ids(), box.shm()], [[], []]);
});

test("a killed PyTorch data loader's batches are found", TORCH, async (box) => {
  const code = `
import glob, os, signal, torch
torch.multiprocessing.set_sharing_strategy("file_system")
batches = iter(torch.utils.data.DataLoader(torch.ones(64, 2**16), batch_size=4, num_workers=1))
batch = next(batches)
def descendants(pid):
    for path in glob.glob(f"/proc/{pid}/task/*/children"):
        for child in map(int, open(path).read().split()): yield from [*descendants(child), child]
# PyTorch's managers go too, as when a scheduler kills a whole job.
signal.signal(signal.SIGCHLD, signal.SIG_DFL)
for pid in [*descendants(os.getpid()), os.getpid()]: os.kill(pid, signal.SIGKILL)`;
  const { signal, err, report } = await checked(box, [], [], PYTHON3, "-c", code);
  assertEquals(signal, "SIGKILL", err);
  assertMatch(err, /posix:torch_(\d+)_\w+: 1 MiB, from pytorch, created by pid \1/);
  assert(report.peak.posix >= MiB);
  assertEquals(box.shm(), []);
});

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
    const { err, report, refs } = await checked(box, user, [], PYTHON3, "-c", code);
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

test("the peak is seen, and the size that it suggests is enough", PYTHON, async (box) => {
  // It waits until its parent has slept several times, and so has taken a sample.
  const code = `
import ctypes, os, re, time
libc = ctypes.CDLL(None); libc.shmat.restype = ctypes.c_void_p
segment = libc.shmget(0, 2**30, 0o600); address = libc.shmat(segment, None, 0)
libc.shmget(0, 4096, 0o600)
libc.shmctl(segment, 0, None); ctypes.memset(address, 1, 3 * 2**20)
file = open("/dev/shm/work", "wb"); os.unlink(file.name); file.write(bytes(8 * 2**20)); file.flush()
sleeps = lambda: int(re.search(r"\\nvoluntary\\S+\\s(\\d+)", open(f"/proc/{os.getppid()}/status").read())[1])
enough = sleeps() + 10
while sleeps() < enough: time.sleep(0.02)`;
  const { err, report } = await checked(box, [], [], PYTHON3, "-c", code);
  assertEquals(report.peak, { sysv: 3 * MiB, posix: 8 * MiB });
  assertMatch(err, /leaked 1 segment:.*\n.*created by python3 \(pid/);
  assertMatch(err, /sampled every 40 ms\nshmscope: --shm-size 10m would have held/);
  await box.ok("run", "--shm-size", "10m", "--", PYTHON3, "-c", code);
  const full = await box.run("run", "--shm-size", "1M", "--", "cp", "/dev/zero", "/dev/shm/big");
  assertEquals(full.code, 1);
  assertMatch(full.err, /No space left[^]*was full at 1 MiB/);
  const failed = await box.run("run", "--", "sh", "-c", "echo >/dev/shm/file; exit 1");
  assertMatch(failed.err, /would have held.*\n.*may need more/);
});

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
  const job = `cd /dev/shm; mv renamed moved; echo more >>old; ipcmk -M 4096 >/dev/null
    mkdir d; touch -- '*' '-f' 'a b' '$(touch hacked)' "it's" $'\\xff\\n!!' d/inner @1 '%6Fld'
    exec 3>held; sleep 99 >&- 2>&- &`;
  const { err, report } = await checked(box, [], ["--shared"], "bash", "-c", job);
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

const REFUSALS = {
  "root without CAP_SYS_ADMIN": ["setpriv", "--bounding-set=-sys_admin"],
  "root under a filter": injecting("unshare:error=EPERM"),
  "a plain user under a filter": [...injecting("unshare:error=EPERM"), ...PLAIN_USER],
};

for (const [who, prefix] of Object.entries(REFUSALS)) {
  test(`${who} falls back to --shared, and is told`, ROOT, tool("strace"), async (box) => {
    assertFails(await box.run(prefix, "run", "--shm-size", "1M", "--", LEAK), 5, /are refused/);
    assertEquals(box.shm(), []);
    const { err, report, refs } = await checked(box, prefix, ["-q"], LEAK);
    assertMatch(err, /^shmscope: Namespaces are refused here \(.+\), so this run is --shared/);
    assertEquals([report.isolated, refs, box.shm()], [false, ["0", "posix:left"], ["left"]]);
  });
}

test("a leak gives its exit code even where its dump cannot be written", async (box) => {
  const args = ["run", "--error-exitcode", 99, "--dump", "saved", "--", "touch", "/dev/shm/job"];
  assertEquals([(await box.run(...args)).code, (await box.run(...args)).code], [99, 99]);
});
