import { assertEquals, assertMatch } from "@std/assert";
import { PROJECT } from "../support/sandbox.js";
import { compare, isChosen } from "./measure.js";
import { makeFiles, makeSegments } from "./setting.js";

const CLEAN = ["clean", "--yes", "--older-than", "0"];

async function startCrowd(box, count, how = "map") {
  await box.shOk(`cc -O2 -o crowd '${PROJECT}/tests/bench/crowd.c'`);
  const crowd = box.start("./crowd", how, "/dev/shm/held", count);
  await crowd.line();
}

async function compareFileHolders(box, how, what) {
  await startCrowd(box, 2000, how);
  const ours = ["shmscope", "list", "-A", "--json"];
  const holders = (await box.exec(ours)).json.segments.flatMap(({ holders }) => holders);
  const found = await box.exec("lsof", "-t", "/dev/shm");
  assertEquals(holders.map(({ pid }) => String(pid)).sort(), found.lines.sort());
  await compare(box, `list -A --json, ${what}`, ours, {
    "lsof /dev/shm": ["lsof", "/dev/shm"],
    "fuser -m /dev/shm": ["fuser", "-m", "/dev/shm"],
  });
}

/** The plan of `clean`, for the files of a known program and for those that the user names. */
async function compareCleanPlans(box, count) {
  const plan = ["shmscope", "clean", "--family", "posix", "--older-than", "0"];
  const kinds = [
    { what: "a known program's", prefix: "psm_", argv: plan },
    { what: "--name", prefix: "job-", argv: [...plan, "--name", "job-*"] },
    { what: "--scratch", prefix: "job-4000000-", argv: [...plan, "--scratch", "job-{pid}-*"] },
  ];
  for (const { what, prefix, argv } of kinds) {
    const work = `clean plan, ${count} files, ${what}`;
    if (!isChosen(work)) continue;
    await makeFiles(box, count, prefix);
    // The end of the plan says how many would go. It is checked in the timed run, which is slow.
    const summarized = ["bash", "-o", "pipefail", "-c", '"$@" 2>&1 | tail -n 5 >summary', "bash"];
    const verify = () =>
      assertMatch(box.read("summary").replaceAll(",", ""), new RegExp(`remove ${count} `, "i"));
    await compare(box, work, [...summarized, ...argv], {}, { verify });
    await box.shOk("find /dev/shm -type f -delete");
  }
}

export default {
  async startup(box) {
    const actor = await box.actor();
    for (let i = 0; i < 3; i++) await actor.hold();
    await box.orphan();
    await compare(box, "list, 4 segments", ["shmscope", "list"], {
      "empty Deno program": ["deno", "run", "--no-config", box.write("empty.js", "")],
      "ipcs -m": ["ipcs", "-m"],
    });
    await compare(box, "limits, 4 segments", ["shmscope", "limits"]);
    await compare(box, "peek, one value", ["shmscope", "peek", box.ids()[0]]);
  },
  async clean(box) {
    await startCrowd(box, 2000);
    const work = "clean --yes, 4000 written orphans among 2000 processes";
    await compare(box, work, ["shmscope", ...CLEAN], {}, {
      reset: () => makeSegments(box, 4000, { written: true }),
      verify: () => assertEquals(box.ids(), []),
    });
  },
  "file-holders": (box) => compareFileHolders(box, "map", "2000 holders of one mapping"),
  async descriptors(box) {
    await compareFileHolders(box, "open", "2000 holders of a descriptor each");
    await compare(box, "list, no segments among those 2000", ["shmscope", "list"]);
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
  async usage(box) {
    await makeFiles(box, 120_000);
    // Only files that use memory are accounted for.
    await box.shOk(`find /dev/shm -type f | xargs -n 500 sh -c 'echo | tee "$@" >/dev/null' sh`);
    await compare(box, "usage, 120000 files", ["shmscope", "usage"], {
      "du -s": ["du", "-s", "/dev/shm"],
    });
  },
  "clean-plan": (box) => compareCleanPlans(box, 120_000),
  "clean-plan-million": (box) => compareCleanPlans(box, 1_000_000),
  async "clean-files"(box) {
    const ours = ["shmscope", ...CLEAN, "--family", "posix", "-q"];
    const peers = { "find -delete": ["find", "/dev/shm", "-type", "f", "-delete"] };
    await compare(box, "clean --family posix, 10000 leaked files", ours, peers, {
      reset: () => makeFiles(box, 10_000),
      verify: () => assertEquals(box.shm(), []),
    });
  },
};
