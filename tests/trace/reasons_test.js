// Each error of shmget(2), shmop(2) and semget(2), made by a real program. ENFILE, and whatever else
// needs a setting of the whole machine, is in tests/guest/compact/tracing.js.

import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { MiB, NOBODY } from "../support/sandbox.js";
import { assertFails, ROOT, test } from "../support/test.js";
import { caller, CREATE, CREATE_NEW, failuresWhileAlive, NEEDS, traced } from "./support.js";

const DOUBT = /evidence has gone/;

/** Each row is the orders, of which the last fails, its errno, and its one reason. */
async function checkReasons(box, rows, { alive = false, prefix = [] } = {}) {
  const command = [prefix, await caller(box, rows.map(([orders]) => orders).join(" "))];
  const failures = alive
    ? await failuresWhileAlive(box, command, rows.length)
    : await traced(box, command, ["--failed"]);
  assertEquals(failures.map(({ errno }) => errno), rows.map(([, errno]) => errno));
  for (const [index, { reason }] of failures.entries()) {
    assertMatch(reason, rows[index][2]);
    assertEquals(DOUBT.test(reason), DOUBT.test(rows[index][2].source), reason);
  }
}

test("shmget's errors each get their cause", ...NEEDS, async (box) => {
  box.sysctl("shmmax", MiB);
  await box.orphan({ key: 7, size: 8192 });
  await checkReasons(box, [
    [`shmget 5 ${16 * MiB} ${CREATE}`, "EINVAL", /^asked for 16 MiB, and kernel.shmmax is 1 MiB; /],
    [`shmget 0 ${MiB + 1} 0`, "EINVAL", /^asked for 1048577 bytes, and kernel.shmmax is 1 MiB/],
    [`shmget 7 ${16 * MiB} ${CREATE}`, "EINVAL", /segment 0 with that key has only 8 KiB; /],
    [`shmget 5 0 ${CREATE}`, "EINVAL", /needs at least 1 byte/],
    ["shmget 0 -5 0", "EINVAL", /negative, -5/],
    [`shmget 0 1 ${22 << 26 | 0o4600}`, "EINVAL", /no huge pages of 4 MiB/],
    [`shmget 7 1 ${CREATE_NEW}`, "EEXIST", /key 0x00000007 is in use by segment 0/],
    ["shmget 5 1 0", "ENOENT", /no segment had key 0x00000005 .*IPC_CREAT/],
    ["user 65534 shmget 7 0 0400", "EACCES", /segment 0, .* read permission.* 0600 of root:root/],
    ["shmget 0 1 04600", "EPERM", /CAP_IPC_LOCK.*vm.hugetlb_shm_group, which is \d/],
  ]);
});

const OVERCOMMIT = () =>
  Deno.readTextFileSync("/proc/sys/vm/overcommit_memory") === "1\n" && "needs limited overcommit";

test("ENOMEM tells huge pages from overcommit", ...NEEDS, OVERCOMMIT, async (box) => {
  await checkReasons(box, [
    [`shmget 0 ${2 ** 46} 0`, "ENOMEM", /^the kernel would not promise 64 TiB, and .* is \d+ MiB/],
    [
      `shmget 0 ${2 ** 40} 04600`,
      "ENOMEM",
      /^asked for \d+ huge pages of .* has \d+ free.*nr_huge/,
    ],
  ]);
});

test("ENOSPC tells shmmni from shmall, and semmni from semmns", ...NEEDS, async (box) => {
  box.sysctl("shmall", 4);
  box.sysctl("sem", "8 10 32 100");
  await checkReasons(box, [
    [
      "shmget 0 8192 0 shmget 0 12288 0",
      "ENOSPC",
      /^asked for 12 KiB, and kernel.shmall allows 4 pages \(16 KiB\) in all, with 8 KiB taken; /,
    ],
    [
      "semget 0 6 0 semget 0 5 0",
      "ENOSPC",
      /^asked for 5 .* semmns allows 10 .* 6 semaphores taken; /,
    ],
  ]);
  box.sysctl("shmmni", 1);
  box.sysctl("sem", "8 10 32 1");
  await checkReasons(box, [
    ["shmget 0 1 0", "ENOSPC", /^kernel.shmmni allows 1 segment, and all those ids were taken; /],
    ["semget 0 1 0", "ENOSPC", /^semmni allows 1 semaphore set, and all those ids were taken; /],
  ]);
});

