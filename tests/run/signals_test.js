import { assert, assertEquals, assertMatch } from "@std/assert";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";
import { startTerminal } from "../support/tmux.js";
import { checked, RUN, stateOf, USERS } from "./support.js";

/** Prints each signal as it comes, and ends on the last real-time one. */
const LISTENER = `
import os, signal, sys
wanted = signal.valid_signals() - {signal.SIGTSTP}
signal.pthread_sigmask(signal.SIG_BLOCK, wanted)
print("listening", os.getpid(), flush=True)
while True:
    info = signal.sigwaitinfo(wanted)
    if info.si_signo == 64: sys.exit(3)
    value = f" with {info.si_status}" if info.si_code == -1 else ""
    print(f"got {info.si_signo}{value}", flush=True)`;

/** In a group of its own, which is not orphaned, as under a shell. */
const AS_JOB = [
  PYTHON3,
  "-c",
  "import os, sys; os.setpgid(0, 0); os.execvp(sys.argv[1], sys.argv[1:])",
];

async function startListener(box, user = [], wrapper = []) {
  const job = box.start(AS_JOB, user, RUN, wrapper, PYTHON3, "-c", LISTENER);
  const pid = Number((await job.line()).split(" ")[1]);
  const send = (...args) => box.exec("/bin/kill", args);
  return { job, pid, send };
}

for (const [who, user] of USERS) {
  test(`each signal reaches the command of ${who} once`, ROOT, PYTHON, async (box) => {
    const { job, send } = await startListener(box, user);
    const signals = [1, 2, 3, 6, 10, 11, 12, 13, 14, 15, 17, 18, 23, 27, 28, 31, 34, 50];
    for (const signal of signals) {
      await send(`-${signal}`, job.pid);
      assertEquals(await job.line(), `got ${signal}`);
    }
    // Real-time signals queue, so a second copy would show. They are taken lowest first.
    for (const signal of [15, 40, 41]) {
      await send(`-${signal}`, "--", -job.pid);
      assertEquals(await job.line(), `got ${signal}`);
      await send("-60", "-q", signal, job.pid);
      assertEquals(await job.line(), `got 60 with ${signal}`);
    }
    await send("-40", job.pid, job.pid, job.pid);
    for (let count = 0; count < 3; count++) assertEquals(await job.line(), "got 40");
    await send("-64", job.pid);
    assertEquals((await job.child.status).code, 3);
  });
}

test("a command that has left our group still gets the group's signals", PYTHON, async (box) => {
  const { job, send } = await startListener(box, [], AS_JOB);
  await send("-INT", "--", -job.pid);
  assertEquals(await job.line(), "got 2");
});

test("a signal that only our helper was sent does not hide the next", PYTHON, async (box) => {
  const { job, pid, send } = await startListener(box);
  const children = Deno.readTextFileSync(`/proc/${job.pid}/task/${job.pid}/children`);
  const witness = children.trim().split(" ").find((child) => Number(child) !== pid);
  await send("-TERM", witness);
  await until(() => stateOf(witness) === "gone");
  await send("-TERM", job.pid);
  assertEquals(await job.line(), "got 15");
});

test("we stop with the command, unless it alone was sent SIGSTOP", PYTHON, async (box) => {
  const { job, pid, send } = await startListener(box);
  await send("-TSTP", job.pid);
  await until(() => stateOf(job.pid) === "T" && stateOf(pid) === "T");
  await send("-CONT", job.pid);
  assertEquals(await job.line(), "got 18");

  await send("-STOP", pid);
  await until(() => stateOf(pid) === "T");
  await send("-CONT", pid);
  await send("-64", job.pid);
  assertEquals((await job.child.status).code, 3);
});

test("a fatal signal becomes ours, and we dump no core", PYTHON, async (box) => {
  const code = `
import os, resource, sys
resource.setrlimit(resource.RLIMIT_CORE, (resource.getrlimit(resource.RLIMIT_CORE)[1],) * 2)
for number in 2, 9, 11, 13, 40:
    command = ["env", "--default-signal", "sh", "-c", f"ulimit -c 0; kill -{number} $$"]
    print(os.waitpid(os.spawnvp(os.P_NOWAIT, "shmscope", sys.argv[1:] + command), 0)[1] )`;
  // With a core dump, the status would have 128 added.
  assertEquals((await box.exec(PYTHON3, "-c", code, RUN)).lines, ["2", "9", "11", "13", "40"]);
  const { signal, report } = await checked(box, [], [], "sh", "-c", "kill -TERM $$");
  assertEquals([signal, report.signal, report.exitCode], ["SIGTERM", "SIGTERM", null]);
});

for (const [who, user] of USERS) {
  test(`killing the shmscope of ${who} ends the command and its namespace`, ROOT, async (box) => {
    const script = "ipcmk -M 4096 >/dev/null; touch /dev/shm/a; echo $$; exec sleep 99";
    const job = box.start(user, RUN, "sh", "-c", script);
    const pid = await job.line();
    const namespace = Deno.readLinkSync(`/proc/${pid}/ns/ipc`);
    const members = async () =>
      (await box.sh("readlink /proc/[0-9]*/ns/ipc")).lines.filter((link) => link === namespace);
    assert((await members()).length > 0);
    await job.kill();
    await until(async () => (await members()).length === 0);
    assertEquals([box.ids(), box.shm()], [[], []]);
  });
}

test("Ctrl-C comes once, and Ctrl-Z and fg work", tool("tmux"), PYTHON, async (box) => {
  const terminal = await startTerminal(box, "bash", "--norc");
  const listener = box.write("listener.py", LISTENER);
  await terminal.keys(`clear; shmscope run -- ${PYTHON3} ${listener}`, "Enter");
  await terminal.shows(/listening/);
  await terminal.keys("C-c");
  await terminal.shows(/got 2/);
  await terminal.keys("C-z");
  await terminal.shows(/Stopped[^]*ready>/);
  await terminal.keys("echo status $?; jobs -p >pid; fg", "Enter");
  await terminal.shows(/status 148[^]*got 18/);
  await box.shOk("kill -64 $(cat pid)");
  const screen = await terminal.shows(/Nothing leaked[^]*ready>/);
  assertEquals(screen.match(/got \d+/g), ["got 2", "got 18"]);
});

for (const [who, user] of USERS) {
  test(`an interactive shell of ${who} works inside`, ROOT, tool("tmux"), async (box) => {
    const terminal = await startTerminal(box, ...user, "bash", "--norc");
    const type = async (line, pattern) => {
      await terminal.keys(line, "Enter");
      return await terminal.shows(pattern);
    };
    await type("PS1='inner>' shmscope run -- bash --norc", /^inner>/m);
    await type("sh -c 'echo sleeping $((1+1)); exec sleep 99'", /sleeping 2/);
    await terminal.keys("C-z");
    await terminal.shows(/Stopped.*\ninner>/);
    await type("kill -9 %1; wait; clear; suspend", /Stopped.*shmscope.*\nready>/);
    await type("clear; fg", /^inner>/m);
    await type("touch /dev/shm/typed; exit 7", /posix:typed[^]*ready>/);
    assertMatch(await type("echo status $?", /status \d/), /status 7/);
  });
}
