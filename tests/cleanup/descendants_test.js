import { assertEquals, assertMatch } from "@std/assert";
import { clean, cleanBesideLeak, column } from "../support/cleaning.js";
import { NEW_PIDS, NOBODY, sleep, until } from "../support/sandbox.js";
import { PERL, ROOT, test, tool } from "../support/test.js";

const PRELUDE = `use POSIX; use IPC::SysV qw(shmat); $| = 1;
  sub make { $id = shmget(0, 4096, 0666); shmwrite($id, "mine", 0, 4) }
  sub serve { print "$$\\n"; select undef, undef, undef, 0.02 until -e "go";
    print shmread($id, $text, 0, 4) ? "$text\\n" : "lost\\n" }`;

/** Starts a program that ends in `serve`, and waits until only that process is left of it. */
async function startDaemon(box, code) {
  const launcher = box.start("perl", "-e", `${PRELUDE}; ${code}; serve`);
  const pid = Number(await launcher.line());
  await launcher.child.status;
  const readBack = () => (box.write("go", ""), launcher.line());
  return { pid, readBack };
}

const HELPERS = 'system "true" for 1..20';
const OWN_SEGMENTS = {
  "a keyed one": "make; exit if fork; setsid; exit if fork; shmget(99, 4096, 0666)",
  "a like one": `make; ${HELPERS}; exit if fork; setsid; exit if fork; shmget(0, 4096, 0666)`,
  "a like one between its forks":
    `make; ${HELPERS}; exit if fork; setsid; shmget(0, 4096, 0666); exit if fork`,
  "another, long after": `make; sleep 5; ${HELPERS}; exit if fork; setsid; shmget(0, 99, 0666)`,
  "a like one, long after":
    `make; sleep 5; ${HELPERS}; exit if fork; setsid; shmget(0, 4096, 0666)`,
};

for (const [what, code] of Object.entries(OWN_SEGMENTS)) {
  test(`a daemon keeps its parent's segment though it makes ${what}`, PERL, async (box) => {
    const daemon = await startDaemon(box, code);
    await clean(box);
    assertEquals(await daemon.readBack(), "mine");
    await until(async () => (await clean(box), box.ids().length === 0));
  });
}

const EXEC = 'exec $^X, "service.pl", $id';
const DAEMONS = {
  "one fork": "make; exit if fork",
  "a double fork and setsid": "make; exit if fork; setsid; exit if fork",
  "a drop from root": "make; exit if fork; setsid; exit if fork; setgid 100; setuid 65534",
  "setsid and exec": `make; ${HELPERS}; exit if fork; setsid; ${EXEC}`,
  "a double fork and exec": `make; ${HELPERS}; exit if fork; setsid; exit if fork; ${EXEC}`,
  "a return to root in a setuid program":
    `$< = 1500; $> = 1500; make; $> = 0; ${HELPERS}; exit if fork; setsid`,
  "a new name, after helpers": 'make; system "true" for 1..20; exit if fork; setsid; $0 = "other"',
  "a fork long after shmget": 'make; sleep 5; system "true" for 1..20; exit if fork; setsid',
  "a later change of mode":
    'make; exit if fork; setsid; sleep 3; system "shmscope set $id --mode 0660"',
  "helpers, and a later change of mode":
    'make; system "true" for 1..20; exit if fork; setsid; sleep 3; system "shmscope set $id --mode 0660"',
};

for (const [how, code] of Object.entries(DAEMONS)) {
  test(`a daemon keeps its parent's segment through ${how}`, ROOT, PERL, async (box) => {
    box.write("service.pl", `${PRELUDE}; $id = shift; serve`);
    const daemon = await startDaemon(box, code);
    const [{ state, reason }] = (await box.ok("list", "--json")).json.segments;
    assertEquals(state, "idle");
    assertMatch(reason, new RegExp(`may have forked ${daemon.pid} `));
    await clean(box);
    assertEquals(await daemon.readBack(), "mine");
    await until(async () => (await clean(box), box.ids().length === 0));
  });
}

test("another user's daemon is no descendant", ROOT, PERL, async (box) => {
  await box.orphan({ as: NOBODY });
  await startDaemon(box, "exit if fork; setuid 54321");
  assertEquals(column(await clean(box), "outcome"), ["removed"]);
});

test("root's daemon does not descend from a plain user's job", ROOT, PERL, async (box) => {
  await box.orphan({ as: NOBODY });
  await startDaemon(box, "exit if fork; setsid");
  assertEquals(column(await clean(box), "outcome"), ["removed"]);
});

