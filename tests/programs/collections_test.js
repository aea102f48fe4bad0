import { assert, assertEquals } from "@std/assert";
import { injecting, PROJECT } from "../support/sandbox.js";
import { test, tool } from "../support/test.js";

const DUMP = ["dump", "--all", "-o", "case", "--resume"];
const WHOLE = ["COLLECTION", "SHA256SUMS", "shm-0.bin", "shm-0.json", "shm-1.bin", "shm-1.json"];
const RELEASES = ["5056e97", "15d4ffd", "819d4ea"];

for (const [name, call] of [["link", "linkat"], ["rename", "/renameat2?"], ["sync", "fsync"]]) {
  test(`killed at each ${name}, a collection fails until resumed`, tool("strace"), async (box) => {
    await box.ok("dump", await box.orphan(), "-o", "before");
    await box.orphan();
    let nth = 1;
    for (;; nth++) {
      await box.shOk("rm -rf case; cp -r before case");
      const killing = injecting(`${call}:signal=KILL:when=${nth}`);
      if ((await box.run(killing, DUMP)).code === 0) break;
      const files = box.files("case");
      const isUntouched = files.join() === box.files("before").join();
      const isFinished = files.join() === WHOLE.join() &&
        JSON.parse(box.read("case/COLLECTION")).requests[0].finishedAt !== null;
      const { code } = await box.run("verify", "case");
      assertEquals(code, isUntouched || isFinished ? 0 : 1, `${name} ${nth}`);
      // The run that resumes it may be killed as well.
      await box.run(killing, DUMP);
      await box.ok(...DUMP);
      const { requests } = (await box.ok("verify", "case", "--json")).json;
      assertEquals(requests.map(({ saved }) => saved), [2]);
    }
    assert(nth > 4, `only ${nth - 1} steps`);
  });
}

const HISTORY = () =>
  !new Deno.Command("sh", { args: ["-c", `git cat-file -e ${RELEASES[0]}`], cwd: PROJECT })
    .outputSync().success && "needs the git history";

for (const release of RELEASES) {
  test(`release ${release} opens today's collection`, HISTORY, async (box) => {
    await (await box.actor()).hold({ data: [[0, "evidence"]] });
    await box.ok(...DUMP);
    const { out } = await box.shOk(`git -C '${PROJECT}' show ${release}:dist/shmscope.js >old.js
      old() { deno run --no-config -A old.js "$@"; }
      old verify case; old inspect case/shm-0.bin
      copy=$(old restore case/shm-0.bin --private); old strings $copy
      old dump $copy -o case; shmscope verify case`);
    assert(out.includes("evidence"));
  });
}
