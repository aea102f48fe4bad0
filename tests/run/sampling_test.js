// What the samples add to the report: who and when, the peak, the limits and a size.

import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { suggestShmSize } from "../../lib/run/shm_size.ts";
import { PYTHON, PYTHON3 } from "../support/python.js";
import { MiB } from "../support/sandbox.js";
import { assertInert, PERL, ROOT, test, TRACEPOINTS } from "../support/test.js";
import { checked, PLAIN_USER, SAMPLED, USERS, writeSampled } from "./support.js";

const withSupervisor = (script) => ["sh", "-c", `export SUPERVISOR=$PPID; ${script}`];

for (const [who, user] of USERS) {
  test(`each leak of ${who} has its time and its process`, ROOT, PERL, PYTHON, async (box) => {
    writeSampled(box);
    box.write("late.pl", `system "sh sampled"; shmget 0, 1, 0600; print "$$\\n"`);
    box.write(
      "mapper.py",
      `import ctypes, os
fd = os.open("/dev/shm/mapped", os.O_CREAT | os.O_RDWR); os.ftruncate(fd, 1)
ctypes.CDLL(None).mmap(None, ctypes.c_size_t(1), 1, 1, fd, ctypes.c_size_t(0)); os.close(fd)
os.system("sh sampled"); print(os.getpid())`,
    );
    const job = withSupervisor(`sleep 0.2; perl late.pl '\x1b[2J'; ${PYTHON3} mapper.py; :`);
    const { err, lines, report } = await checked(box, user, [], job);
    const [segment, file] = report.leaks.map(({ firstSeen }) => firstSeen);
    assertEquals([segment, file].map(({ pid, commandLine }) => [String(pid), commandLine]), [
      [lines[0], "perl late.pl \x1b[2J"],
      [lines[1], `${PYTHON3} mapper.py`],
    ]);
    assert(segment.afterMs >= 200 && file.afterMs >= 200);
    assertEquals(report.leaks[0].creator.command, "perl");
    assertMatch(
      err,
      /created by perl \(pid \d+\), first seen after .* s\n +command line: perl late/,
    );
    assertNotMatch(err, /missed/);
    assertInert(err);
  });
}

/** Stopped, shmscope is sure to miss them. */
const UNSEEN = ["sh", "-c", "kill -STOP $PPID; ipcmk -M 1; touch /dev/shm/a; kill -CONT $PPID"];

test("a creator that was missed is null, and the advice suits the user", ROOT, async (box) => {
  const { err, report } = await checked(box, PLAIN_USER, [], UNSEEN);
  assertEquals(report.leaks.map(({ firstSeen: { pid, commandLine } }) => [pid, commandLine]), [
    [report.leaks[0].cpid, null],
    [null, null],
  ]);
  assertMatch(err, /run this as root.*\n {2}shmscope run -- shmscope trace -- CMD\n.*of a file/);
});

test("the advice to trace names the creator that was missed", ROOT, TRACEPOINTS, async (box) => {
  const { err } = await checked(box, [], [], UNSEEN);
  assertNotMatch(err, /as root/);
  const advice = err.match(/^ {2}(shmscope .*) CMD$/m)[1];
  const traced = await box.shOk(`${advice} sh -c 'ipcmk -M 1; :'`);
  const [, pid] = traced.err.match(/created by .*pid (\d+)/);
  assertMatch(traced.err, new RegExp(`^(?=.*ipcmk)(?=.*\\b${pid}\\b).*shmget`, "m"));
});

