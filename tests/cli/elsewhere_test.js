// What a new user types first should lead somewhere.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { column, leaveFile } from "../support/cleaning.js";
import { NEW_PIDS } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

test("an empty answer says where there is something, except to scripts", async (box) => {
  const holder = await box.actor();
  leaveFile("job-1");
  await holder.holdFile("/dev/shm/job-1");
  for (const words of ["", "list", "clean", `list --pid ${holder.pid}`, "dump --all -o case"]) {
    assertMatch((await box.shOk(`shmscope ${words}`)).err, /in \/dev\/shm: add -A/, words);
  }
  await box.orphan();
  assertMatch((await box.run("search", "absent", "--all")).err, /add -A/);
  assert(!/add -A/.test((await box.ok("list", "--pid", 4000000)).err));
  for (const words of ["list -q", "list --json", "clean -q", "clean --json"]) {
    assertEquals((await box.shOk(`shmscope ${words}`)).err, "", words);
  }
  assert(!/add -A/.test((await box.ok("list", "--csv")).err));
});

test("a container's memory is mentioned, and its full /dev/shm always", ROOT, async (box) => {
  const { out } = await box.shOk(
    `mount -t tmpfs shm /dev/shm; mkfifo ready
    unshare --ipc --mount sh -c 'mount -t tmpfs -o size=400k shm /dev/shm; head -c 4k /dev/zero >/dev/shm/a
      echo >ready; exec sleep 60' &>/dev/null & until read -r <ready; do :; done
    shmscope list -A 2>&1; head -c 388k /dev/zero >/proc/$!/root/dev/shm/b; touch /dev/shm/ours
    shmscope list -A 2>&1`,
    NEW_PIDS,
  );
  assertMatch(out, /in 1 container.*--all-namespaces[^]*sleep\[\d+\] is nearly full.*--target/);
});

test("among many processes, a hint looks into none of them", tool("strace"), async (box) => {
  leaveFile("job-1");
  const { out } = await box.shOk(
    `for i in {1..320}; do sleep 60 & done; strace -fo calls -e %file shmscope list 2>&1`,
    NEW_PIDS,
  );
  assertMatch(out, /in \/dev\/shm: add -A/);
  assertEquals(box.read("calls").match(/\/proc\/\d+\/(maps|fd|ns)/), null);
});

test("with no arguments, a terminal gets the overview", tool("script"), async (box) => {
  await box.orphan();
  assertMatch((await box.shOk("script -qec shmscope /dev/null")).out, /Shared memory/);
  assertEquals((await box.ok()).out, (await box.ok("list")).out);
});

test("a bare name gets its ref suggested, and other natural spellings work", async (box) => {
  const holder = await box.actor();
  await holder.rename("php-fpm8.2");
  for (const name of ["job-1", "job-2", "77"]) leaveFile(name);
  await holder.holdFile("/dev/shm/job-1");
  for (
    const [words, code] of [["rm job-2", 2], ["inspect job-2", 2], ["cat /job-2", 3], [
      "rm /job-2",
      2,
    ]]
  ) {
    assertFails(await box.run(...words.split(" ")), code, /posix:job-2/);
  }
  assertFails(await box.run("rm", 77), 3, /posix:77/);
  const [{ image, size, holders }] =
    (await box.ok("inspect", "/dev/shm/job-1", "--json")).json.segments;
  assertEquals([image, size, column(holders, "pid")], ["/dev/shm/job-1", 4096, [holder.pid]]);
  assertEquals((await box.ok("list", "-q", "--name", "job-*")).lines, [
    "posix:job-1",
    "posix:job-2",
  ]);
  assertEquals((await box.ok("list", "-Aq", "--program", "php-fpm")).lines, ["posix:job-1"]);
  assertEquals((await box.ok("list", "-Aq", "--program", "php")).lines, []);
  assertEquals((await box.ok("version")).out, (await box.ok("--version")).out);
  assertMatch((await box.ok("usage", "--by", "user")).out, /OWNER/);
});

