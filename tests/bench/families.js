import { assertEquals } from "@std/assert";
import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { compare } from "./measure.js";

const RELEASE = "5056e97";
const CLEAN = ["clean", "--yes", "--older-than", "0"];

/** The first release, from git, installed as ours is. */
async function released(box) {
  const home = `${SCRATCH}/released`;
  await box.shOk(
    `mkdir -p ${home}; git -C '${PROJECT}' archive ${RELEASE} dist packaging | tar -x -C ${home}`,
  );
  return `${home}/packaging/shmscope`;
}

async function startCrowd(box, count) {
  await box.shOk(`cc -O2 -o crowd '${PROJECT}/tests/bench/crowd.c'`);
  const crowd = box.start("./crowd", "/dev/shm/held", count);
  await crowd.line();
}

const makeFiles = (box, count) => box.shOk(`cd /dev/shm; seq -f 'psm_%08g' ${count} | xargs touch`);

export default {
  async startup(box) {
    const actor = await box.actor();
    for (let i = 0; i < 3; i++) await actor.hold();
    await box.orphan();
    const first = await released(box);
    assertEquals((await box.ok("list")).out, (await box.exec(first, "list")).out);
    await compare(box, "list, 4 segments", [`${SCRATCH}/packaging/shmscope`, "list"], {
      [RELEASE]: [first, "list"],
      "empty Deno program": ["deno", "run", "--no-config", box.write("empty.js", "")],
      "ipcs -m": ["ipcs", "-m"],
    });
  },
  async clean(box) {
    await startCrowd(box, 2000);
    const refill = async () => {
      assertEquals(box.ids(), []);
      const actor = await box.actor();
      await actor.createMany(4000, 4096, true);
      await actor.kill();
    };
    const peers = { [RELEASE]: [await released(box), ...CLEAN] };
    await compare(
      box,
      "clean --yes, 4000 written orphans among 2000 processes",
      ["shmscope", ...CLEAN],
      peers,
      refill,
    );
  },
  async fileHolders(box) {
    await startCrowd(box, 2000);
    const ours = ["shmscope", "list", "-A", "--json"];
    const pids = (await box.exec(ours)).json.segments[0].holders.map(({ pid }) => pid);
    assertEquals(
      pids,
      (await box.exec("lsof", "-t", "/dev/shm")).lines.map(Number).sort((a, b) => a - b),
    );
    await compare(box, "list -A --json, 2000 holders", ours, {
      "lsof /dev/shm": ["lsof", "/dev/shm"],
      "fuser /dev/shm/*": ["fuser", "/dev/shm/held"],
    });
  },
  async files(box) {
    for (const count of [10_000, 100_000]) {
      await makeFiles(box, count);
      const ours = ["shmscope", "list", "-A", "--json"];
      assertEquals((await box.exec(ours)).json.segments.length, count);
      await compare(box, `list -A --json, ${count} files`, ours, {
        "ls -l": ["ls", "-l", "/dev/shm"],
      });
    }
  },
  async cleanFiles(box) {
    const refill = async () => {
      assertEquals(box.shm(), []);
      await makeFiles(box, 10_000);
    };
    const peers = { "find -delete": ["find", "/dev/shm", "-type", "f", "-delete"] };
    await compare(
      box,
      "clean --family posix, 10000 leaked files",
      ["shmscope", ...CLEAN, "--family", "posix", "-q"],
      peers,
      refill,
    );
  },
};