test("a daemon keeps the segment of its user namespace's root", ROOT, PERL, async (box) => {
  const code = `$| = 1; print "\\n"; select undef, undef, undef, 0.02 until -e "mapped";
    exec "setpriv", "--reuid=0", $^X, "service.pl"`;
  box.write("service.pl", `${PRELUDE}; make; ${HELPERS}; exit if fork; setsid; setuid 33; serve`);
  const launcher = box.start("unshare", "--user", "--keep-caps", "perl", "-e", code);
  await launcher.line();
  await box.shOk(`echo 0 100000 65536 >/proc/${launcher.pid}/uid_map; touch mapped`);
  await launcher.line();
  await launcher.child.status;
  assertEquals(box.table()[0].cuid, 100000);
  await clean(box);
  box.write("go", "");
  assertEquals(await launcher.line(), "mine");
});

test("a hold in the background keeps no other segment", async (box) => {
  const held = await (await box.actor()).hold();
  await box.orphan();
  await box.ok("attach", held, "--background");
  box.defer(() => box.ok("detach", held));
  assertEquals(column(await clean(box), "outcome"), ["kept", "removed"]);
});

test("a daemon whose code cannot make a segment is no descendant", tool("tmux"), async (box) => {
  await box.orphan();
  box.defer(() => box.exec("tmux", "-S", "socket", "kill-server"));
  await box.shOk("tmux -S socket new -d; (sleep 5; :) &>/dev/null &");
  const [{ outcome, detail }] = await clean(box);
  assertEquals(outcome, "removed", detail);
});

test("nor is such a process left in the creator's session", PERL, async (box) => {
  const creator = 'shmwrite(shmget(0, 4096, 0600), "x", 0, 1)';
  await box.shOk(`setsid -w bash -c 'sleep 5 &>/dev/null & exec perl -e "$0"' '${creator}'`);
  const [{ outcome, detail }] = await clean(box);
  assertEquals(outcome, "removed", detail);
});

/** How each starts, and how long it stays down. */
const SERVICES = {
  "forks its workers": ["make; shmat($id, undef, 0); fork or sleep, exit", 0.2],
  "makes its segment, then forks": ["make; shmat($id, undef, 0); exit if fork; setsid", 0.2],
  "forks, then makes its segment": [
    "exit if fork; setsid; make; shmat($id, undef, 0); sleep 4",
    0.2,
  ],
  "makes that segment only on demand": [
    'exit if fork; setsid; -e "ran" ? shmat(shmget(0, 99, 0600), undef, 0) : (make, shmat($id, undef, 0), sleep 4); open F, ">ran"',
    0.2,
  ],
  "is started by init": [
    'unless (@ARGV) { exit if fork; setsid; exec $^X, $0, "service" } make',
    0.2,
  ],
  "detaches between uses": ["make; exit if fork; setsid; exit if fork", 4.2],
};

for (const [how, [code, pause]] of Object.entries(SERVICES)) {
  test(`a restart does not keep the leak of a service that ${how}`, PERL, async (box) => {
    box.write("service.pl", `${PRELUDE}; ${code}; serve`);
    const script = `start() { exec 3< <(exec perl service.pl); read -r pid <&3; }
      start; kill -9 $pid $(pgrep -P $pid); sleep ${pause}
      start; sleep .2; shmscope clean --older-than 0 --yes --json`;
    const { segments } = (await box.shOk(script, NEW_PIDS)).json;
    assertEquals(column(segments, "outcome"), ["removed", "kept"], segments[0].detail);
  });
}

test("a daemon does not keep what leaked well before it, or after it", PERL, async (box) => {
  await box.orphan({ size: 4096, mode: 0o666 });
  await sleep(4200);
  const daemon = await startDaemon(box, "make; exit if fork");
  assertEquals(column(await cleanBesideLeak(box), "outcome"), ["removed", "kept"]);
  assertEquals(await daemon.readBack(), "mine");
});

test("under churn, no daemon loses its segment", PERL, async (box) => {
  box.write(
    "daemon.pl",
    `use POSIX; $| = 1; sub nap { select undef, undef, undef, rand shift }
    unless (@ARGV) { system($^X, $0, "as the creator"), nap 0.05 until -e "stop"; exit }
    $id = shmget(0, 4096, 0600); shmwrite($id, "data", 0, 4); nap 0.01;
    exit if fork; setsid; nap 0.01; exit if fork; nap 0.3;
    shmread($id, $text, 0, 4) or print "lost $id\\n"`,
  );
  const workers = [1, 2, 3].map(() => box.exec("perl", "daemon.pl"));
  for (let round = 0; round < 15; round++) await clean(box);
  box.write("stop", "");
  for (const { out, err } of await Promise.all(workers)) assertEquals(out + err, "");
  await until(async () => (await clean(box), box.ids().length === 0));
});
