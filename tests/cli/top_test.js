import { assertEquals, assertMatch } from "@std/assert";
import { GiB, MiB, NO_RESERVE, NOBODY, until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";
import { startTerminal } from "../support/tmux.js";

async function startTop(box, prefix = []) {
  const terminal = await startTerminal(box, "bash", "--norc");
  await terminal.keys(
    `stty -g >before; ${prefix.join(" ")} shmscope top --interval 100ms`,
    "Enter",
  );
  await terminal.shows(/SysV ids +\[/);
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
    await actor.fill(held, 0, MiB, 1);
    await top.shows(/0x00000abc .* \+1 MiB/);
    await top.keys("S");
    await top.shows(/SIZEv.*\n1 .*\n0 /);
    await top.keys("/", "orphan", "Enter");
    await top.shows(/1 shown by .*\n.*\n1 .*\n\n/);
    await top.tmux("resize-window", "-x", 40, "-y", 10);
    assertMatch(
      (await top.shows(/^REF +OWNER +SIZEv +RSS +STATE$/m)).split("\n")[9],
      /^Enter view/,
    );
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
    await top.keys("Enter", "y");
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
      const [typed, line] of [["000927c0", "000927c0"], ["140", "00000140"], ["#4096", "00001000"]]
    ) {
      await top.keys("g", typed, "Enter");
      await top.shows(new RegExp(`read\\n${line} `));
    }
    await top.keys("g", "-16", "Enter");
    await top.shows(/7ffffff0 /);
    await top.keys("q");
    await top.shows(/SysV ids/);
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
  await top.shows(
    /AGE +CREATOR +HOLDERS +REASON\nposix:ring .*sleep\[\d+\] +held by 1 process\n0 .*creator \d+ is gone/,
  );
  await top.keys("?");
  await top.shows(/kernel\.shmmni[^]*Any key goes back/);
  await top.keys("q", "Enter");
  await top.shows(/posix:ring .*without a trace\n.*\|in a file/);
});

test("top asks before a look that leaves a trace", ROOT, tool("tmux"), async (box) => {
  await box.orphan({ data: [[0, "evidence"]] });
  const before = box.table();
  const top = await startTop(box);
  await top.keys("Enter");
  await top.shows(/Looking sets the atime.*\(y\/N\)/);
  await top.keys("Enter");
  await top.shows(/^Enter view/m);
  assertEquals(box.table(), before);
  await top.keys("Enter", "y");
  await top.shows(/\|evidence/);
});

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