test("semget's and the removals' errors each get their cause", ...NEEDS, async (box) => {
  box.sysctl("sem", "8 100 32 100");
  await checkReasons(box, [
    ["semget 0 9 0", "EINVAL", /^asked for 9 semaphores, and semmsl is 8 .*kernel.sem/],
    ["semget 0 0 0", "EINVAL", /at least 1 semaphore/],
    ["semget 0 -1 0", "EINVAL", /negative/],
    ["semget 3 1 0", "ENOENT", /no semaphore set had key 0x00000003/],
    [`semget 3 2 ${CREATE} semget 3 4 0`, "EINVAL", /set 0 with that key has only 2 semaphores/],
    [`semget 3 2 ${CREATE_NEW}`, "EEXIST", /in use by semaphore set 0/],
    ["semctl 99 0", "EINVAL", /no semaphore set 99/],
    ["shmctl 99 0 0", "EINVAL", /no segment 99/],
    ["shmget 0 1 0600 shmctl id 77 0", "EINVAL", /no operation 77/],
    ["shmctl id 2 0", "EFAULT", /no usable memory/],
    ["user 65534 semget 3 0 0600", "EACCES", /set 0, .* read and write permission/],
    ["semctl 0 0", "EPERM", /only its owner/],
    ["shmctl 0 0 0", "EPERM", /only its owner/],
    ["shmctl 0 2 1", "EACCES", /read permission/],
  ]);
});

