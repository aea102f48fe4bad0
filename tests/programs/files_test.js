// Real programs that keep files in /dev/shm: alive they lose nothing, killed their files go, and they
// start again with or without that cleanup.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { clean, column, killTree, leaveFile, PLAN, PROVEN } from "../support/cleaning.js";
import { growStatistics, POSTGRES, query, startPostgres } from "../support/postgres.js";
import { PYTHON, PYTHON3, pythonModule, startPython } from "../support/python.js";
import { NEW_PIDS, NOBODY, PROJECT, sleep, until } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";

const POSIX = ["--family", "posix"];

/** Even `--name '*'` takes only the true leak beside the program's files. */
async function assertAllSpared(box, prefix = []) {
  const before = box.shm();
  assert(before.length > 0);
  Deno.writeTextFileSync("/dev/shm/leak", "x");
  await box.ok(prefix, ...PLAN, ...POSIX, "--name", "*", "--yes");
  assertEquals(box.shm(), before);
}

async function assertAllGo(box) {
  await until(async () =>
    Object.values(await box.everything()).every(({ holders }) => holders.length === 0)
  );
  const segments = await clean(box, POSIX, "--proven-only");
  assertEquals(
    [new Set(column(segments, "basis")), box.shm()],
    [new Set(["known-leak"]), []],
    column(segments, "detail").join("\n"),
  );
}

/** For a program that has been killed. `runAndKill` also checks that it works. */
async function assertRestartsEitherWay(box, runAndKill, cleanUp = assertAllGo) {
  await cleanUp(box);
  await runAndKill();
  // This one starts among what the last has left.
  await runAndKill();
}

test("Python's closed blocks and its semaphores", ROOT, PYTHON, async (box) => {
  const owner = await startPython(
    box,
    `
    from multiprocessing import get_context, shared_memory
    block, lock = shared_memory.SharedMemory(create=True, size=99), get_context("spawn").Lock()
    block.buf[:4] = b"mine"; block.close(); libc.prctl(15, b"renamed"); pause()
    again = shared_memory.SharedMemory(block.name); pause(bytes(again.buf[:4]), lock.acquire())`,
  );
  await assertAllSpared(box);
  await sleep(100);
  await assertAllSpared(box, NEW_PIDS);
  assertEquals(await owner.resume(), "b'mine' True");
  await killTree(box, owner.pid);
  await sleep(100);
  await startPython(box, "pause()");
  const bases = async (...flags) =>
    (await clean(box, ...flags)).map(({ name, basis }) => [name.slice(0, 4), basis]);
  assertEquals(await bases(PROVEN), [["psm_", null], ["sem.", "known-leak"]]);
  assertEquals([await bases(POSIX), box.shm()], [[["psm_", "presumed"]], []]);
});

test("a Python under another name that gave its block away", ROOT, PYTHON, async (box) => {
  await box.shOk(`cp ${PYTHON3} app`);
  const owner = box.start(
    "./app",
    "-uc",
    `from multiprocessing import shared_memory as s; import os
block = s.SharedMemory(create=True, size=9); os.fchown(block._fd, 65534, 0); block.close(); print()
input(); print(s.SharedMemory(block.name).size); block.unlink()`,
  );
  await owner.line();
  await until(async () => /resource_tracker/.test((await box.exec("pgrep", "-aP", owner.pid)).out));
  await assertAllSpared(box);
  await owner.child.stdin.getWriter().write(new Uint8Array([10]));
  assertEquals(await owner.line(), "9");
});

test("a container that shares its /dev/shm cannot show an owner dead", ROOT, async (box) => {
  await sleep(100);
  const verdictWith = async (flags) => {
    const script = `umask 077; echo x >/dev/shm/psm_12345678; shmscope ${
      PLAN.join(" ")
    } -A --json ${flags}`;
    const [{ state, verdict, basis }] = (await box.shOk(script, NEW_PIDS)).json.segments;
    return [state, verdict, basis];
  };
  assertEquals(await verdictWith(""), ["unknown", "keep", null]);
  assertEquals(await verdictWith("--include-unknown"), ["unknown", "remove", "presumed"]);
});

test("PostgreSQL's unheld files, beside those of a crashed server", ROOT, POSTGRES, async (box) => {
  const settings = ["dynamic_shared_memory_type=posix", "autovacuum=off"];
  const crashed = await startPostgres(box, NOBODY, ...settings);
  await killTree(box, crashed.pid);
  const left = box.shm();
  await box.shOk("mv pg crashed; rm .s.PGSQL*");
  const server = await startPostgres(box, NOBODY, ...settings);
  await growStatistics(box);
  await until(async () =>
    Object.values(await box.everything()).some(({ family, state }) =>
      family === "posix" && state === "idle"
    )
  );
  const removed = (await clean(box, POSIX)).filter(({ outcome }) => outcome === "removed");
  assertEquals(column(removed, "name"), left);
  await assertAllSpared(box);
  await assertAllSpared(box, NEW_PIDS);
  const fromSidecar = Object.values(await box.everything(NEW_PIDS));
  const files = fromSidecar.filter(({ family }) => family === "posix");
  assertEquals(new Set(column(files, "state")), new Set(["unknown"]));
  assertEquals(await query(box, "select pg_stat_reset()", "select 'works'"), "works");
  await killTree(box, server.pid);
  await assertAllGo(box);
});

