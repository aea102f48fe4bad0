import { assert, assertEquals, assertMatch } from "@std/assert";
import { KeepList } from "../../lib/cleanup/keep_list.ts";
import { SysvSweep } from "../../lib/cleanup/sysv_sweep.ts";
import { removeUnchanged } from "../../lib/cleanup/sysv_removal.ts";
import { listSegments } from "../../lib/mod.ts";
import { SysvSurvey } from "../../lib/segment/sysv_survey.ts";
import { MiB, NEW_PIDS, NOBODY, sleep, until } from "../support/sandbox.js";
import { PERL, ROOT, test, tool } from "../support/test.js";

const NOW = ["clean", "--older-than", "0"];
const verdicts = ({ json }) => json.segments.map(({ verdict }) => verdict).join(" ");
const outcomes = ({ json }) => json.segments.map(({ outcome }) => outcome).join(" ");

test("the plan changes nothing, and --yes removes only orphans", async (box) => {
  const actor = await box.actor();
  const [held, created] = [await actor.hold(), await actor.create(1)];
  const usedByTheLiving = await box.orphan();
  await actor.attach(usedByTheLiving);
  await actor.detach(usedByTheLiving);
  await box.orphan({ size: MiB, data: [[0, "x"]] });
  const before = box.table();
  const plan = await box.ok(...NOW, "--json");
  assertEquals(verdicts(plan), "keep keep keep remove");
  assertEquals(plan.json.freed, { segments: 1, size: MiB, memory: before[3].rss });
  assertMatch((await box.ok(...NOW)).out, /remove\? .*\nWould remove 1 segment.*\n.*is undecided/);
  assertEquals(outcomes(await box.ok("clean", "--yes", "--json")), "kept kept kept kept");
  assertEquals(box.table(), before);
  assertEquals(outcomes(await box.ok(...NOW, "--yes", "--json")), "kept kept kept removed");
  assertEquals(box.ids(), [held, created, usedByTheLiving]);
  assertMatch((await box.ok(...NOW, "--yes")).out, /Removed nothing/);
});

test("a zombie creator is gone", PERL, async (box) => {
  box.start("perl", "-e", "fork or shmget(0, 1, 0600), exit; sleep");
  await until(async () => box.ids().length && (await box.segment(0)).creator.status === "zombie");
  await box.ok(...NOW, "--yes");
  assertEquals(box.ids(), []);
});

test("a creator whose pid was reused is gone", PERL, async (box) => {
  const script = `echo 499 >/proc/sys/kernel/ns_last_pid; perl -e 'shmget 0, 1, 0600'; sleep 2.2
    echo 499 >/proc/sys/kernel/ns_last_pid; sleep 60 >/dev/null 2>&1 &
    test $! = 500; shmscope ${NOW.join(" ")} --yes --json`;
  const [{ creator, outcome, detail }] = (await box.shOk(script, NEW_PIDS)).json.segments;
  assertEquals(
    [creator, outcome],
    [{ pid: 500, status: "reused", command: null }, "removed"],
    detail,
  );
});

test("a clock stepped forward does not make a living creator look new", async (box) => {
  await (await box.actor()).create(1);
  const { now } = Date;
  box.defer(() => Date.now = now);
  Date.now = () => now() + 3600_000;
  assertEquals(listSegments()[0].state, "idle");
});

test("doubt keeps a segment, and --include-unknown still demands no holder and age", async (box) => {
  const held = await (await box.actor()).hold();
  await box.orphan();
  assertEquals(outcomes(await box.ok(NEW_PIDS, ...NOW, "--yes", "--json")), "kept kept");
  await box.ok(NEW_PIDS, "clean", "--yes", "--include-unknown");
  assertEquals(box.ids().length, 2);
  await box.ok(NEW_PIDS, ...NOW, "--yes", "--include-unknown");
  assertEquals(box.ids(), [held]);
});

test("age counts from the latest time, and a clock that went backwards keeps", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold();
  await sleep(1100);
  await actor.kill();
  const { atime, dtime } = box.row(id);
  assert(dtime > atime);
  const { now } = Date;
  box.defer(() => Date.now = now);
  const policy = {
    olderThan: 600,
    owners: [],
    keys: [],
    minSize: 0,
    keep: new KeepList(),
    overrides: [],
  };
  const at = (seconds) => {
    Date.now = () => (dtime + seconds) * 1000;
    return new SysvSweep(policy).entries[0];
  };
  assertEquals([at(599).verdict, at(600).verdict], ["keep", "remove"]);
  assertMatch(at(-1).detail, /clock went backwards/);
});

test("filters, --keep and known keys", ROOT, async (box) => {
  await box.orphan({ key: 0x11, size: MiB });
  await box.orphan({ as: NOBODY });
  for (const key of [0x4e545031, 0x47505344, 0xae001100]) await box.orphan({ key });
  const plans = {
    "--color never": "remove remove keep keep keep",
    "--owner nobody": "keep remove keep keep keep",
    "--key 0x11": "remove keep keep keep keep",
    "--min-size 1M": "remove keep keep keep keep",
    "--keep 0x11 --keep nobody": "keep keep keep keep keep",
    "--include-persistent --keep 1": "remove keep remove remove remove",
  };
  for (const [flags, expected] of Object.entries(plans)) {
    assertEquals(verdicts(await box.ok(...NOW, "--json", flags.split(" "))), expected, flags);
  }
});

