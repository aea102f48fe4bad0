import { assertEquals, assertMatch } from "@std/assert";
import { parseCollection } from "../../lib/dump/format/collection.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { MiB, NOBODY, PROJECT } from "../support/sandbox.js";
import { assertFails, encode, property, ROOT, test, tool } from "../support/test.js";

const FIXTURE = `${PROJECT}/tests/fixtures/collection-1`;
const refs = (items) => items.map(({ ref }) => ref);

/** The exit code of `verify`, and the refs that it calls missing and vanished. */
async function verdict(box, directory = "case") {
  const { code, json } = await box.run("verify", directory, "--json");
  const [missing, vanished] = ["missing", "vanished"]
    .map((list) => json.requests.flatMap((request) => refs(request[list])));
  return [code, missing, vanished];
}

test(
  "a stream names what it skipped, and --resume completes it",
  ROOT,
  tool("tar"),
  async (box) => {
    await (await box.actor()).hold();
    const [kept, lost] = [await box.orphan(), await box.orphan()];
    await box.sh("mkdir case; shmscope dump --all --no-attach -o - | tar -x -C case");
    const { code, out } = await box.run("verify", "case", "-q");
    assertEquals(code, 1);
    assertMatch(out, /^COLLECTION: incomplete.*\nSegment 1 was not saved: .*no process holds it/);
    await box.shOk(`ipcrm -m ${lost}`);
    const { json, err } = await box.ok("dump", "--all", "-o", "case", "--resume", "--json");
    assertEquals([refs(json.dumps), refs(json.vanished)], [[`${kept}`], [`${lost}`]]);
    assertMatch(err, /Segment 2 vanished .*no process holds it/);
    assertEquals(await verdict(box), [0, [], ["2"]]);
    await box.shOk("cd case; sha256sum --strict -c SHA256SUMS");
  },
);

test("a full disk is recorded, with all that it cost", ROOT, async (box) => {
  await box.shOk(`for n in $(seq 40); do echo $n >/dev/shm/$n; done
    mkdir case; mount -t tmpfs -o size=128K tmpfs case`);
  box.defer(() => box.shOk("umount case"));
  const { code, json } = await box.run(
    "dump",
    "--all",
    "--family",
    "posix",
    "-o",
    "case",
    "--json",
  );
  const [request] = (await box.run("verify", "case", "--json")).json.requests;
  assertEquals([code, request.saved], [6, 40 - json.errors.length]);
  assertEquals(refs(request.missing), refs(json.errors));
  for (const { reason } of request.missing) assertMatch(reason, /no space left/);
  await box.shOk(
    "mount -o remount,size=1M case; shmscope dump --all --family posix -o case --resume",
  );
  assertEquals(await verdict(box), [0, [], []]);
});

test("what vanishes before its turn is noted, and is no failure", tool("tar"), async (box) => {
  const actor = await box.actor();
  await actor.fill(await actor.hold({ size: 2 * MiB }), 0, 2 * MiB, 1);
  await box.orphan();
  const { err } = await box.shOk(`echo data >/dev/shm/brief; mkdir case
    shmscope dump --all --family sysv,posix -o - |
      (dd bs=512 count=1 status=none; ipcrm -m 1; rm /dev/shm/brief; cat) | tar -x -C case`);
  assertMatch(err, /Segment 1 vanished.*\n.*posix:brief vanished/);
  assertEquals(await verdict(box), [0, [], ["1", "posix:brief"]]);
});

test("only a run that looks in the same places can call a gap vanished", ROOT, async (box) => {
  await box.orphan();
  await box.sh("shmscope dump --all --family sysv,posix --no-attach -o case");
  const resume = "shmscope dump --all -o case --resume --family";
  await box.shOk(`${resume} posix; unshare --ipc ${resume} sysv,posix; ipcrm -m 0
    unshare --mount sh -c 'mount -t tmpfs other /dev/shm; ${resume} sysv,posix'
    echo other-boot >boot
    unshare --mount sh -c 'mount --bind boot /proc/sys/kernel/random/boot_id; ${resume} all'
    chown -R nobody case`);
  await box.shOk(`${resume} all`, NOBODY);
  assertEquals(await verdict(box), [1, ["0"], []]);
  await box.shOk(`${resume} all`);
  assertEquals(await verdict(box), [0, [], ["0"]]);
});

