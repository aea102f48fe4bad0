// Whether `trace` keeps up, how much memory it takes, and what it costs the traced program.

import { assert, assertEquals } from "@std/assert";
import { caller } from "../trace/support.js";
import { isChosen, printRow } from "./measure.js";
import { scale } from "./setting.js";

const RATE = 50_000;

async function steady(box, work, seconds, failing) {
  if (!isChosen(work)) return;
  const calls = RATE * seconds;
  const flood = (await caller(box, `flood ${calls} ${RATE} ${Number(failing)}`)).join(" ");
  const { lines } = await box.shOk(
    `command time -f '%M %e %U %S' -o used shmscope trace --json -- ${flood} 2>&1 >each |
      awk '/"lost":/ { sub(/.*:/, ""); lost += $0; next } { shown++ } END { print shown; print lost + 0 }'`,
  );
  const [shown, lost] = lines.map(Number);
  assertEquals(shown + lost, calls);
  const [kib, elapsed, user, system] = box.read("used").split(" ").map(Number);
  printRow({
    work,
    time: `${(elapsed * 1000).toFixed(0)} ms`,
    memory: `${(kib / 1024).toFixed(0)} MiB`,
    beside:
      `${lost} of ${calls} lost, at ${(1e9 / Number(box.read("each"))).toFixed(0)} a second; ` +
      `${(100 * (user + system) / elapsed).toFixed(0)}% of a core, with the caller`,
  });
}

/** As the caller measures it. So few calls fit in the buffer, and a lost call would cost less. */
async function costOfCall(box, work) {
  if (!isChosen(work)) return;
  const CALLS = 20_000;
  const flood = await caller(box, `flood ${CALLS} 0 0`);
  const prefixes = [
    ["shmscope", "trace", "-o", "ours", "--"],
    [],
    ["strace", "-f", "--seccomp-bpf", "-e", "trace=%ipc", "-o", "theirs"],
  ];
  const runs = prefixes.map(() => []);
  for (let round = 0; round < 5; round++) {
    for (const [at, prefix] of prefixes.entries()) {
      runs[at].push(Number((await box.exec(prefix, flood)).out) / 1000);
    }
  }
  for (const file of ["ours", "theirs"]) {
    assert(box.read(file).match(/shm(get|ctl)\(/g).length === CALLS);
  }
  const [ours, alone, strace] = runs.map((times) => times.sort((a, b) => a - b)[2].toFixed(1));
  printRow({
    work,
    time: `${ours} µs`,
    beside: `untraced ${alone} µs; strace --seccomp-bpf ${strace} µs`,
  });
}

export default {
  async trace(box) {
    for (const [seconds, failing] of [[5, false], [60, false], [20, true]]) {
      const length = Math.ceil(seconds * scale);
      const work = `trace, ${RATE} ${failing ? "failing " : ""}calls a second for ${length} s`;
      await steady(box, work, length, failing);
    }
    await costOfCall(box, "trace, one traced call");
  },
};