test("shmat's and shmdt's errors each get their cause", ...NEEDS, async (box) => {
  const RLIMIT_AS = 9;
  await box.orphan({ mode: 0o644 });
  await checkReasons(box, [
    ["shmat 99 0 0", "EINVAL", /no segment 99 in the caller's IPC namespace/],
    ["shmat -1 0 0", "EINVAL", /-1 is not an id/],
    ["shmat 0 0x200000001 0", "EINVAL", /0x200000001 is not page-aligned.*SHM_RND/],
    ["shmat 0 0 040000", "EINVAL", /SHM_REMAP needs an address/],
    ["shmat 0 0x200000000 0 shmat 0 at 0", "EINVAL", /4 KiB at 0x200000000 would overlap/],
    ["shmat 0 0xff00000000000000 0", "ENOMEM", /past the end of the address space/],
    ["shmdt 0x200000001", "EINVAL", /not page-aligned/],
    ["shmdt at shmdt at", "EINVAL", /no segment was attached at 0x200000000/],
    ["user 65534 shmat 0 0 0", "EACCES", /nobody \(uid 65534\) lacks write permission, as "other"/],
    ["shmat 0 0 0110000", "EACCES", /lacks execute permission/],
    [
      `shmget 0 ${512 * MiB} 0600 limit ${RLIMIT_AS} ${256 * MiB} shmat id 0 0`,
      "ENOMEM",
      /^it needs 512 MiB of address space, and RLIMIT_AS allows 256 MiB/,
    ],
  ], { alive: true });
});

test("the limits are those of the caller's IPC namespace", ...NEEDS, async (box) => {
  box.sysctl("shmmax", 2 * MiB);
  const inside = [
    "unshare",
    "--ipc",
    "sh",
    "-c",
    `echo ${MiB} >/proc/sys/kernel/shmmax; "$@"; read _; :`,
    "sh",
  ];
  const tracer = box.start(
    "shmscope",
    "trace",
    "--",
    inside,
    await caller(box, `shmget 0 ${4 * MiB} 0`),
  );
  // The caller has ended, and its shell is the way in.
  assertMatch(await tracer.line("stderr"), /kernel.shmmax is 1 MiB; .* caller's IPC namespace/);
});

test("a namespace that has gone leaves every cause possible", ...NEEDS, async (box) => {
  // Ours would say shmmni.
  box.sysctl("shmmni", 0);
  const [failing] = await caller(box);
  const script = `echo 1 >/proc/sys/kernel/shmall; exec ${failing} shmget 0 8192 0`;
  const [{ reason }] = await traced(box, whilePaused(`unshare --ipc sh -c '${script}'`));
  assertMatch(reason, /evidence has gone, so either .*kernel.shmmni.*, or .*kernel.shmall/);
});

/** Keeps the tracer, which is the shell's parent, from looking until the script has ended. */
function whilePaused(script) {
  const stopped = 'until grep -q "^State:.T" /proc/$PPID/status; do :; done';
  return ["sh", "-c", `kill -STOP $PPID; ${stopped}; ${script}; kill -CONT $PPID`, "sh"];
}

test("what a program changes after its failure does not mislead", ...NEEDS, async (box) => {
  box.sysctl("shmmax", MiB);
  const prefix = whilePaused('"$@"');
  await checkReasons(box, [
    // It tries again with less, and now a smaller segment has the key.
    [`shmget 5 ${2 * MiB} ${CREATE}`, "EINVAL", /^asked for 2 MiB, and kernel.shmmax is 1 MiB/],
    [
      `shmget 5 4096 ${CREATE_NEW} shmget 6 ${2 * MiB} ${CREATE}`,
      "EINVAL",
      /evidence has gone.*smaller.*shmmax/,
    ],
    [`shmget 6 4096 ${CREATE} shmat 99 0 0`, "EINVAL", /no segment 99/],
  ], { prefix });

  box.sysctl("shmall", 5);
  await checkReasons(box, [
    [
      `shmget 8 4096 ${CREATE} shmget 8 ${2 * MiB} ${CREATE}`,
      "EINVAL",
      /^segment \d+ with that key .* smaller than 2 MiB .* 4 KiB/,
    ],
    [
      "shmget 0 12288 0",
      "ENOSPC",
      /evidence has gone, so either kernel.shmmni .*, or kernel.shmall/,
    ],
    ["shmctl id 0 0 shmat id 0 0", "EINVAL", /since caller \(pid \d+\) had removed it/],
    ["shmget 8 0 0", "ENOENT", /since caller \(pid \d+\) had removed it/],
  ], { prefix });
});

test("ids that were freed by the caller's exit are still blamed", ...NEEDS, async (box) => {
  box.sysctl("shmmni", 2);
  const leak = "shmget 0 1 0600 shmat id 0 0 shmctl id 0 0 ";
  await checkReasons(
    box,
    [[`${leak.repeat(2)} shmget 0 1 0`, "ENOSPC", /^kernel.shmmni allows 2/]],
    {
      prefix: whilePaused('"$@"'),
    },
  );
});

test("a caller that has ended leaves every cause of ENOMEM possible", ...NEEDS, async (box) => {
  const orders = `shmget 0 ${512 * MiB} 0600 limit 9 ${256 * MiB} shmat id 0 0`;
  await checkReasons(box, [[
    orders,
    "ENOMEM",
    /evidence has gone.*RLIMIT_AS.*max_map_count.*no memory/,
  ]], {
    prefix: whilePaused('"$@"'),
  });
});

test("a call that seccomp refuses is shown without its arguments", ...NEEDS, async (box) => {
  const number = { x86_64: 29, aarch64: 194 }[Deno.build.arch];
  const calls = await traced(box, await caller(box, `refuse ${number} shmget 0 1 0 shmget 0 1 0`));
  assertEquals(
    calls.map(({ call, args, errno }) => [call, args, errno]),
    Array(2).fill(["shmget", null, "EPERM"]),
  );
  assertMatch(calls[0].reason, /seccomp/);
});

test("create and attach give the same reasons", ROOT, async (box) => {
  box.sysctl("shmmax", MiB);
  assertFails(
    await box.run("create", "16M"),
    6,
    /: asked for 16 MiB, and kernel.shmmax is 1 MiB; /,
  );
  const id = await box.orphan({ mode: 0o644 });
  const beyond = await box.run("attach", id, "--address", 2 ** 52 + 2 ** 20, "--for", 0);
  // A processor with 57 bits of address has room there.
  if (beyond.code !== 0) assertFails(beyond, 2, /: at 0x\w+ it would reach past the end/);
  assertFails(await box.run(NOBODY, "attach", id, "--write"), 4, /lacks write permission/);
});

test("a denied user is never told to open a segment to others", ROOT, async (box) => {
  const id = await box.orphan({ mode: 0o640 });
  await box.ok("set", id, "--owner", "daemon", "--group", "daemon");
  const denied = await box.run(NOBODY, "hexdump", id);
  assertFails(denied, 4, /ask daemon or root .* to do this, or ask to join group daemon$/m);
  assertNotMatch(denied.err, /--mode/);

  await box.ok("set", id, "--owner", 65534, "--mode", "0");
  const [, advice] = /"shmscope (set .*)"/.exec((await box.run(NOBODY, "hexdump", id)).err);
  await box.ok(NOBODY, advice.split(" "));
  await box.ok(NOBODY, "hexdump", id);
  assertEquals(box.row(id).perms, 400);
});