test("a directory that cannot be listed is a gap", ROOT, async (box) => {
  const dump = "shmscope dump --all --family posix -o case --resume";
  await box.shOk("mkdir -m 700 /dev/shm/closed");
  assertFails(await box.sh(dump, NOBODY), 4, /Cannot list/);
  assertMatch(
    (await box.run("verify", "case")).out,
    /incomplete.*\nCannot list \/dev\/shm\/closed/,
  );
  await box.shOk(`${dump}; shmscope verify case`);
});

test("several named segments are a collection, whose gap one dump can fill", ROOT, async (box) => {
  await (await box.actor()).hold();
  await box.orphan();
  assertEquals((await box.run("dump", 0, 1, "--no-attach", "-o", "case")).code, 5);
  assertEquals(await verdict(box), [1, ["1"], []]);
  await box.ok("dump", 1, "-o", "case");
  assertEquals(await verdict(box), [0, [], []]);
});

test("a whole collection stays so after a stray rerun", async (box) => {
  const dump = "shmscope dump --all --family posix -o case";
  await box.shOk(`echo a >/dev/shm/log; ${dump}; echo b >>/dev/shm/log`);
  assertFails(await box.sh(dump), 5, /exists/);
  assertEquals(await verdict(box), [0, [], []]);
});

test("a record cannot be edited or dropped unseen", async (box) => {
  await box.orphan();
  await box.ok("dump", "--all", "-o", "good");
  const damages = {
    "rm COLLECTION": /COLLECTION: missing/,
    "sed -i /COLLECTION/d SHA256SUMS": /COLLECTION: unlisted/,
    "rm shm-0.*; sed -i /shm-0/d SHA256SUMS": /shm-0.bin: missing/,
    "sed -i s/saved/vanished/ COLLECTION": /COLLECTION: altered/,
  };
  for (const [damage, finding] of Object.entries(damages)) {
    const { code, out } = await box.sh(`rm -rf case; cp -r good case; cd case; ${damage}
      shmscope verify .`);
    assertEquals([code, finding.test(out)], [1, true], damage);
  }
  assertFails(await box.run("dump", "--all", "-o", "case", "--resume"), 5, /altered/);
});

test("someone's own file called COLLECTION is left alone", async (box) => {
  await box.shOk(`cp -r '${PROJECT}/tests/fixtures/format-1' case; echo mine >case/COLLECTION`);
  assertEquals(await verdict(box), [0, [], []]);
  assertFails(await box.run("dump", "--all", "-o", "case"), 5, /not shmscope's/);
  assertEquals(box.read("case/COLLECTION"), "mine\n");
});

test("a collection of format 1 still tells its gaps", async (box) => {
  assertEquals(await verdict(box, FIXTURE), [1, ["posix:locked"], ["1"]]);
  await box.ok("verify", `${FIXTURE}/shm-0.json`);
});

property(
  "a damaged record is sound or refused",
  near(Deno.readTextFileSync(`${FIXTURE}/COLLECTION`)),
  (text) => {
    const requests = parsedOrRefused(() => parseCollection(encode(text), "COLLECTION")) ?? [];
    for (const { stem } of requests.flatMap(({ items }) => items)) assertMatch(stem, /^shm-[^/]+$/);
  },
);

const RELEASES = ["5056e97", "15d4ffd", "819d4ea"];
const HISTORY = () =>
  !new Deno.Command("sh", { args: ["-c", `git cat-file -e ${RELEASES[0]}`], cwd: PROJECT })
    .outputSync().success && "needs the git history";

for (const release of RELEASES) {
  test(`release ${release} opens today's collection`, HISTORY, async (box) => {
    await (await box.actor()).hold({ data: [[0, "evidence"]] });
    await box.ok("dump", "--all", "-o", "case");
    const { out } = await box.shOk(`git -C '${PROJECT}' show ${release}:dist/shmscope.js >old.js
      old() { deno run --no-config -A old.js "$@"; }
      old verify case; old inspect case/shm-0.bin
      copy=$(old restore case/shm-0.bin --private); old strings $copy
      old dump $copy -o case; shmscope verify case`);
    assertMatch(out, /evidence/);
  });
}