test("with no /proc/sysvipc, the other families still work", ROOT, async (box) => {
  leaveFile("job-1");
  const without = [
    "unshare",
    "--mount",
    "sh",
    "-c",
    'mount -t tmpfs none /proc/sysvipc; exec "$@"',
    "sh",
  ];
  const listed = await box.ok(without, "list", "-A");
  assertMatch(listed.out + listed.err, /posix:job-1[^]*no \/proc\/sysvipc/);
  const { families, complete } = (await box.ok(without, "usage", "--json")).json;
  assertEquals([families.posix >= 4096, complete], [true, false]);
  for (const words of [["metrics"], ["metrics", "-A"]]) {
    assertMatch((await box.ok(without, ...words)).out, /^shmscope_dev_shm_used_bytes\S* 4096$/m);
  }
  for (const command of ["list", "clean"]) {
    assertFails(await box.run(without, command), 3, /list -A/);
  }
});

test(
  "--dir lists, reads, dumps and cleans another tmpfs with the same proofs",
  ROOT,
  async (box) => {
    await box.shOk(`mkdir -p /run/pod/sub; ln -s /run/pod link; cd /run/pod
    for name in held lost kept sub/old; do echo $name >$name; done`);
    leaveFile("kept");
    const holder = await box.actor();
    for (const name of ["held", "lost"]) await holder.holdFile(`/run/pod/${name}`);
    Deno.removeSync("/run/pod/lost");
    const dir = ["--dir", "link"];
    const { segments } = (await box.ok("list", dir, "--json")).json;
    assertEquals(segments.map(({ name, state, directory }) => [name, state, directory]), [
      ["held", "attached", "/run/pod"],
      ["kept", "idle", "/run/pod"],
      ["sub/old", "idle", "/run/pod"],
      ["lost", "pending", "/run/pod"],
    ]);
    assertEquals((await box.ok("cat", "posix:kept", dir)).out, "kept\n");
    await box.ok("dump", "--all", dir, "-o", "case");
    await box.ok("verify", "case");
    await box.ok("restore", "case/shm-posix-kept.bin", "--name", "copy", dir);
    assertEquals(Deno.readTextFileSync("/run/pod/copy"), "kept\n");
    assertFails(await box.run("rm", "/dev/shm/kept", dir), 2, /Cannot use/);
    assertFails(await box.run("rm", "/run/pod/held", dir), 5, /is held/);
    const clean = ["clean", "--scratch", "*", "--older-than", 0, "--yes"];
    await box.ok(...clean, dir, "--keep", "/run/pod/kept");
    assertEquals([(await box.shOk("ls /run/pod")).lines, box.shm()], [["held", "kept", "sub"], [
      "kept",
    ]]);
    await box.ok(...clean, "-A");
    assertEquals((await box.shOk("ls /run/pod")).lines, ["held", "kept", "sub"]);
    assertFails(await box.run("clean", dir, "--scratch", "/dev/shm/k*"), 2, /in \/run\/pod/);
    assertMatch(
      (await box.ok("clean", dir, "--scratch", "/run/pod/k*", "--older-than", 0)).out,
      /Would remove 1 file/,
    );
    assertFails(await box.run("list", "--dir", "/proc"), 2, /not on tmpfs or hugetlbfs/);
    assertFails(await box.run("list", dir, "--all-namespaces"), 2, /--target/);
    assertFails(await box.run("list", dir, "--family", "sysv"), 2, /add posix/);
  },
);

test("--dir with --target is a path in the target", ROOT, async (box) => {
  const script =
    "mount -t tmpfs x /run; mkdir /run/in; echo theirs >/run/in/file; echo; exec sleep 60";
  const container = box.start("unshare", "--mount", "sh", "-c", script);
  await container.line();
  const where = ["--target", container.pid, "--dir", "/run/in"];
  assertEquals((await box.ok("cat", "posix:file", where)).out, "theirs\n");
  const { out } = await box.ok("inspect", "posix:file", where);
  assertMatch(out, new RegExp(`"shmscope rm posix:file --dir /run/in --target ${container.pid}"`));
  assertFails(await box.run("list", "--dir", `/proc/${container.pid}/root/run`), 2, /--target/);
  assertFails(await box.run("list", "--dir", "/run/in"), 3, /\/run\/in/);
});
