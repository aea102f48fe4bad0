import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { PYTHON, startPython } from "../support/python.js";
import { GiB, MiB, NO_RESERVE, NOBODY, until } from "../support/sandbox.js";
import { assertInert, ROOT, test, tool } from "../support/test.js";
import { startTerminal } from "../support/tmux.js";

async function startTop(box, prefix = [], flags = "") {
  const terminal = await startTerminal(box, "bash", "--norc");
  await terminal.keys(
    `stty -g >before; ${prefix.join(" ")} shmscope top --interval 100ms ${flags}`,
    "Enter",
  );
  await terminal.shows(/All shared +\[/);
  return terminal;
}

test(
  "top shows limits, growth and holders; sorts, filters and resizes",
  tool("tmux"),
  async (box) => {
    const actor = await box.actor();
    const held = await actor.hold({ size: MiB, key: 0xabc });
    await box.orphan({ size: 2 * MiB });
    const before = box.row(1);
    const top = await startTop(box);
    await top.shows(new RegExp(`2 of 4096[^]*Segment 0: held by deno \\(pid ${actor.pid}\\)`));
    await top.keys("Tab");
    await actor.fill(held, 0, MiB, 1);
    await top.shows(/0x00000abc .* \+1 MiB/);
    await top.keys("S");
    await top.shows(/SIZE ▼.*\n1 .*\n0 /);
    await top.keys("/", "orphan", "Enter");
    await top.shows(/1 object matching "orphan".*\n.*\n1 .*\n\n/);
    await top.tmux("resize-window", "-x", 40, "-y", 10);
    await top.shows(/^REF +SIZE ▼ +RSS +GROWTH +HOLDERS\n(.*\n){5}Enter details/m);
    assertEquals(box.row(1), before);
  },
);

test(
  "the viewer goes to offsets, searches, marks changes, and lets go",
  ROOT,
  tool("tmux"),
  async (box) => {
    const actor = await box.actor();
    const data = [[0, "\x1b[2Jstart"], [GiB, "needle"]];
    const id = await actor.hold({ size: 2 * GiB, mode: 0o644, flags: NO_RESERVE, data });
    const { rss } = box.row(id);
    const top = await startTop(box, NOBODY);
    await top.keys("Enter", "Enter", "y");
    await top.shows(/\|\.\[2Jstart/);
    assertEquals(box.row(id).nattch, 2);
    await actor.churn(id, 9);
    // deno-lint-ignore no-control-regex
    await top.shows(/\x1b\[1;7m/, "-e");
    await top.keys("/", "needle", "Enter");
    await top.shows(/40000000 .*\|needle/);
    await top.keys("/", "wrong words", "C-w", "C-u", "START", "Enter");
    await top.shows(/Found at 0x00000004, after wrapping/);
    for (
      const [typed, line] of [["0x927c0", "000927c0"], ["4096", "00001000"], ["8K", "00002000"]]
    ) {
      await top.keys("g", typed, "Enter");
      await top.shows(new RegExp(`read\\n${line} `));
    }
    await top.keys("g", "-16", "Enter");
    await top.shows(/7ffffff0 /);
    await top.keys("q");
    await top.shows(/^Enter view the bytes/m);
    assertEquals([box.row(id).nattch, box.row(id).rss], [1, rss]);
    await top.keys("Enter", "y");
    await top.shows(/attached to read/);
    await actor.remove(id);
    await actor.kill();
    await top.shows(/Segment 0 has been removed/);
    assertEquals(box.ids(), []);
  },
);

test("top shows every family, fills a wide screen, and has help", tool("tmux"), async (box) => {
  await box.orphan();
  await box.start(
    "bash",
    "-c",
    "echo in a file >/dev/shm/ring; exec 3</dev/shm/ring; echo; exec sleep 60",
  ).line();
  const top = await startTop(box);
  await top.tmux("resize-window", "-x", 200, "-y", 30);
  await top.keys("Tab");
  await top.shows(
    /AGE +CREATOR +HOLDERS +REASON\nposix:ring .*sleep\[\d+\] +held by 1 process\n0 .*creator \d+ is gone/,
  );
  await top.keys("?");
  await top.shows(/kernel\.shmmni[^]*q back/);
  await top.keys("q", "Enter", "Enter");
  await top.shows(/posix:ring .*without a trace\n.*\|in a file/);
});

test(
  "the largest comes first, and the keys of ncdu, htop and less work",
  tool("tmux"),
  async (box) => {
    const [many, large] = [await box.actor(), await box.actor()];
    for (let i = 0; i < 3; i++) await many.hold({ data: [[0, "x"]] });
    await large.fill(await large.hold({ size: MiB }), 0, MiB, 1);
    const top = await startTop(box);
    const first = ({ pid }) => new RegExp(`RSS . .*\\ndeno\\[${pid}\\]`);
    assertMatch(await top.shows(first(large)), / RSS ▼ /);
    await top.keys("R");
    assertMatch(await top.shows(first(many)), / RSS ▲ /);
    const steps = [
      [["Right"], /^3 objects of deno/m],
      [["C-f", "Right"], /^Segment 2\n/],
      [["Left", "g", "l"], /^Segment 0\n/],
      [["BSpace", "Left", "Left", "Left"], /^4 objects by process/m],
      [["d"], /^top changes nothing/m],
      [["z"], /^That key does nothing/m],
    ];
    for (const [keys, screen] of steps) {
      await top.keys(...keys);
      await top.shows(screen);
    }
  },
);

test("top takes top's flags, and prints its screens into a pipe", async (box) => {
  const [actor, other] = [await box.actor(), await box.actor()];
  await actor.hold({ data: [[0, "x"]] });
  await other.hold();
  const { out } = await box.ok("top", "-bn2", "-d", "0.01", "-p", actor.pid);
  assertEquals(out.match(/^deno\S+/gm), Array(2).fill(`deno[${actor.pid}]`));
  assertMatch(out, /^1 object by process[^]* 4096 B /m);
  assertInert(out);
  assertMatch((await box.ok("top", "-n", 1, "-u", 4242)).out, /^0 objects/m);
});

test("top asks before a look that leaves a trace", ROOT, tool("tmux"), async (box) => {
  await box.orphan({ data: [[0, "evidence"]] });
  const before = box.table();
  const top = await startTop(box);
  await top.keys("Enter");
  await top.shows(/evidence +\[leak: guess\] +creator \d+ is gone/);
  await top.keys("Enter");
  await top.shows(/Looking changes the attach times.*\(y\/N\)/);
  await top.keys("Enter");
  await top.shows(/^Enter view/m);
  assertEquals(box.table(), before);
  await top.keys("Enter", "y");
  await top.shows(/\|evidence/);
});

const LEAKER = `
    libc.prctl(15, b"renderer")
    def leak(count):
        fds = [os.memfd_create("frame") for _ in range(count)]
        for fd in fds: os.write(fd, bytes(4096))
        return fds
`;

test(
  "a leak of memfds is named, sorts first by growth, and leads to its objects",
  tool("tmux"),
  PYTHON,
  async (box) => {
    // These are larger than the leak, and more than a screen holds.
    await startPython(
      box,
      `
    for _ in range(20):
        fd = os.memfd_create("big"); os.write(fd, bytes(2 << 20))
        if os.fork() == 0: libc.prctl(PR_SET_PDEATHSIG := 1, signal.SIGKILL); signal.pause()
        os.close(fd)
    pause()`,
    );
    const leaker = await startPython(
      box,
      `${LEAKER}
    pause(); leak(256); pause(); pause()`,
    );
    const top = await startTop(box);
    await top.shows(/^20 objects by process/m);
    await leaker.resume();
    await top.keys("G");
    const name = `renderer\\[${leaker.pid}\\]`;
    await top.shows(
      new RegExp(`^PROCESS .*\\n${name} .* 256 +\\+256 .*1 MiB +\\+1 MiB .*memfd:frame$`, "m"),
    );
    await top.shows(/^Memory +▁.*█ +41 MiB/m);
    await top.shows(/^Objects +▁.*█ +276, /m);
    await top.shows(new RegExp(`^Growing +${name} gained 1 MiB and 256 objects`, "m"));
    await top.keys("Enter");
    await top.shows(
      new RegExp(`^256 objects of ${name}.*\\n.*\\nmemfd:\\d+ +frame .* \\+4 KiB .*${name}$`, "m"),
    );
    await top.keys("Enter");
    await top.shows(new RegExp(`since it appeared[^]*holders +${name} as root, 1 descriptor`));
    await leaker.kill();
    await top.shows(/memfd:\d+ has gone[^]*name +frame/);
    await top.keys("Enter", "q", "q");
    await top.shows(/^20 objects by process/m);
  },
);

test("a program that replaces its buffers does not grow", tool("tmux"), PYTHON, async (box) => {
  const program = await startPython(
    box,
    `${LEAKER}
    old = leak(10); pause()
    leak(11)
    for fd in old: os.close(fd)
    pause(); pause()`,
  );
  const top = await startTop(box);
  await program.resume();
  await top.shows(/^renderer\S+ .* 11 +\+1 .* \+4 KiB /m);
});

test(
  "unattached segments are grouped by creator, and shared ones count once",
  tool("tmux"),
  PYTHON,
  async (box) => {
    const { pid, said } = await startPython(
      box,
      `
    def run(count):
        child = os.fork()
        if child == 0:
            for _ in range(count): libc.shmget(0, 4096, 0o1600)
            os._exit(0)
        return os.waitpid(child, 0)[0]
    leaker = run(200)
    for _ in range(30): run(1)
    shared = mmap.mmap(-1, 4096)
    for _ in range(3):
        if os.fork() == 0: libc.prctl(PR_SET_PDEATHSIG := 1, signal.SIGKILL); signal.pause()
    pause(leaker)`,
    );
    const top = await startTop(box);
    await top.keys("N");
    // Their state is left out: tmux has just daemonized, and may be taken for a creator's child.
    const rows = [
      `gone\\[${said}\\] .* 200 .* sysv`,
      "gone\\[\\d+\\] \\+29 .* 30 .*",
      `python3\\[${pid}\\] \\+3 .* 1 .* anon`,
    ];
    await top.shows(new RegExp(`^231 objects.*\\nPROCESS.*\\n${rows.join("\\n")}\\n\\n`, "m"));
    await top.keys("Down", "Enter");
    const [heading] = (await top.shows(/^30 objects of gone/m)).match(/^REF.*/m);
    assertMatch(heading, /GROWTH.*HOLDERS/);
    assertNotMatch(heading, /NAME|SWAP/);
  },
);

test("only the view of the bytes opens an object", tool("tmux"), PYTHON, async (box) => {
  const watcher = await startPython(
    box,
    `
    IN_OPEN = 0x20
    fds = [make("named", data=b"bytes of a file"), os.memfd_create("nameless")]
    os.write(fds[1], b"bytes of a memfd")
    events = libc.inotify_init1(os.O_NONBLOCK)
    for fd in fds: libc.inotify_add_watch(events, b"/proc/self/fd/%d" % fd, IN_OPEN)
    pause()
    while True:
        try: pause(len(os.read(events, 4096)) > 0)
        except BlockingIOError: pause(False)`,
  );
  const top = await startTop(box);
  await top.keys("Enter", "Enter");
  await top.shows(/^posix:named\n[^]*\[keeps: proof\] held by 1 process/);
  await top.keys("q", "Down", "Enter");
  await top.shows(/^memfd:\d+\n[^]*\[keeps: proof\] held by 1 process/);
  assertEquals(await watcher.resume(), "False");
  await top.keys("Enter");
  await top.shows(/\|bytes of a memfd/);
  assertEquals(await watcher.resume(), "True");
});

test("all of the help can be read on a very small screen", tool("tmux"), async (box) => {
  const top = await startTop(box);
  await top.tmux("resize-window", "-x", 30, "-y", 6);
  await top.keys("?");
  await top.shows(/Page Down,\n +Home and End too/);
  await top.keys("End");
  await top.shows(/cannot be seen\n.*q back/);
  await top.keys("q");
  await top.shows(/Nothing to show/);
});

test("top works where System V has no table", ROOT, tool("tmux"), async (box) => {
  await box.shOk("echo data >/dev/shm/ring");
  const top = await startTop(box, [
    `unshare -m sh -c 'mount -nt tmpfs none /proc/sysvipc && exec "$@"' sh`,
  ]);
  assertNotMatch(await top.shows(/does not list System V[^]*posix:ring/), /SysV ids/);
});

test("the gauge has the name of --dir", tool("tmux"), async (box) => {
  await box.shOk("mkdir /dev/shm/pod; echo data >/dev/shm/pod/ring; echo data >/dev/shm/other");
  const top = await startTop(box, [], "--dir /dev/shm/pod");
  await top.shows(/^\/dev\/shm\/pod \[[^]*^1 object by[^]*posix:ring/m);
});

test(
  "top does not say that a file has no holder where it cannot see",
  ROOT,
  tool("tmux"),
  async (box) => {
    await box.shOk("echo data >/dev/shm/ring");
    const top = await startTop(box, NOBODY);
    await top.shows(/^\(none seen\) .*posix:ring/m);
    await top.keys("Enter");
    await top.shows(/holders +none visible from here/);
  },
);

for (const way of ["q", "C-c", "C-z", "SIGTERM", "SIGHUP"]) {
  test(`top restores the terminal on ${way}`, tool("tmux"), async (box) => {
    const top = await startTop(box, [
      `sh -c 'echo $$ >pid; ${way === "C-z" ? '"$@"; :' : 'exec "$@"'}' sh`,
    ]);
    const modes = () => top.tmux("display", "-p", "#{alternate_on}#{cursor_flag}#{wrap_flag}");
    assertEquals(await modes(), "100\n");
    if (way.startsWith("SIG")) Deno.kill(Number(box.read("pid")), way);
    else await top.keys(way);
    await top.shows(/ready>\n/);
    await top.keys("stty -g >tmp; mv tmp after", "Enter");
    await until(() => box.files().includes("after"));
    assertEquals([await modes(), box.read("after")], ["011\n", box.read("before")]);
  });
}
