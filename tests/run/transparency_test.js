import { assert, assertEquals, assertMatch } from "@std/assert";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { SCRATCH } from "../support/sandbox.js";
import { assertFails, ROOT, test } from "../support/test.js";
import { checked, PLAIN_USER, RUN, USERS } from "./support.js";

const latin1 = ({ bytes }) => new TextDecoder("latin1").decode(bytes);
const NO_LAUNCHER = ["deno", "run", "--no-config", "-A", `${SCRATCH}/dist/shmscope.js`];

/** `command` prints the same with and without us. */
async function assertSame(box, prefix, command, run = RUN) {
  const alone = await box.exec(prefix, command);
  const under = await box.exec(prefix, run, command);
  assertEquals([under.code, under.err], [0, alone.err]);
  assertEquals(latin1(under), latin1(alone));
  return latin1(alone);
}

const SURROUNDINGS = `cat /proc/$$/environ /proc/$$/cmdline /proc/$$/limits
  grep -E '^(Umask|Uid|Gid|Cap|NoNewPrivs|Seccomp|Cpus_allowed:)' /proc/$$/status
  pwd -P; ls /proc/$$/fd; readlink /proc/$$/fd/0 /proc/$$/fd/7; nice
  cd /proc/sys; cat kernel/shmm?? kernel/shmall kernel/sem kernel/msgm?? fs/mqueue/*
  stat -fc '%T %b %c' /dev/shm; stat -c %a /dev/shm
  grep ' /dev/shm ' /proc/mounts | tail -n 1 | grep -o 'no[a-z]*,'`;

/** Before 6.9, only the machine's root may set the limits of an IPC namespace. */
const mayPlainUsersSetLimits = (box) =>
  box.sh("unshare -ri sh -c 'echo 9 >/proc/sys/kernel/shmmni'", PLAIN_USER);

for (const [who, user] of USERS) {
  test(`the command of ${who} has the surroundings that it would have had`, ROOT, async (box) => {
    await box.shOk("mount -o remount,size=48m,nr_inodes=999,nosuid,noexec /dev/shm");
    if (user.length === 0 || (await mayPlainUsersSetLimits(box)).code === 0) {
      const limits = { shmmax: 2 ** 30, shmall: 99999, shmmni: 77, sem: "9 99 8 7", msgmnb: 999 };
      for (const [name, value] of Object.entries(limits)) box.sysctl(name, value);
      box.sysctl("../fs/mqueue/msg_max", 33);
    }
    const script = `umask 027; ulimit -Sn 200; ulimit -Sc 12
      exec nice env a.b=dotted IFS=: EMPTY= $'BYTES=\\xff\\xc3' "$@" '' $'\\xfe--' -- -q 7</etc/passwd`;
    const prefix = ["setpriv", "--bounding-set=-net_raw", ...user, "bash", "-c", script, "bash"];
    const seen = await assertSame(box, prefix, ["sh", "-c", SURROUNDINGS]);
    assertMatch(seen, /BYTES=\xff\xc3\0[^]*\0\0\xfe--\0--\0-q\0[^]*nosuid,\nnoexec,/);
  });

  test(`the command of ${who} has the caller's signal masks`, ROOT, async (box) => {
    const masks = ["grep", "-E", "^Sig(Ign|Blk|Pnd)", "/proc/self/status"];
    const prefix = [...user, "env", "--ignore-signal=HUP,PIPE,40", "--block-signal=USR1,CHLD"];
    assertMatch(await assertSame(box, prefix, masks), /SigBlk:\t0+10200/);
  });

  test(`no mount of ${who} reaches a host that shares its mounts`, ROOT, async (box) => {
    const script = `mount --make-rshared /; cp /proc/self/mountinfo before
      "$@" cp /proc/self/mountinfo inside; cmp before /proc/self/mountinfo`;
    const { code, err } = await box.exec("unshare", "-m", "sh", "-ec", script, "sh", user, RUN);
    assertEquals(code, 0, err);
    const count = (name) => box.read(name).match(/ \/dev\/shm /g).length;
    assertEquals(count("inside"), count("before") + 1);
  });

  test(`${who} can work in a directory under /dev/shm`, ROOT, async (box) => {
    await box.shOk("mkdir -pm 777 /dev/shm/a/job; echo kept >/dev/shm/a/job/input");
    const command = ["sh", "-c", "pwd -P; cat input $PWD/input; touch output /dev/shm/leak"];
    const from = (path) => [...user, "env", "-C", path];
    const { out, err } = await box.ok(from("/dev/shm/a/job"), "run", "--", command);
    assertEquals(out, "/dev/shm/a/job\nkept\nkept\n");
    assertMatch(err, /stays shared[^]*leaked 1 file[^]*posix:leak/);
    Deno.statSync("/dev/shm/a/job/output");

    const top = await box.ok(from("/dev/shm"), "run", "--report", "r", "--", "touch", "leak");
    assertMatch(top.err, /starts in its own, empty \/dev\/shm[^]*posix:leak/);
    assertEquals(box.shm(), ["a", "r"]);
  });
}

