// `run` on real programs. A size that it suggests is tested by running the program under it.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { checked, PLAIN_USER } from "../run/support.js";
import { PG, POSTGRES } from "../support/postgres.js";
import { PYTHON3, pythonModule } from "../support/python.js";
import { MiB, PROJECT } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";

const TORCH = pythonModule("torch");
const DOCKER_DEFAULT = 64 * MiB;

/** Each of these workloads needs more than Docker's default. Gives the first run. */
async function assertSuggestionHolds(box, prefix, command, output) {
  const first = await checked(box, prefix, ["--error-exitcode", 9], command);
  assertEquals([first.code, first.out], [0, output], first.err);
  assert(first.report.suggestedShmSize > DOCKER_DEFAULT, first.err);
  const flag = first.err.match(/--shm-size \d+m/)[0].split(" ");
  const again = await checked(box, prefix, flag, command);
  assertEquals([again.code, again.out], [0, output], first.err + again.err);
  return first;
}

async function assertNoSuggestionUnder(box, size, prefix, command) {
  const { code, err, report } = await checked(box, prefix, ["--shm-size", size], command);
  assert(code !== 0, err);
  assertEquals(report.suggestedShmSize, null);
  assertMatch(err, /No --shm-size is suggested.*refused cannot be seen/);
}

test("PostgreSQL's parallel hash join fits the suggested size", ROOT, POSTGRES, async (box) => {
  const withServer = (sql) => [
    "sh",
    "-c",
    `${PG}pg_ctl -sw -D pg -l log -o "-k $PWD -c listen_addresses= -c fsync=off" start
    ${PG}psql -qAt -h $PWD -v ON_ERROR_STOP=1 postgres -c "${sql}"; code=$?
    ${PG}pg_ctl -sw -D pg stop; exit $code`,
  ];
  await box.shOk(`${PG}initdb --no-sync pg`, PLAIN_USER);
  const table =
    "create unlogged table t as select i, repeat('x', 200) s from generate_series(1, 400000) i";
  assertEquals((await box.exec(PLAIN_USER, withServer(`${table}; analyze`))).code, 0);
  const join = withServer(
    `set work_mem = '1GB'; set parallel_setup_cost = 0; set enable_mergejoin = off;
    select count(*) from t a join t b on a.i = b.i and a.s = b.s`,
  );
  await assertSuggestionHolds(box, PLAIN_USER, join, "400000\n");
  await assertNoSuggestionUnder(box, "8m", PLAIN_USER, join);
});

test(
  "Open MPI's sparse files fit the suggested size",
  ROOT,
  tool("mpirun"),
  tool("mpicc"),
  tool("ip"),
  async (box) => {
    await box.shOk(`mpicc -o window ${PROJECT}/tests/programs/mpi_window.c`);
    const offline = ["unshare", "--net", "sh", "-c", 'ip link set lo up; exec "$@"', "sh"];
    const options = "--allow-run-as-root --oversubscribe --mca btl self,vader --mca pml ob1";
    const mpirun = `env TMPDIR=${box.dir} mpirun ${options} -n 12 ./window`.split(" ");
    const { report } = await assertSuggestionHolds(box, offline, mpirun, "sum 78\n");
    // Each rank has a file of 4 MiB, and its part of the window, which has no name.
    assert(report.peak.posix < 10 * MiB && report.peakFullSize >= 12 * 14 * MiB);
    await assertNoSuggestionUnder(box, "64m", offline, mpirun);
  },
);

test("joblib's arrays fit the suggested size", pythonModule("joblib"), async (box) => {
  const code = `
import joblib, numpy
ones = numpy.ones(10 << 20)
print(sum(joblib.Parallel(n_jobs=2)(joblib.delayed(numpy.sum)(ones) for _ in range(4))))`;
  // Left to choose, joblib turns to /tmp when /dev/shm is small, and any size would do.
  const command = ["env", "JOBLIB_TEMP_FOLDER=/dev/shm", PYTHON3, "-c", code];
  await assertSuggestionHolds(box, [], command, "41943040.0\n");
});

test(
  "PyTorch's batches fit the suggested size, and its manager is waited for",
  TORCH,
  async (box) => {
    const code = `
import time, torch
torch.multiprocessing.set_sharing_strategy("file_system")
loader = torch.utils.data.DataLoader(torch.ones(1, 2**20).expand(64, -1), batch_size=4, num_workers=2)
batches = iter(loader)
for _ in range(6): batch = next(batches); time.sleep(0.1)
print(int(batch.sum()))`;
    const { err, report } = await assertSuggestionHolds(
      box,
      [],
      [PYTHON3, "-c", code],
      "4194304\n",
    );
    assertEquals(report.leaks, []);
    assertMatch(err, /A descendant removed these after the command ended: posix:torch_/);
  },
);

test("a crashed PostgreSQL's memory is named", ROOT, POSTGRES, async (box) => {
  const script = `${PG}initdb --no-sync pg >/dev/null
    ${PG}pg_ctl -sw -D pg -l log -o "-k $PWD -c listen_addresses=" start
    server=$(head -n 1 pg/postmaster.pid); kill -STOP $server; kill -9 $(pgrep -P $server) $server`;
  const { err, report } = await checked(box, PLAIN_USER, [], "sh", "-ec", script);
  assertMatch(err, /segment \d+ .*from postgresql, created by /);
  assertMatch(err, /posix:PostgreSQL\.\d+: .*from postgresql/);
  assertEquals(new Set(report.leaks.map(({ state }) => state)), new Set(["orphan"]));
  assertEquals([box.ids(), box.shm()], [[], []]);
});

test("a killed PyTorch data loader's batches are found", TORCH, async (box) => {
  const code = `
import glob, os, signal, torch
torch.multiprocessing.set_sharing_strategy("file_system")
batches = iter(torch.utils.data.DataLoader(torch.ones(64, 2**16), batch_size=4, num_workers=1))
batch = next(batches)
def descendants(pid):
    for path in glob.glob(f"/proc/{pid}/task/*/children"):
        for child in map(int, open(path).read().split()): yield from [*descendants(child), child]
# PyTorch's managers go too, as when a scheduler kills a whole job.
signal.signal(signal.SIGCHLD, signal.SIG_DFL)
for pid in [*descendants(os.getpid()), os.getpid()]: os.kill(pid, signal.SIGKILL)`;
  const { signal, err, report } = await checked(box, [], [], PYTHON3, "-c", code);
  assertEquals(signal, "SIGKILL", err);
  assertMatch(err, /posix:torch_(\d+)_\w+: 1 MiB, from pytorch, opened by .*pid \1/);
  assert(report.peak.posix >= MiB);
  assertEquals(box.shm(), []);
});
