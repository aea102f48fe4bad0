// Only commands and processes of the test's own are traced. The whole machine is for the guests.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { injecting, NOBODY, until } from "../support/sandbox.js";
import { assertFails, assertInert, pick, ROOT, test, tool } from "../support/test.js";
import { caller, CREATE, CREATE_NEW, NEEDS, parse, traced } from "./support.js";

const LIFE =
  `shmget 0xc0ffee 8192 ${CREATE_NEW} shmat id 0 010000 shmctl id 2 1 shmdt at shmctl id 0 0`;

test("each line reads like the call", ...NEEDS, async (box) => {
  const command = await caller(box, `${LIFE} semget 0 2 0640 semctl id 12 semctl id 0 shmat 9 0 0`);
  const { err, lines } = await box.ok("trace", "--", command);
  const address = `0x${Number(lines[1].split(" ")[0]).toString(16)}`;
  assertEquals(err.replace(/^\d\d:\d\d:\d\d\.\d{3}Z caller\[\d+\] |: .*/gm, "").split("\n"), [
    "shmget(0x00c0ffee, 8 KiB, IPC_CREAT|IPC_EXCL|0600) = 0",
    `shmat(0, NULL, SHM_RDONLY) = ${address}`,
    `shmdt(${address}) = 0`,
    "shmctl(0, IPC_RMID) = 0",
    "semget(IPC_PRIVATE, 2, 0640) = 0",
    "semctl(0, IPC_RMID) = 0",
    "shmat(9, NULL, 0) = -1 EINVAL",
    "",
  ]);
});

test(
  "calls, arguments and results are those that strace sees",
  ...NEEDS,
  tool("strace"),
  async (box) => {
    const command = await caller(
      box,
      `${LIFE} shmget -2 0x7fffffffffffffff 017777 shmget 0 4096 010640 shmctl id 11 0 shmctl id 12 0
     shmat id 0x200000001 0120000 shmat id at 040000 shmdt 5 shmget 1 1 0 semget 9 3 ${CREATE} semctl id 0`,
    );
    const calls = await traced(box, ["strace", "-o", "peer", "-e", "trace=%ipc", command]);
    const theirs = box.read("peer").split("\n").filter((line) =>
      /^s/.test(line) && !/IPC_STAT/.test(line)
    )
      .map((line) => line.match(/^(\w+)\((.*)\) += (\S+)(?: (E\w+))?/));
    const values = (args) =>
      args.map((arg) =>
        /^(NULL|IPC_PRIVATE)$/.test(arg) ? 0 : /^\d\w*$/.test(arg) ? Number(arg) : arg
      );
    assertEquals(calls.length, 14);
    assertEquals(
      calls.map((
        { call, args: { exactSize: _, ...args }, result, errno },
      ) => [call, values(Object.values(args)), String(result), errno]),
      theirs.map(([, call, args, result, errno = null]) => [
        call,
        values(args.replace(/(, 0)?(, IPC_RMID|, SHM_\w*LOCK), .*/, "$2").split(", ")),
        result,
        errno,
      ]),
    );
  },
);

test("descendants and threads are named, however brief, and no one else", ...NEEDS, async (box) => {
  const [program] = await caller(box);
  const outsider = box.start(program, "flood", 1e9, 1000, 0);
  const script = `for i in $(seq 50); do ${program} shmget 0 1 0 & done; wait
    ${program} name $'\\e[2J' thread name worker shmget 0 2 0`;
  const before = Date.now();
  const calls = await traced(box, ["bash", "-c", script]);
  await outsider.kill();
  assertEquals(calls.map(({ command }) => command), [...Array(50).fill("caller"), "\x1b[2J"]);
  for (const { pid, result, time, errno, reason } of calls) {
    assertEquals([pid, errno, reason], [box.row(result).cpid, null, null]);
    assert(Date.parse(time) >= before && Date.parse(time) <= Date.now(), time);
  }
  assertInert((await box.ok("trace", "--", program, "name", "\x1b[2J", "shmdt", 0)).err);
});

test(
  "the command keeps its environment, streams, exit code and fatal signal",
  ...NEEDS,
  async (box) => {
    const show =
      `sh -c 'env | grep -v ^_= | sort; grep ^Sig[IB] /proc/self/status; ulimit -n; ls /proc/self/fd'`;
    const shown = async (prefix) =>
      (await box.shOk(`ulimit -Sn 200; trap '' INT HUP; ${prefix} ${show}`)).out;
    assertEquals(await shown("shmscope trace -o calls --"), await shown("env"));
    assertEquals((await box.run("trace", "--", "sh", "-c", "exit 7")).code, 7);
    assertEquals((await box.run("trace", "--", "sh", "-c", "kill -USR2 $$")).signal, "SIGUSR2");
    assertFails(await box.run("trace", "--", "no-such-program"), 127, /no such command/);
  },
);

for (const signal of ["SIGKILL", "SIGTERM"]) {
  test(`${signal} to the tracer does nothing to the command`, ...NEEDS, async (box) => {
    const command = (await caller(box, `shmget 1 1 ${CREATE} wait shmget 2 1 ${CREATE}`)).join(" ");
    await box.shOk("mkfifo go");
    const tracer = box.start("shmscope", "trace", "--", "sh", "-c", `${command} <>go >results`);
    await tracer.line("stderr");
    assertEquals((await tracer.kill(signal)).signal, signal);
    await box.shOk("echo >go");
    await until(() => box.read("results") === "0 -\n1 -\n");
  });
}

