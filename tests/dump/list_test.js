import { assertEquals, assertMatch } from "@std/assert";
import { PROJECT } from "../support/sandbox.js";
import { assertFails, assertInert, test } from "../support/test.js";

const FIXTURES = `${PROJECT}/tests/fixtures`;

/** A copy of a case, in which `edit` has changed segment 0's manifest. */
async function caseWith(box, edit) {
  await box.shOk(`cp -r '${FIXTURES}/collection-1' case`);
  const manifest = JSON.parse(box.read("case/shm-0.json"));
  edit(manifest.segment, manifest);
  box.write("case/shm-0.json", JSON.stringify(manifest));
}

test("list gives an overview of a directory of dumps, and says if it has gaps", async (box) => {
  await caseWith(box, (segment, manifest) => {
    Object.assign(segment, { owner: "elsewhere", uid: 4321 });
    segment.atime = segment.dtime = segment.ctime = "2020-01-01T00:00:00Z";
    manifest.startedAt = "2020-01-01T00:01:40Z";
  });
  const { lines, err } = await box.ok("list", "case");
  assertMatch(lines[1], /^case\/shm-0.bin.zst +0x0052e2c1 +elsewhere .* webcache\[/);
  assertMatch(lines[2], /RUNS CODE: python3\[/);
  assertMatch(err, /not whole: "shmscope verify case"/);
  const images = async (...flags) => (await box.ok("list", "case", "-q", flags)).lines;
  for (
    const filter of ["--owner=elsewhere", "--owner=4321", "--family=sysv", "--program=webcache"]
  ) {
    assertEquals(await images(filter), ["case/shm-0.bin.zst"], filter);
  }
  const csv = await box.ok("list", "--csv", "--columns=ref,age,runs", "--state=attached", "case");
  assertEquals(csv.lines, ["ref,age,runs", "0,100,false"]);
  const { json } = await box.ok("list", "case", "--json", "--sort=size", "--reverse");
  assertEquals(
    json.segments,
    (await box.ok("inspect", (await images()).reverse(), "--json")).json.segments,
  );
});

test("the dumps of earlier releases are listed", async (box) => {
  for (const format of ["format-1", "format-2"]) {
    const { lines, err } = await box.ok("list", `${FIXTURES}/${format}`);
    assertEquals([lines.length, err], [3, ""]);
  }
});

test("a forged manifest stays text, and a broken one is named", async (box) => {
  await caseWith(box, (segment) => {
    Object.assign(segment, { owner: "=cmd()\x1b[2J", exactSize: "x", container: 1, evidence: 2 });
    Object.assign(segment.holders[0], { command: "\x1b]0;\n", executable: "\x9b" });
  });
  for (const flags of [[], ["--csv"], ["--json"], ["--columns=size,container,owner"]]) {
    assertInert((await box.ok("list", "case", flags)).out);
  }
  assertInert((await box.ok("inspect", "case/shm-0.json")).out);
  await box.shOk(
    "echo '{' >case/shm-7.json; mkfifo case/shm-8.json; ln -s shm-0.json case/shm-9.json",
  );
  const { code, lines, err } = await box.run("list", "case", "-q");
  assertEquals([code, lines.length, err.match(/shm-[789].json/g).length], [2, 2, 3]);
});

test("what is no directory of dumps gets the form that works", async (box) => {
  await box.shOk("mkdir /run/pod");
  const forms = {
    "/dev/shm/": /"shmscope list --family posix"/,
    "/run/pod": /"shmscope list --dir \/run\/pod"/,
    "/etc": /holds no dumps/,
    "5": /"shmscope inspect 5"/,
    "posix:ring": /"shmscope inspect posix:ring"/,
    "postgres": /--owner/,
  };
  for (const [operand, form] of Object.entries(forms)) {
    assertFails(await box.run("list", operand), 2, form);
  }
  assertFails(await box.run("list", "--dir", "/run/pod", "--owner", "x y"), 2, /--owner: Unknown/);
});