test("the environment survives where there is no launcher", ROOT, async (box) => {
  const script = `exec env a.b=dotted PWD=/wrong $'BYTES=\\xff' A=$(printf %0100000d 0) "$@"`;
  const prefix = [...PLAIN_USER, "bash", "-c", script, "bash"];
  await assertSame(box, prefix, ["env", "-0"], [...NO_LAUNCHER, ...RUN.slice(1)]);
});

test("a stream that was closed is closed for the command", async (box) => {
  const prefix = ["bash", "-c", 'exec "$@" <&-', "bash"];
  await assertSame(box, prefix, ["sh", "-c", "test ! -e /proc/self/fd/0"]);
});

test("standard input is the command's, and a pipe ends when it closes it", PYTHON, async (box) => {
  assertEquals((await box.shOk(`echo in | ${RUN.join(" ")} cat`)).out, "in\n");
  const code = `
import os, subprocess, sys
reader, writer = os.pipe()
job = subprocess.Popen(sys.argv[1:] + ["bash", "-c", f"exec >&- {writer}>&-; read line"],
    stdin=subprocess.PIPE, stdout=subprocess.PIPE, pass_fds=[writer])
os.close(writer)
print(job.stdout.read(), os.read(reader, 1), job.poll())
job.communicate(b"\\n")`;
  assertEquals((await box.exec(PYTHON3, "-c", code, RUN)).out, "b'' b'' None\n");
});

test("the exit code is the command's, or 127 or 126", async (box) => {
  await box.shOk("echo 'exit $1' >script; chmod +x script; touch plain");
  assertEquals((await box.exec(RUN, "./script", 42)).code, 42);
  assertFails(await box.exec(RUN, "./plain"), 126, /Cannot run \.\/plain: permission denied/);
  await box.shOk("mkdir -m 0 closed");
  const closedOnPath = ["env", `PATH=${box.path("closed")}:${Deno.env.get("PATH")}`];
  const withoutOverride = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"];
  const missing = await checked(box, [...withoutOverride, ...closedOnPath], [], "no-such-command");
  assertFails(missing, 127, /no such command/);
  assertEquals([missing.report.exitCode, missing.refs], [127, []]);
  for (const shmscope of [["shmscope"], NO_LAUNCHER]) {
    const prefix = ["env", "--ignore-signal=CHLD", ...shmscope];
    assertEquals((await box.exec(prefix, RUN.slice(1), "./script", 7)).code, 7);
  }
});

test("bad input stops it before the command starts", async (box) => {
  const refuses = async (flags, code, message) =>
    assertFails(await box.run("run", flags, "--", "touch", "ran"), code, message);
  await refuses(["--shm-size", "0"], 2, /above 0/);
  await refuses(["--shm-size", "1M", "--shared"], 2, /choose one/);
  await refuses(["--wait", "soon"], 2, /Bad duration/);
  await refuses(["--error-exitcode", "256"], 2, /from 0 to 255/);
  await refuses(["--report", "missing/report.json"], 3, /Cannot write missing/);
  await refuses(["--dump", "/proc/version/dumps"], 3, /not a directory/);
  assertFails(await box.run("run"), 2, /Missing a command/);
  assertFails(await box.run("run", "touch", "ran"), 2, /run -- CMD/);
  assert(!box.files().includes("ran"));
});
