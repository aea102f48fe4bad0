import { assert, assertEquals } from "@std/assert";
import { injecting } from "../support/sandbox.js";
import { test, tool } from "../support/test.js";

const DUMP = ["dump", "--all", "-o", "case", "--resume"];
const WHOLE = ["COLLECTION", "SHA256SUMS", "shm-0.bin", "shm-0.json", "shm-1.bin", "shm-1.json"];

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