test(
  "mode 0000 is removed by its owner, and another's orphan is denied",
  ROOT,
  PERL,
  async (box) => {
    // Among other tests' processes, whose namespaces a user cannot see, one may seem root's descendant.
    const result = await box.sh(
      `${
        NOBODY.join(" ")
      } perl -e 'shmget 0, 1, 0'; perl -e 'shmwrite shmget(0, 1, 0666), "x", 0, 1'
    tail -n 1 /proc/sysvipc/shm >before
    ${NOBODY.join(" ")} shmscope ${NOW.join(" ")} --yes --json; code=$?
    tail -n +2 /proc/sysvipc/shm >after; exit $code`,
      NEW_PIDS,
    );
    assertEquals([result.code, outcomes(result), box.read("after")], [
      4,
      "removed failed",
      box.read("before"),
    ]);
  },
);

test("a segment that was touched after the plan is kept, and one that is gone is no failure", async (box) => {
  const [attached, visited, gone] = [await box.orphan(), await box.orphan(), await box.orphan()];
  const { rows } = new SysvSurvey();
  const actor = await box.actor();
  await actor.attach(attached);
  await actor.attach(visited);
  await actor.detach(visited);
  await actor.remove(gone);
  const results = await Promise.all(rows.map((row) => removeUnchanged(row, {})));
  assertEquals(results.map(({ outcome }) => outcome), ["kept", "kept", "gone"]);
});

test("a visit during the backup keeps the segment", async (box) => {
  const id = await box.orphan();
  const actor = await box.actor();
  const backUp = () => actor.attach(id).then(() => actor.detach(id));
  assertEquals((await removeUnchanged(new SysvSurvey().rows[0], { backUp })).outcome, "kept");
  assertEquals(await actor.marked(id), false);
});

test("an attach in the last gap is reported", tool("strace"), async (box) => {
  const id = await box.orphan();
  const actor = await box.actor();
  const trace = await box.shOk(
    `strace -fe shmctl shmscope ${NOW.join(" ")} --yes 2>&1 | grep shmctl`,
  );
  const nth = trace.lines.findIndex((line) => line.includes("IPC_RMID")) + 1;
  const next = await box.orphan();
  assert(next !== id);
  const delay = `inject=shmctl:delay_enter=2s:when=${nth}`;
  const running = box.run(
    ["strace", "-fo", "log", "-e", "shmctl", "-e", delay],
    ...NOW,
    "--yes",
    "--json",
  );
  await until(() => box.files().includes("log") && box.read("log").includes("IPC_RMID"));
  await actor.attach(next);
  const result = await running;
  assertEquals([result.code, outcomes(result)], [6, "marked"]);
  assertMatch(result.err, new RegExp(`instant before.*pid ${actor.pid}`));
});

test("--backup saves before it removes, and restore undoes it", async (box) => {
  const id = await box.orphan({ key: 7, data: [[0, "precious"]] });
  box.write("file", "");
  assert((await box.run(...NOW, "--yes", "--backup", "file")).code > 1);
  const full = "mkdir full; mount -t tmpfs -o size=4k tmpfs full";
  const failed = await box.sh(`${full}; shmscope ${NOW.join(" ")} -y --backup full`, [
    "unshare",
    "-m",
  ]);
  assertEquals([failed.code, box.ids()], [6, [id]]);
  const [{ backup }] = (await box.ok(...NOW, "--yes", "--json", "--backup", "saved")).json.segments;
  assertEquals(box.ids(), []);
  await box.ok("restore", backup);
  assertEquals((await box.ok("strings", "key:7")).out, "precious\n");
});

test("two runs at once remove each orphan once", async (box) => {
  const actor = await box.actor();
  await actor.createMany(2000, 4096, true);
  await actor.kill();
  const runs = await Promise.all([1, 2].map(() => box.ok(...NOW, "--yes", "--json")));
  assertEquals([runs[0].json.freed.segments + runs[1].json.freed.segments, box.ids()], [2000, []]);
});

test("under churn, no segment in use is removed", PERL, async (box) => {
  // Each child creates a segment, leaves it unattached, uses it, and is killed. Half hand theirs on
  // to a grandchild. Any sign of a removal while one of them lives is printed.
  box.write(
    "worker.pl",
    `use IPC::SysV qw(shmat shmdt IPC_STAT); use IPC::SharedMem; $| = 1;
    sub nap { select undef, undef, undef, rand 0.03 }
    sub check { shmctl($id, IPC_STAT, my $s) or return print "gone\\n";
      print "marked\\n" if "IPC::SharedMem::stat"->new->unpack($s)->mode & 01000 }
    until (-e "stop") {
      $pid = fork and waitpid($pid, 0), next;
      $id = shmget(0, 4096, 0600); nap; check;
      shmwrite($id, "data", 0, 4); nap; check;
      shmat($id, undef, 0); kill 9, $$ if $$ % 2 and fork;
      nap; check; kill 9, $$;
    }`,
  );
  const workers = [1, 2, 3, 4].map(() => box.exec("perl", "worker.pl"));
  let removed = 0;
  while (removed < 300) removed += (await box.ok(...NOW, "--yes", "--json")).json.freed.segments;
  box.write("stop", "");
  for (const { out, err } of await Promise.all(workers)) assertEquals(out + err, "");
});