const OFFLINE = ["unshare", "--net", "sh", "-c", 'ip link set lo up; exec "$@"', "sh"];

for (
  const [where, directory, options] of [
    ["", "$PWD", ""],
    [" and its session directory", "/dev/shm", ""],
    [" made with shm_open", "$PWD", "--mca shmem posix"],
  ]
) {
  test(
    `Open MPI's segments${where}`,
    ROOT,
    tool("mpirun"),
    tool("mpicc"),
    tool("ip"),
    async (box) => {
      await box.shOk(`mpicc -o ranks ${PROJECT}/tests/programs/mpi_ranks.c`);
      const mpirun =
        `TMPDIR=${directory} exec mpirun --allow-run-as-root --oversubscribe ${options} --mca btl self,vader --mca pml ob1 -n 2 ./ranks`;
      const job = box.start(OFFLINE, "sh", "-c", mpirun);
      assertEquals(await job.line(), "sum 3");
      await assertAllSpared(box);
      box.write("go", "");
      assertEquals(await job.line(), "sum 3");
      await killTree(box, job.pid);
      const runAndKill = async () => {
        const again = box.start(OFFLINE, "sh", "-c", mpirun);
        assertEquals(await again.line(), "sum 3");
        await killTree(box, again.pid);
      };
      await assertRestartsEitherWay(box, runAndKill, async () => {
        await clean(box, POSIX, "--proven-only");
        assertEquals((await box.shOk("find /dev/shm -type f")).out, "");
      });
    },
  );
}

