import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, column, PLAN, plan } from "../support/cleaning.js";
import { NEW_PIDS, NOBODY, sleep } from "../support/sandbox.js";
import { assertFails, PERL, ROOT, test, tool } from "../support/test.js";

const WRITTEN = { data: [[0, "data"]] };

test("each removal has a basis, and --proven-only leaves the presumed", async (box) => {
  await box.orphan();
  const presumed = await box.orphan(WRITTEN);
  const held = await (await box.actor()).hold();
  assertEquals(column(await plan(box), "basis"), ["empty", "presumed", null]);
  assertMatch((await box.ok(...PLAN)).out, /BASIS[^]*"presumed" is a guess.*--proven-only/);
  assertEquals(column(await clean(box, "--proven-only"), "basis"), ["empty", null, null]);
  assertEquals(box.ids(), [presumed, held]);
});

test("a plan with --contents is what --yes does", async (box) => {
  await box.orphan(WRITTEN);
  await box.orphan({ data: [[0, "PHP_SM\0"]] });
  assertEquals(column(await plan(box), "verdict"), ["remove", "remove"]);
  const exact = await plan(box, "--contents");
  assertEquals([column(exact, "verdict"), column(exact, "outcome")], [["remove", "keep"], [
    null,
    null,
  ]]);
  assertEquals(column(await clean(box), "outcome"), ["removed", "kept"]);
});

test("a relative that is used, listed or needed keeps its creator's others", async (box) => {
  const [creator, user] = [await box.actor(), await box.actor()];
  const [first] = [await creator.hold({ key: 77 }), await creator.hold(WRITTEN)];
  await creator.kill();
  assertEquals(column(await plan(box, "--keep", "key:77"), "verdict"), ["keep", "keep"]);
  await user.attach(first);
  assertMatch((await box.segment(1)).reason, /segment 0, from the same creator, is attached/);
  await user.write(first, 0, "PHP_SM\0");
  await user.detach(first);
  assertEquals(column(await plan(box), "state"), ["idle", "idle"]);
  assertEquals(column(await plan(box, "--ignore-last-user"), "verdict"), ["remove", "remove"]);
  assertEquals(column(await clean(box, "--ignore-last-user"), "outcome"), ["kept", "kept"]);
  await clean(box, "--ignore-last-user", "--include-persistent");
  assertEquals(box.ids(), []);
});

test("a relative that a filter spares still keeps its creator's others", async (box) => {
  const creator = await box.actor();
  await creator.hold({ data: [[0, "PHP_SM\0"]] });
  await creator.hold({ size: 8192, ...WRITTEN });
  await creator.kill();
  assertEquals(column(await clean(box, "--min-size", "8K"), "outcome"), ["kept", "kept"]);
});

