// The tarball, which is the kit for a host under investigation.

import { assertEquals, assertMatch } from "@std/assert";
import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";
import { assertDoesMainJob, buildPackage, CPU, VERSION } from "./support.js";

const TOP = `shmscope-${VERSION}-linux-${CPU}`;
const TARBALL = `${SCRATCH}/${TOP}.tar.gz`;
const NPM = tool("npm");

let building;
async function unpack(box) {
  building ??= buildPackage(box, "tar", "..");
  await building;
  await box.shOk(`tar -xzf ${TARBALL}`);
}

test("the tarball works wherever it is moved, and through a link", NPM, async (box) => {
  await unpack(box);
  assertEquals(box.files(), [TOP]);
  assertEquals((await box.shOk("find . -type l")).out, "", "FAT has no links");
  assertMatch(box.read(`${TOP}/share/doc/shmscope/LICENSE.deno`), /the Deno authors/);

  const kit = box.path("my kit [1]");
  await box.shOk(`mv ${TOP} '${kit}'; mkdir bin; ln -s '${kit}/bin/shmscope' bin`);
  const bare = ["env", "-i", "PATH=/nonexistent", `HOME=${box.dir}`];
  await assertDoesMainJob(box, [...bare, `${kit}/bin/shmscope`], "case");
  for (const command of ["bin/shmscope", "cd my*/bin; ./shmscope", "cd my*/bin; sh shmscope"]) {
    assertEquals((await box.shOk(`${command} --version`)).out, `shmscope ${VERSION}\n`, command);
  }
});

test("a broken kit gets one line, and never runs the host's Deno", NPM, async (box) => {
  await unpack(box);
  const copied = await box.sh(`mkdir bin; cp ${TOP}/bin/shmscope bin; bin/shmscope list`);
  assertFails(copied, 6, /instead of copying/);
  const unrunnable = await box.sh(`chmod -x ${TOP}/lib/shmscope/deno; ${TOP}/bin/shmscope list`);
  assertFails(unrunnable, 6, /noexec/);
});

const NAME_CHANGE = /^(creat|mkdir|mknod|rename|(sym|un)?link|rmdir|truncate|f?ch(mod|own)|utime)/;
const OPEN_FOR_WRITING = /^open.*O_(WRONLY|RDWR|CREAT|TRUNC|TMPFILE)/;

/** The calls by which a script, run in the kit, changed any file but those in case/. */
async function strayWrites(box, script) {
  const strace = "strace -ff -y --successful-only -e trace=%file -o ../trace/calls";
  box.write("script", script);
  await box.shOk(`rm -rf trace case home; mkdir trace home; cd ${TOP}
    env -i PATH=/usr/bin:/bin HOME='${box.path("home")}' ${strace} sh -e ../script`);
  return (await box.shOk("cat trace/*")).lines
    .filter((call) => NAME_CHANGE.test(call) || OPEN_FOR_WRITING.test(call))
    .filter((call) => !/["/]case\b|"\/dev\/null"/.test(call));
}

test(
  "used as the guide says, the tarball writes nothing",
  ROOT,
  NPM,
  tool("strace"),
  async (box) => {
    await unpack(box);
    await box.orphan({ data: [[0, "left behind"]] });
    await (await box.actor()).hold({ data: [[0, "in use"]] });
    await box.shOk("echo named >/dev/shm/file");
    const guide = Deno.readTextFileSync(`${PROJECT}/docs/install.md`);
    const [script] = guide.match(/^export DENO_DIR=[^`]*/m);

    assertEquals(await strayWrites(box, script), []);
    assertEquals([box.files("home"), [...Deno.readDirSync("/run")]], [[], []]);
    await box.shOk("grep -rq 'left behind' case; grep -rq 'in use' case; grep -rqx named case");

    // The same trace sees the writes that each variable prevents.
    const without = async (setting) => (await strayWrites(box, script.replace(setting, ""))).join();
    assertMatch(await without("DENO_DIR=/proc/none"), /home\/\.cache\/deno/);
    assertMatch(await without("SHMSCOPE_STATE_DIR="), /\/run\/shmscope/);
  },
);

test("building the tarball again gives the same bytes", NPM, async (box) => {
  await unpack(box);
  await buildPackage(box, "tar", "again");
  await box.shOk(`cmp ${TARBALL} again/${TOP}.tar.gz`);
});

test("the build refuses an argument that it does not know", async (box) => {
  for (const args of ["zip", "--arch riscv64", "--arch", "deb --output"]) {
    const { code, err } = await box.sh(`bash '${PROJECT}/packaging/package.sh' ${args}`);
    assertEquals([code, box.files()], [2, []], args);
    assertMatch(err, /^package: [^\n]+\n$/);
  }
});
