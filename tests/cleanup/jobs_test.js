// Declared jobs, beyond the scenes of promises_test.js.

import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { clean, column, leaveFile, PLAN, PROVEN } from "../support/cleaning.js";
import { PYTHON, startPython } from "../support/python.js";
import { NOBODY } from "../support/sandbox.js";
import { ROOT, test } from "../support/test.js";

const DEAD = 4000000;
const JOB = `job-${DEAD}`;
const DECLARED = [...PROVEN, "--scratch", "job-{pid}/*"];

const inShm = (box, script) => box.shOk(`cd /dev/shm; ${script}`);
const tree = async (box) => (await inShm(box, "find . -mindepth 1 -printf '%P\\n' | sort")).lines;

test("a job with no pid in its names is a directory", PYTHON, async (box) => {
  await inShm(box, "mkdir -p job-{a,b,c}/sub; touch job-{a,b,c}/{log,sub/input.dat}");
  const before = await tree(box);
  await startPython(box, `make("job-a/log"); os.chdir("/dev/shm/job-b"); pause()`);
  for (
    const pattern of [
      "job-[ab]",
      "job-[ab]*",
      "job-[ab]/*.dat",
      "job-a/",
      "job-b/*",
      "job-a/*.dat",
      "job-b/log",
    ]
  ) {
    await clean(box, PROVEN, "--scratch", pattern);
    assertEquals(await tree(box), before, pattern);
  }
  const removed = await clean(box, PROVEN, "--scratch", "job-*", "--changes");
  assertEquals(column(removed, "name"), ["job-c/log", "job-c/sub/input.dat"]);
});

test("a holder that only the lease sees keeps the links and directories", PYTHON, async (box) => {
  await inShm(box, `mkdir -p ${JOB}/empty; touch ${JOB}/input; ln -s input ${JOB}/link`);
  await startPython(
    box,
    `a, b = socket.socketpair(); fd = make("${JOB}/log"); socket.send_fds(a, [b"x"], [fd])
    os.close(fd); pause()`,
  );
  const before = await tree(box);
  const { others } = (await box.ok(...PLAN, DECLARED, "--yes", "--json")).json;
  assertEquals([await tree(box), column(others, "outcome")], [before, Array(3).fill("kept")]);
});

test("operands that name part of a job remove none of it", async (box) => {
  await inShm(box, `mkdir ${JOB}; touch ${JOB}/{input,log}`);
  assertEquals(column(await clean(box, DECLARED, `posix:${JOB}/log`), "outcome"), ["kept"]);
  await clean(box, DECLARED, `posix:${JOB}`);
  assertEquals(box.shm(), []);
});

test("a file's memory counts once, and not at all if another name keeps it", async (box) => {
  await inShm(
    box,
    `mkdir ${JOB}; echo shared >index; echo own >${JOB}/a; ln index ${JOB}/index
    for name in {1..100}; do ln ${JOB}/a ${JOB}/$name; done`,
  );
  const memory = Deno.statSync("/dev/shm/index").blocks * 512;
  const { freed } =
    (await box.ok(["prlimit", "--nofile=80"], ...PLAN, DECLARED, "-y", "--json")).json;
  assertEquals([freed.segments, freed.memory, box.shm()], [102, memory, ["index"]]);
  assertEquals(Deno.readTextFileSync("/dev/shm/index"), "shared\n");
});

test("the report names what is not memory, and a socket stays", PYTHON, async (box) => {
  await inShm(box, `mkdir -p ${JOB}/sub; touch ${JOB}/a; ln -s a ${JOB}/b; mkfifo ${JOB}/c`);
  await startPython(box, `socket.socket(socket.AF_UNIX).bind("/dev/shm/${JOB}/socket"); pause()`);
  const { out } = await box.ok(...PLAN, DECLARED, "--yes");
  assertMatch(out, new RegExp(`^posix:${JOB}/sub/ .* removed `, "m"));
  assertMatch(out, /Removed 1 file, 1 symbolic link, 1 FIFO and 1 directory/);
  assertEquals(await tree(box), [JOB, `${JOB}/socket`]);
});

test("a pattern that matches no file is noted, with its likely form", async (box) => {
  await inShm(box, `mkdir ${JOB}; touch ${JOB}/input ${JOB}.log`);
  const notes = {
    "job-{pid}": /matches no file: did you mean 'job-\{pid\}\/\*'\?/,
    "job-${pid}.*": /did you mean 'job-\{pid\}\.\*'\?/,
    "job-$$.log": /did you mean 'job-\{pid\}\.log'\?/,
    "other-*": /'other-\*' matches no file$/m,
  };
  for (const [pattern, note] of Object.entries(notes)) {
    assertMatch((await box.ok(...PLAN, PROVEN, "--scratch", pattern)).err, note);
  }
  const { err, json } = await box.ok(...PLAN, DECLARED, "--scratch", "other-*", "--json");
  assertEquals([err, json.unmatchedScratch], ["", ["other-*"]]);
});

test("the plan invites no pattern for a file whose owner may be alive", PYTHON, async (box) => {
  await startPython(box, `libc.prctl(15, b"torch_shm_manag"); pause()`);
  for (const name of [`torch_${DEAD}_1_0`, "psm_0123abcd"]) leaveFile(name);
  const { out } = await box.ok(...PLAN, PROVEN);
  assertMatch(out, /Python .* is alive[^]*PyTorch manager .* is alive/);
  assertNotMatch(out, /--scratch/);
});

test("a plain user's cron job keeps what root may have leaked, and succeeds", ROOT, async (box) => {
  await box.orphan({ data: [[0, "data"]] });
  await box.orphan({ key: 7 });
  for (const name of ["psm_0123abcd", "notes"]) leaveFile(name);
  const flags = [...PLAN, PROVEN, "--name", "notes", "--scratch", "psm_*", "--yes", "--json"];
  const { segments } = (await box.ok(NOBODY, ...flags)).json;
  assertEquals(column(segments, "outcome"), Array(4).fill("kept"));
});

test("--changes logs what was done, however much is kept", async (box) => {
  await inShm(box, "touch unrelated-{1..200}");
  const id = await box.orphan();
  const cron = [...PLAN, PROVEN, "--yes", "--changes", "--json"];
  assertEquals(column((await box.ok(...cron)).json.segments, "id"), [id]);
  const { out, err } = await box.ok(...cron);
  assertEquals([out.length < 300, err], [true, ""], out);
});

test("a job whose directory is a container's volume stays", async (box) => {
  await inShm(box, `mkdir ${JOB} /run/volume; touch ${JOB}/input`);
  const script = `mount --bind /dev/shm/${JOB} /run/volume; echo; exec sleep 60`;
  await box.start("unshare", "--mount", "sh", "-c", script).line();
  assertMatch((await clean(box, DECLARED))[0].detail, /is mounted at \/run\/volume/);
  assertEquals(await tree(box), [JOB, `${JOB}/input`]);
});

test("a mount inside a dead job keeps its directory, and is no failure", async (box) => {
  await inShm(box, `mkdir -p ${JOB}/inner; mount -t tmpfs inner ${JOB}/inner`);
  const { others } = (await box.ok(...PLAN, DECLARED, "--yes", "--json")).json;
  assertEquals([column(others, "outcome"), box.shm()], [["kept"], [JOB]]);
});