test("a living user of its key's semaphores keeps a segment", PERL, async (box) => {
  await box.orphan({ key: 5 });
  const user = box.start(
    "perl",
    "-e",
    '$| = 1; semop(semget(5, 2, 01600), pack "s!3", 1, 1, 0); print "\\n"; sleep',
  );
  await user.line();
  assertMatch(
    (await clean(box))[0].detail,
    new RegExp(`${user.pid} \\(perl\\) uses semaphore set 0`),
  );
  assertMatch((await box.ok("inspect", 0)).out, /semaphores +set 0 of 2, last used by perl\[/);
  await user.kill();
  assertMatch((await box.ok(...PLAN, "--yes")).out, /removed[^]*"shmscope rm sem:0"/);
});

test("--all-namespaces cleans each namespace by its own evidence", ROOT, async (box) => {
  const script = `findmnt -rnt nsfs -o TARGET | xargs -r umount -l || true
    touch pod; unshare --ipc=pod perl -e "shmget 1, 1, 01600"; perl -e "shmget 2, 2, 01600"
    shmscope attach 0 --background >/dev/null
    shmscope ${PLAN.join(" ")} --all-namespaces --yes --json; nsenter --ipc=pod shmscope list -q`;
  const { segments } = (await box.shOk(script, NEW_PIDS)).json;
  assertEquals(segments.map(({ size, outcome }) => [size, outcome]), [[2, "kept"], [1, "removed"]]);
});

test("a key that could be hex or decimal is refused, or kept both ways", async (box) => {
  for (const key of [123456, 0x123456, 0x12345678]) await box.orphan({ key });
  assertFails(
    await box.run(...PLAN, "--yes", "--key", "00123456"),
    2,
    /Ambiguous.*0x00123456.* 123456/,
  );
  assertFails(await box.run(...PLAN, "--yes", "--key", "12345678"), 2, /Ambiguous.*0x12345678/);
  for (const name of ["key:00123456", "00000001"]) {
    assertFails(await box.run("rm", name), 2, /Ambiguous/);
  }
  assertEquals(column(await plan(box, "--keep", "key:00123456"), "verdict"), [
    "keep",
    "keep",
    "remove",
  ]);
});

test("a keep entry that matches nothing is noted", async (box) => {
  await (await box.actor()).hold({ key: 5 });
  const flags = ["--keep", "key:5,key:6"];
  assertMatch(
    (await box.ok(...PLAN, ...flags)).out,
    /remove\.\nThe keep entry "key:6" matches nothing.\n$/,
  );
  assertEquals((await box.ok(...PLAN, ...flags, "--json")).json.unmatchedKeep, ["key:6"]);
});

test("a size past 2^53 is exact, and its segment can go", PERL, async (box) => {
  const size = "1234567890123456789";
  await box.shOk(`perl -e 'shmget(0, ${size}, 010600) // die $!'`);
  for (const args of ["list --json", "list --bytes", "list --csv", "inspect 0"]) {
    assertMatch((await box.ok(...args.split(" "))).out, new RegExp(`("size":|[ ,])${size}[ ,]`));
  }
  await clean(box);
  assertEquals(box.ids(), []);
});

test("ftok of an inode past 2^53 gives libc's key", ROOT, PERL, async (box) => {
  await box.shOk(`mkdir low up merged; mount -t tmpfs low low; mount -t tmpfs up up; mkdir up/d up/w
    touch low/{a,b,c}; mount -t overlay -o lowerdir=low,upperdir=up/d,workdir=up/w,xino=on none merged`);
  box.defer(() => box.shOk("umount merged low up"));
  assert(BigInt((await box.shOk("stat -c %i merged/b")).out.trim()) > 2n ** 53n);
  await box.shOk(`perl -MIPC::SysV=ftok -e 'shmget(ftok("merged/b", 65), 1, 01600) // die'`);
  assertEquals(column(await clean(box, "--keep", "ftok:merged/b:A"), "outcome"), ["kept"]);
});

const HIDDEN = "mount -t proc -o hidepid=2 proc /proc";
const CLOCKS = {
  "a step forward, with a new /proc": `mount -t proc proc /proc; exec faketime -f +1h`,
  "a container's own uptime": `${HIDDEN}; echo 1.0 1.0 >uptime; mount --bind uptime /proc/uptime
    exec ${NOBODY.join(" ")}`,
  "a time namespace set back": `${HIDDEN}
    exec unshare --time --fork --boottime -$(cut -d. -f1 /proc/uptime) ${NOBODY.join(" ")}`,
};

for (const [what, prefix] of Object.entries(CLOCKS)) {
  test(
    `a living creator is not called reused under ${what}`,
    ROOT,
    tool("faketime"),
    async (box) => {
      await (await box.actor(NOBODY)).create(1);
      await sleep(2200);
      // The exit code is no use: under libfaketime, any Deno program may crash as it leaves.
      const { json } = await box.sh(`${prefix} shmscope ${PLAN.join(" ")} --yes --json`, [
        "unshare",
        "--mount",
      ]);
      assertEquals([json.segments[0].creator.status, box.ids()], ["alive", [0]]);
    },
  );
}
