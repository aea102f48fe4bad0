// What the namespaces change, and what happens where there are none.

import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { injecting, SCRATCH } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";
import { checked, LEAK, PLAIN_USER, USERS } from "./support.js";

/** A command prefix that first changes the mounts, for that command alone. */
const afterMounting = (script) => ["unshare", "-m", "sh", "-ec", `${script}; exec "$@"`, "sh"];

/** It fails as the real one does under AppArmor on Ubuntu 24.04. */
const APPARMOR = afterMounting(`
  printf '#!/bin/sh\\necho "unshare: write failed /proc/self/uid_map: Operation not permitted" >&2; exit 1' >/run/unshare
  chmod 755 /run/unshare; mount --bind /run/unshare "$(command -v unshare)"`);
const SYSCTL = /as root.*kernel\.apparmor_restrict_unprivileged_userns=0/;
const FILTER = injecting("unshare:error=EPERM");

const REFUSALS = [
  ["root without CAP_SYS_ADMIN", ["setpriv", "--bounding-set=-sys_admin"], /have CAP_SYS_ADMIN/],
  ["root under a filter", FILTER, /in a container/, tool("strace")],
  ["a plain user under a filter", [...FILTER, ...PLAIN_USER], SYSCTL, tool("strace")],
  ["a plain user under AppArmor", [...APPARMOR, ...PLAIN_USER], SYSCTL],
  ["a plain user under fakeroot", [...PLAIN_USER, "fakeroot"], /fakeroot inside/, tool("fakeroot")],
];

for (const [who, prefix, wayOut, ...needs] of REFUSALS) {
  test(`${who} falls back to --shared, and is told`, ROOT, ...needs, async (box) => {
    const refused = await box.run(prefix, "run", "--shm-size", "1M", "--", LEAK);
    assertFails(refused, 5, /are refused/);
    assertMatch(refused.err, wayOut);
    assertEquals(box.shm(), []);
    const { err, report, refs } = await checked(box, prefix, ["-q"], LEAK);
    assertMatch(err, /^shmscope: Namespaces are refused here \(.+\), so this run is --shared/);
    assertMatch(err, wayOut);
    assertEquals([report.isolated, refs, box.shm()], [false, ["0", "posix:left"], ["left"]]);
  });
}

for (const [who, user] of USERS) {
  test(
    `the fakeroot of ${who} works outside, and as advised`,
    ROOT,
    tool("fakeroot"),
    async (box) => {
      const script = "sh -ec 'touch a; chown 7 a; stat -c %u a; rm a'";
      const outside = await box.shOk(`fakeroot shmscope run -- ${script}`, user);
      const inside = await box.shOk(`${outside.err.match(/"(.*) CMD"/)[1]} ${script}`, user);
      assertEquals([outside.out, inside.out], ["7\n", "7\n"]);
      assertMatch(inside.err, /^shmscope: Nothing leaked\n/);
    },
  );
}

test("no removal is advised for a file that a hidden process may hold", ROOT, async (box) => {
  const docker = ["setpriv", "--bounding-set=-all,+setuid,+setgid,+dac_override,+fowner,+kill"];
  const server = `${PLAIN_USER.join(" ")} sh -c 'exec 3>/dev/shm/live; sleep 99 >&- 2>&- &'`;
  const { err, report } = await checked(box, docker, ["--wait", 0], "sh", "-c", server);
  Deno.kill(report.stillRunning[0].pid);
  assertEquals(report.leaks.map(({ state }) => state), ["unknown"]);
  assertNotMatch(err, /shmscope rm/);
});

test("no removal is advised for what the user may not remove", ROOT, async (box) => {
  const script = "echo started; read -r _; shmscope create 1";
  const job = box.start(PLAIN_USER, "shmscope", "run", "--shared", "--", "sh", "-c", script);
  await job.line();
  await box.shOk("ipcmk -M 1");
  await job.child.stdin.close();
  let line = "";
  while (!line.includes("shmscope rm")) line = await job.line("stderr");
  assertEquals([line, box.ids()], ["  shmscope rm 1", [0, 1]]);
});

for (const [who, user] of USERS) {
  test(`the command of ${who} has message queues of its own`, ROOT, async (box) => {
    const mounted = afterMounting(`mkdir /run/dev; cp -a /dev/null /dev/urandom /run/dev
      mkdir /run/dev/shm /run/dev/mqueue; mount --bind /dev/shm /run/dev/shm
      mount -t mqueue mqueue /run/dev/mqueue; mount --rbind /run/dev /dev`);
    const script = `touch /dev/mqueue/outside
      shmscope run -- sh -c 'rm -f /dev/mqueue/*; touch /dev/mqueue/inside'; ls /dev/mqueue`;
    const { out, err } = await box.shOk(script, [...mounted, ...user]);
    assertEquals(out, "outside\n");
    assertMatch(err, /left 1 message queue:\n {2}message queue \/inside\n/);
  });
}

test("a plain user is told where queues cannot be checked", ROOT, async (box) => {
  const unmounted = afterMounting("while umount -l /dev/mqueue 2>&-; do :; done");
  const { err } = await box.ok([...unmounted, ...PLAIN_USER], "run", "--", "true");
  assertMatch(err, /Nothing leaked\n.*POSIX message queues were not checked/);
});

test("the private /dev/shm has the owner and the options of the caller's", ROOT, async (box) => {
  const options = "noatime,mode=1770,uid=7,gid=4321,size=9m";
  const mounted = afterMounting(`mount -t tmpfs -o ${options} tmpfs /dev/shm`);
  const member = ["setpriv", "--reuid=65534", "--regid=4321", "--clear-groups"];
  const job = ["sh", "-ec", "touch /dev/shm/a; grep ' /dev/shm ' /proc/mounts | tail -n 2"];
  const [callers, own] = (await box.ok(mounted, "run", "--", member, job)).lines;
  assertMatch(callers, /noatime.*uid=7,gid=4321/);
  assertEquals(own, callers);
  const plain = [...mounted, ...member, "env", `DENO_DIR=${SCRATCH}/plain-cache`];
  assertMatch((await box.ok(plain, "run", "--", job)).err, /^shmscope: The command leaked 1 file/);
});
