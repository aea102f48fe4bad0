// Tries what the manual says of `run`: the guide's recipes, and the reference's claims.

import { assertEquals, assertMatch } from "@std/assert";
import { checked, RUN, writeSampled } from "../run/support.js";
import { PYTHON3, pythonModule } from "../support/python.js";
import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { PERL, ROOT, test, tool } from "../support/test.js";

/** Runs the guide's one-line recipe for a test runner, and gives all that it printed. */
async function followRecipe(box, runner, prefix = []) {
  const guide = Deno.readTextFileSync(`${PROJECT}/docs/guides/leaking-tests.md`);
  const [, recipe] = guide.match(new RegExp(`^\`\`\`sh\\n(${runner} .*)\\n\`\`\``, "m"));
  return (await box.sh(`exec 2>&1; ${recipe}`, prefix)).out;
}

/** The names of the tests whose part of the output matches. `start` finds where each part begins. */
function testsWith(pattern, output, start) {
  const [, ...parts] = output.split(start);
  const names = parts.filter((_, index) => index % 2 === 0);
  assertEquals(names.length, 3, output);
  return names.filter((_, index) => pattern.test(parts[2 * index + 1]));
}

const PYTEST = pythonModule("pytest");

test("the guide's recipe finds pytest's leaking tests", PYTEST, async (box) => {
  box.write(
    "test_memory.py",
    `import ctypes, pytest
from multiprocessing.shared_memory import SharedMemory
def test_tidy():
    block = SharedMemory(create=True, size=1); block.close(); block.unlink()
@pytest.mark.parametrize("name", ["it's one"])
def test_segment(name): ctypes.CDLL(None).shmget(0, 1, 0o600)
def test_block(): SharedMemory(create=True, size=1)`,
  );
  const debians = ["env", `PATH=${SCRATCH}/bin:/usr/bin:/bin`];
  const output = await followRecipe(box, "pytest", debians);
  const start = /^shmscope run .*::(test_[a-z]+).*/m;
  assertEquals(testsWith(/leaked 1 segment/, output, start), ["test_segment"]);
  assertEquals(testsWith(/leaked shared_memory/, output, start), ["test_block"]);
});

test("a block that Python removes after pytest has ended is told of", PYTEST, async (box) => {
  // The helper holds Python's tracker back, which on a busy machine could be quicker than we are.
  box.write(
    "test_memory.py",
    `import os, subprocess
from multiprocessing import resource_tracker, shared_memory
def test_block():
    shared_memory.SharedMemory("forgotten", create=True, size=1)
    script = f"while [ -e /proc/{os.getpid()} ]; do sleep 0.02; done; sh sampled"
    subprocess.Popen(script, shell=True, pass_fds=[resource_tracker.getfd()],
        env={**os.environ, "SUPERVISOR": str(os.getppid())})`,
  );
  writeSampled(box);
  const { code, err } = await checked(box, [], ["--error-exitcode", 9], PYTHON3, "-m", "pytest");
  assertEquals(code, 0, err);
  assertMatch(err, /A descendant removed these after the command ended: posix:forgotten\n/);
});

test("prove's leaking test is named, and the recipe fails it", PERL, tool("prove"), async (box) => {
  await box.shOk("mkdir t");
  const passing = "use Test::More tests => 1; select undef, undef, undef, 0.3; ok 1;";
  for (const name of ["a", "c"]) box.write(`t/${name}.t`, passing);
  box.write("t/b.t", `${passing} shmget 0, 1000, 0600;`);
  const { code, out, report } = await checked(box, [], ["--error-exitcode", 9], "prove", "t");
  assertMatch(out, /Result: PASS/);
  assertEquals([code, report.leaks.map(({ size }) => size)], [9, [1000]]);
  assertMatch(report.leaks[0].firstSeen.commandLine, /perl t\/b\.t$/);
  const output = await followRecipe(box, "prove");
  assertEquals(output.match(/^\S+(?= +\(Wstat)/gm), ["t/b.t"], output);
});

test("the guide's recipe finds ctest's leaking test", tool("cmake"), tool("make"), async (box) => {
  box.write(
    "CMakeLists.txt",
    `cmake_minimum_required(VERSION 3.19)
    project(leaky NONE)
    enable_testing()
    add_test(NAME first COMMAND true)
    add_test(NAME "c++ (leaky)" COMMAND touch /dev/shm/left)
    add_test(NAME last COMMAND true)`,
  );
  await box.shOk("cmake .");
  const output = await followRecipe(box, "ctest");
  assertEquals(testsWith(/posix:left/, output, /Start \d: (.*)/), ["c++ (leaky)"]);
});

/** Its keyrings are the machine's, so it is nobody real, and its keys expire. */
const MEMBER = ["setpriv", "--reuid=54321", "--regid=54322", "--groups=4321"]
  .concat("env", `DENO_DIR=${SCRATCH}/plain-cache`);

test("a user namespace changes what the reference says", ROOT, tool("keyctl"), async (box) => {
  await box.shOk(`install -m 640 -g 4321 /dev/null secret; install -m 4755 "$(command -v id)" id`);
  box.write(
    "claims",
    `try() { name=$1; shift; "$@" >/dev/null 2>&1 && echo "$name works" || echo "$name fails"; }
    echo "setuid gives $(./id -u), groups are $(id -G), root is $(stat -c %u secret)"
    try "a group's access" cat secret; touch mine; try chgrp chgrp 4321 mine; rm mine
    try "the persistent keyring" keyctl session - sh -c 'keyctl search $(keyctl get_persistent @s) user test'
    try "the user keyring" keyctl search @u user test
    try "the session keyring" keyctl search @s user test`,
  );
  const script = `keyctl add user test v @s >&2
    keyctl session - sh -c 'keyctl link @u @s
      for ring in $(keyctl get_persistent @s) @u; do keyctl timeout $(keyctl add user test v $ring) 99; done'
    sh claims >outside; ${RUN.join(" ")} sh claims >inside`;
  await box.shOk(script, [...MEMBER, "keyctl", "session", "-"]);
  const expected = (identity, result) =>
    `${identity}\na group's access works\nchgrp ${result}\nthe persistent keyring ${result}\n` +
    `the user keyring ${result}\nthe session keyring works\n`;
  assertEquals(
    box.read("outside"),
    expected("setuid gives 0, groups are 54322 4321, root is 0", "works"),
  );
  assertEquals(
    box.read("inside"),
    expected("setuid gives 54321, groups are 54322 65534, root is 65534", "fails"),
  );
});

test("a plain user's gdb cannot attach outwards, only inwards", ROOT, tool("gdb"), async (box) => {
  // PR_SET_PTRACER_ANY, for a machine with Yama.
  const target = [
    PYTHON3,
    "-uc",
    "import ctypes, os; ctypes.CDLL(None).prctl(0x59616d61, ctypes.c_long(-1)); print(os.getpid()); input()",
  ];
  const attaches = async (prefix, pid) =>
    /detached/.test(
      (await box.exec(MEMBER, prefix, "gdb", "-nx", "-batch", "-readnever", "-p", pid)).out,
    );
  const [outer, inner] = await Promise.all(
    [[], RUN].map((run) => box.start(MEMBER, run, target).line()),
  );
  assertEquals([await attaches([], outer), await attaches(RUN, outer)], [true, false]);
  assertMatch((await box.exec(MEMBER, RUN, "cat", `/proc/${outer}/environ`)).err, /denied/);
  assertEquals(await attaches([], inner), true);
  const started = await box.exec(MEMBER, RUN, "gdb", "-nx", "-batch", "-ex", "run", "true");
  assertMatch(started.out, /exited normally/);
});
