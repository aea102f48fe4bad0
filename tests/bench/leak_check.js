// What `run` costs the command that it checks.

import { assert, assertEquals } from "@std/assert";
import { compare, isChosen, printRow } from "./measure.js";
import { scale } from "./setting.js";

const JOB_SECONDS = 10;
/**
 * Holds a segment and a file, works for a set time, and prints the processor time that its parent
 * took. As a test suite, it also starts a process and replaces the file ten times a second.
 */
const JOB = `
import ctypes, os, sys, time
def parent_ms():
    tasks = f"/proc/{os.getppid()}/task"
    return sum(int(open(f"{tasks}/{t}/schedstat").read().split()[0]) for t in os.listdir(tasks)) / 1e6
def new_file():
    file = open(f"/dev/shm/job-{os.getpid()}", "wb", 0); file.write(bytes(2**16))
    return file
libc = ctypes.CDLL(None)
segment = libc.shmget(0, 2**20, 0o600); libc.shmat(segment, None, 0); libc.shmctl(segment, 0, None)
file = new_file()
before = parent_ms()
for step in range(10 * int(sys.argv[1])):
    if sys.argv[2] == "suite":
        os.unlink(file.name); file = new_file(); os.system(":")
    while time.process_time() < step / 10: pass
print(parent_ms() - before); os.unlink(file.name)`;

async function slowdown(box, work, kind) {
  if (!isChosen(work)) return;
  const time = async (prefix, seconds) => {
    const started = performance.now();
    const { code, out } = await box.exec(prefix, "python3", "-c", JOB, seconds, kind);
    assertEquals(code, 0);
    return { ms: performance.now() - started, parentMs: Number(out) };
  };
  const checked = ["shmscope", "run", "--"];
  const startUp = (await time(checked, 0)).ms - (await time([], 0)).ms;
  // Side by side, so that other load on the machine touches both alike.
  const [{ ms: alone }, { ms, parentMs }] = await Promise.all(
    [[], checked].map((prefix) => time(prefix, JOB_SECONDS)),
  );
  const slower = (100 * (ms - startUp - alone) / alone).toFixed(1);
  const sampling = (100 * parentMs / ms).toFixed(2);
  printRow({
    work,
    time: `${ms.toFixed(0)} ms`,
    beside: `alone ${alone.toFixed(0)} ms: ${slower}% slower beyond start-up; ` +
      `sampling takes ${sampling}% of a core`,
  });
}

export default {
  async run(box) {
    await compare(box, "run, true", ["shmscope", "run", "--", "true"], { alone: ["true"] });
    await slowdown(box, `run, a job of ${JOB_SECONDS} s`, "steady");
    await slowdown(box, `run, a test suite of ${JOB_SECONDS} s`, "suite");

    const count = 100_000 * scale;
    const leak = `cd /dev/shm; seq -f psm_%08.0f ${count} | xargs touch`;
    const checked = `exec shmscope run --report leaks.json -- sh -c '${leak}' 2>said`;
    const alone = ["unshare", "--mount", "sh", "-c", `mount -t tmpfs shm /dev/shm; ${leak}`];
    await compare(box, `run, a job that leaks ${count} files`, ["sh", "-c", checked], { alone }, {
      verify() {
        assertEquals(JSON.parse(box.read("leaks.json")).leaks.length, count);
        assert(box.read("said").split("\n").length < 30);
      },
    });
  },
};