test(
  "an MPI program with no launcher keeps its directories",
  ROOT,
  tool("mpicc"),
  tool("ip"),
  async (box) => {
    await box.shOk(`mpicc -o ranks ${PROJECT}/tests/programs/mpi_ranks.c`);
    const job = box.start(
      OFFLINE,
      "env",
      "TMPDIR=/dev/shm",
      "OMPI_MCA_ess_singleton_isolated=1",
      "./ranks",
    );
    assertEquals(await job.line(), "sum 1");
    const tree = async () => (await box.shOk("find /dev/shm")).out;
    const before = await tree();
    assertMatch(before, /ompi\..*\/.*\//);
    await clean(box, PROVEN);
    assertEquals(await tree(), before);
  },
);

const FAST_DDS = () =>
  !new Deno.Command("test", { args: ["-d", "/usr/include/fastdds"] }).outputSync().success &&
  "needs libfastrtps-dev";

test(
  "Fast DDS's segments, ports, locks and semaphores",
  ROOT,
  FAST_DDS,
  tool("g++"),
  tool("ip"),
  async (box) => {
    await box.shOk(
      `g++ -o participant ${PROJECT}/tests/programs/dds_participant.cpp -lfastrtps -lfastcdr`,
    );
    const first = box.start(OFFLINE, "./participant");
    assertEquals(await first.line(), "ready");
    await assertAllSpared(box);
    const second = box.start(OFFLINE, "./participant");
    // It may discover the first before it is ready.
    while (await second.line() !== "ready");
    assertEquals(await first.line(), "discovered another");
    await Promise.all([first.kill(), second.kill()]);
    const shared = Object.values(await box.everything())
      .filter(({ name }) => name.startsWith("fast_datasharing_"));
    assertEquals(column(shared, "program"), Array(4).fill("fast-dds"));
    await assertRestartsEitherWay(box, async () => {
      const one = box.start(OFFLINE, "./participant");
      assertEquals(await one.line(), "ready");
      const other = box.start(OFFLINE, "./participant");
      assertEquals(await one.line(), "discovered another");
      await Promise.all([one.kill(), other.kill()]);
    });
  },
);

test("PyTorch's and NCCL's names, with a pid from any namespace", ROOT, PYTHON, async (box) => {
  // In a PID namespace of its own, this is process 1, and its child 7777.
  await box.start(
    NEW_PIDS,
    "sh",
    "-c",
    "echo 7776 >/proc/sys/kernel/ns_last_pid; sleep 60 & echo; wait",
  ).line();
  const python = await startPython(box, "pause()");
  const names = ["nccl-Ab3dE9", "torch_4000000_1_0", "torch_7777_1_0"];
  for (const name of names) leaveFile(name);
  await clean(box, POSIX);
  assertEquals(box.shm(), ["nccl-Ab3dE9", "torch_7777_1_0"]);
  await python.kill();
  assertMatch((await clean(box, POSIX))[1].detail, /\(sleep\) has the pid in its name/);
  assertEquals(box.shm(), ["torch_7777_1_0"]);
});

/** An unrelated Python of the same user, such as a notebook, that is older than every file. */
const startBystander = (box) => startPython(box, "pause()");

test("joblib's arrays, folders and semaphores", ROOT, pythonModule("joblib"), async (box) => {
  await startBystander(box);
  const start = () =>
    startPython(
      box,
      `
    import joblib, numpy
    ones = numpy.ones(10**6)
    with joblib.Parallel(n_jobs=2) as parallel:
        total = lambda: sum(parallel(joblib.delayed(numpy.sum)(ones) for _ in range(4)))
        pause(total()); pause(total())`,
    );
  const job = await start();
  assertMatch(box.shm().join(), /joblib_memmapping_folder.*sem\.loky/);
  await assertAllSpared(box);
  await clean(box, PROVEN, "--scratch", "*");
  assertEquals(await job.resume(), "4000000.0");
  await killTree(box, job.pid);
  await assertRestartsEitherWay(box, async () => {
    const again = await start();
    assertEquals(again.said, "4000000.0");
    await killTree(box, again.pid);
  });
});

test("PyTorch's tensors, in flight and leaked", ROOT, pythonModule("torch"), async (box) => {
  await startBystander(box);
  // The sender exits, so that its tensor is unheld and the pid in its name is gone.
  const start = () =>
    startPython(
      box,
      `
    import torch, torch.multiprocessing as mp
    mp.set_sharing_strategy("file_system")
    own, queue = torch.ones(10).share_memory_(), mp.SimpleQueue()
    sender = mp.Process(target=lambda: queue.put(torch.ones(1000))); sender.start(); sender.join()
    pause(); received = queue.get(); pause(int(received.sum()))`,
    );
  const job = await start();
  assertEquals(
    column(Object.values(await box.everything()), "state").filter((state) => state === "idle"),
    ["idle"],
  );
  await assertAllSpared(box);
  await clean(box, PROVEN, "--scratch", "torch_{pid}_*");
  assertEquals(await job.resume(), "1000");
  await killTree(box, job.pid);
  await assertRestartsEitherWay(box, async () => {
    const again = await start();
    assertEquals(await again.resume(), "1000");
    await killTree(box, again.pid);
  });
});

test("LLVM OpenMP's mark", ROOT, tool("clang"), async (box) => {
  box.write(
    "sum.c",
    `#include <stdio.h>
    int main(void) {
      do {
        int sum = 0;
        #pragma omp parallel for reduction(+:sum)
        for (int i = 0; i < 10; i++) sum += i;
        printf("%d\\n", sum); fflush(stdout);
      } while (getchar() != EOF);
    }`,
  );
  await box.shOk("clang -fopenmp -o sum sum.c");
  const job = box.start("./sum");
  assertEquals(await job.line(), "45");
  await assertAllSpared(box);
  await job.child.stdin.getWriter().write(new Uint8Array([10]));
  assertEquals(await job.line(), "45");
  await job.kill();
  await assertRestartsEitherWay(box, async () => {
    const again = box.start("./sum");
    assertEquals(await again.line(), "45");
    await again.kill();
  });
});

const LIBQB = () =>
  !new Deno.Command("test", { args: ["-d", "/usr/include/qb"] }).outputSync().success &&
  "needs libqb-dev";

test("libqb's connections go, and its black box stays", ROOT, LIBQB, tool("gcc"), async (box) => {
  await box.shOk(`gcc -o echo ${PROJECT}/tests/programs/qb_service.c -lqb`);
  const server = box.start("unshare", "--net", "./echo");
  assertEquals(await server.line(), "ready");
  const client = box.start("nsenter", "--net", "--target", server.pid, "./echo", "call");
  assertEquals(await client.line(), "answer 42");
  await assertAllSpared(box);
  await client.child.stdin.getWriter().write(new Uint8Array([10]));
  assertEquals(await client.line(), "answer 42");
  await server.kill();
  await assertAllSpared(box);
  await client.kill();
  const runAndKill = async () => {
    const again = box.start("unshare", "--net", "./echo");
    assertEquals(await again.line(), "ready");
    const caller = box.start("nsenter", "--net", "--target", again.pid, "./echo", "call");
    assertEquals(await caller.line(), "answer 42");
    await killTree(box, again.pid);
    await caller.kill();
  };
  await assertRestartsEitherWay(box, runAndKill, async () => {
    await clean(box, PROVEN, "--scratch", "*blackbox*");
    assertEquals(box.shm().filter((name) => !name.includes("blackbox")), []);
    assert(box.shm().includes(`qb-echo-${server.pid}-blackbox-data`));
  });
});