test(
  "Ctrl-C is the command's to handle, and its tidying up is traced",
  ...NEEDS,
  tool("script"),
  async (box) => {
    const [program] = await caller(box);
    box.write(
      "job",
      `trap 'sleep 0.2; ${program} shmdt 0; exit 3' INT; echo ready; while :; do sleep 0.1; done`,
    );
    const terminal = box.start(
      "script",
      "-qec",
      "exec shmscope trace -o calls -- sh job",
      "/dev/null",
    );
    await terminal.line();
    await terminal.child.stdin.getWriter().write(Uint8Array.of(3));
    assertEquals((await terminal.child.status).code, 3);
    assertMatch(box.read("calls"), /shmdt\(NULL\)/);
  },
);

test("--pid follows every thread and new child, and ends with them", ...NEEDS, async (box) => {
  const orders = "thread shmget 0 1 0 wait shmget 0 2 0 fork shmget 0 3 0";
  const target = box.start(await caller(box, orders));
  await target.line();
  const tracer = box.start("shmscope", "trace", "--json", "--pid", target.pid, "-o", "calls");
  assertMatch(await tracer.line("stderr"), /Tracing process \d+; 32-bit programs are not seen/);
  await target.child.stdin.close();
  assertEquals((await tracer.child.status).code, 0);
  const calls = parse(box.read("calls"));
  assertEquals(calls.map(({ command, args, pid }) => [command, args.size, pid === target.pid]), [
    ["caller", 2, true],
    ["caller", 3, false],
  ]);
});

test("--for ends the trace, and leaves the command running", ...NEEDS, async (box) => {
  const tracer = box.start(
    "shmscope",
    "trace",
    "--for",
    0,
    "--",
    await caller(box, "wait shmget 0 1 0"),
  );
  assertMatch(await tracer.line("stderr"), /ended with 1 process still running/);
  await tracer.child.stdin.close();
  assertEquals([await tracer.line(), (await tracer.child.status).code], ["0 -", 0]);
});

test(
  "output that fails is reported, and the command still runs to its end",
  ...NEEDS,
  async (box) => {
    const tracer = box.start(
      "shmscope",
      "trace",
      "-o",
      "/dev/full",
      "--",
      await caller(box, "shmdt 0 wait shmget 0 1 0"),
    );
    assertMatch(await tracer.line("stderr"), /Cannot write \/dev\/full/);
    await tracer.child.stdin.close();
    assertEquals([(await tracer.child.status).code, box.ids()], [6, [0]]);
  },
);

test("run with trace names the creator of the briefest leak", ...NEEDS, async (box) => {
  const trace = [
    "shmscope",
    "trace",
    "--json",
    "-o",
    "calls",
    "--",
    await caller(box, "shmget 0 1 0600"),
  ];
  await box.ok("run", "--report", "report", "--", trace.flat());
  const [leak] = JSON.parse(box.read("report")).leaks;
  const [call] = parse(box.read("calls"));
  assertEquals(pick(call, "command", "pid", "result"), {
    command: "caller",
    pid: leak.cpid,
    result: leak.id,
  });
});

test(
  "what is missing is said in one line, before the command starts",
  ...NEEDS,
  tool("strace"),
  async (box) => {
    const number = { x86_64: 298, aarch64: 241 }[Deno.build.arch];
    const hidden = [
      "unshare",
      "--mount",
      "sh",
      "-c",
      'mount -t tmpfs none /sys/kernel; exec "$@"',
      "sh",
    ];
    const settings = [
      [NOBODY, 4, /run as root/],
      [await caller(box, `refuse ${number} exec`), 4, /Docker's default profile/],
      [[...hidden, ...injecting("fsopen:error=ENODEV")], 6, /no tracepoints/],
      [
        [...hidden, ...injecting("fsopen:error=EPERM")],
        4,
        /tracefs can be neither read nor mounted/,
      ],
    ];
    for (const [prefix, code, message] of settings) {
      assertFails(
        await box.run(prefix, "trace", "-o", "calls", "--", "touch", "started"),
        code,
        message,
      );
    }
    assertFails(await box.run("trace", "-o", "no/calls", "--", "touch", "started"), 3, /no\/calls/);
    assertFails(await box.run("trace", "--pid", 2 ** 22), 3, /no such process/);
    assertEquals(box.files(), []);
  },
);

test("root needs no right to lock memory, as in a container", ...NEEDS, async (box) => {
  const confined = [
    "prlimit",
    "--memlock=0",
    "setpriv",
    "--bounding-set=-ipc_lock",
    "--inh-caps=-ipc_lock",
  ];
  assertMatch(
    (await box.ok(confined, "trace", "--", await caller(box, "shmdt 0"))).err,
    /shmdt\(NULL\)/,
  );
});

test("a setuid program keeps its rights, and leaves the trace", ...NEEDS, async (box) => {
  const [program] = await caller(box);
  await box.shOk(`mkdir bin; mount -t tmpfs bin bin; install -m 4755 ${program} bin/setuid`);
  box.defer(() => box.shOk("umount bin"));
  const calls = await traced(box, [
    program,
    "user 65534 shmget 0 1 0 exec bin/setuid shmget 0 2 0".split(" "),
  ]);
  assertEquals(box.table().map(({ uid }) => uid), [65534, 0]);
  assertEquals(calls.map(({ args }) => args.size), [1]);
});

// As a plain user, who could not trace the machine even if this were to slip through.
test("a command must follow --, and excludes --pid", ROOT, async (box) => {
  assertFails(await box.run(NOBODY, "trace", "--"), 2, /Missing a command/);
  assertFails(await box.run(NOBODY, "trace", "--pid", 1, "--", "true"), 2, /choose one/);
});