test("the peak counts sparse files at full size, with or without a name", PYTHON, async (box) => {
  writeSampled(box);
  box.write(
    "job.py",
    `import ctypes, mmap, os
libc = ctypes.CDLL(None); libc.shmat.restype = ctypes.c_void_p
segment = libc.shmget(0, 2**30, 0o600); address = libc.shmat(segment, None, 0)
libc.shmctl(segment, 0, None); ctypes.memset(address, 1, 3 * 2**20)
def make(name, mib):
    fd = os.open("/dev/shm/" + name, os.O_CREAT | os.O_RDWR); os.ftruncate(fd, mib << 20)
    return fd
os.write(make("open", 8), bytes(8 << 20)); make("named", 32); mapped = make("mapped", 40)
libc.mmap(None, ctypes.c_size_t(40 << 20), 1, 1, mapped, ctypes.c_size_t(0)); os.close(mapped)
os.unlink("/dev/shm/open"); os.unlink("/dev/shm/mapped")
os.system("sh sampled"); os.unlink("/dev/shm/named")`,
  );
  const { err, report } = await checked(box, [], [], withSupervisor(`exec ${PYTHON3} job.py`));
  assertEquals(report.peak, { sysv: 3 * MiB, posix: 8 * MiB, segments: 1 });
  assertEquals([report.peakFullSize, report.suggestedShmSize], [80 * MiB, 100 * MiB]);
  assertMatch(err, /8 MiB in \/dev\/shm \(80 MiB at full size\).*\n.*--shm-size 100m/);
});

test("a size is suggested only from a run that shows the need", () => {
  const suggest = (fullMib, rest) =>
    suggestShmSize({ fullSize: fullMib * MiB, limit: Infinity, ...rest });
  assertEquals([0, 1, 52, 100.1].map((mib) => suggest(mib) / MiB), [NaN, 64, 65, 126]);
  assertEquals(suggest(1, { limit: 64 * MiB }), 64 * MiB);
  assertEquals(suggest(1, { limit: 8 * MiB }), "cramped");
  assertEquals(suggest(0, { failed: true }), "failed");
  assertEquals(suggest(1, { unfinished: true }), "unfinished");
  assertEquals(suggest(9, { skippedFiles: true, used: MiB }), "sparse");
  assertEquals(suggest(9, { skippedFiles: true, used: 8 * MiB }), 64 * MiB);
  assertEquals(suggest(1, { mixed: true }), "mixed");
});

test("no size is suggested after a failure, or near the limit", async (box) => {
  const full = await checked(box, [], ["--shm-size", "1M"], "cp", "/dev/zero", "/dev/shm/big");
  assertEquals([full.code, full.report.suggestedShmSize], [1, null]);
  assertMatch(full.err, /No space left[^]*reached 1 MiB of the 1 MiB.*\n.*failed.*cannot be seen/);
  const near = await checked(box, [], ["--shm-size", "1G"], "truncate", "-s", "600M", "/dev/shm/a");
  assertEquals([near.code, near.report.suggestedShmSize], [0, null]);
  assertEquals(near.report.nearLimits, [{ name: "size", peak: 600 * MiB, limit: 1024 * MiB }]);
  assertMatch(near.err, /too little room.*cannot be seen/);
});

test("each limit that the command came near is named", ROOT, PERL, async (box) => {
  await box.shOk("mount -o remount,nr_inodes=10 /dev/shm");
  const pageSize = Number((await box.exec("getconf", "PAGESIZE")).out);
  const limits = { shmmni: 40, shmall: 60, sem: "9 20 8 5" };
  for (const [name, value] of Object.entries(limits)) box.sysctl(name, value);
  const job = `perl -e '1 while defined shmget 0, 1, 0600; 1 while defined semget 0, 3, 0600'
    (cd /dev/shm; touch 1 2 3 4 5); ${SAMPLED}; ipcrm -a; rm /dev/shm/*`;
  const { err, report } = await checked(box, [], [], "sh", "-c", job);
  assertEquals(report.peak.segments, 40);
  assertEquals(report.nearLimits.map(Object.values), [
    ["nr_inodes", 6, 10],
    ["shmmni", 40, 40],
    ["shmall", 40 * pageSize, 60 * pageSize],
    ["semmni", 5, 5],
    ["semmns", 15, 20],
  ]);
  assertMatch(err, /in 40 System V segments[^]*reached 40 of the 40 that kernel\.shmmni allows/);
});
