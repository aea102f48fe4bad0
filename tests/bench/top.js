// `top` never ends, so these rows watch it through /proc, one build after the other.

import { sleep, until } from "../support/sandbox.js";
import { isChosen, PATHS, printRow, ratio } from "./measure.js";
import { makeSegments, scale } from "./setting.js";

const IDLE_SECONDS = 12;

/** Runs top in a terminal, and gives what `measure` makes of its files in /proc. */
async function watchTop(box, path, interval, measure) {
  const command = `exec shmscope top --interval ${interval}`;
  const script = box.start("env", `PATH=${path}`, "script", "-qc", command, "/dev/null");
  const drained = script.child.status;
  (async () => {
    for (;;) await script.line();
  })().catch(() => {});
  const children = `/proc/${script.pid}/task/${script.pid}/children`;
  const pid = await until(() => Number(Deno.readTextFileSync(children)));
  await sleep(3000);
  const result = await measure((name) => Deno.readTextFileSync(`/proc/${pid}/${name}`));
  Deno.kill(pid, "SIGTERM");
  await drained;
  return result;
}

async function percentOfCore(read) {
  const ticks = () => read("stat").split(" ").slice(13, 15).reduce((a, b) => a + Number(b), 0);
  const before = ticks();
  await sleep(IDLE_SECONDS * 1000);
  return (ticks() - before) / IDLE_SECONDS;
}

/** Each refresh reads the kernel's table once, so the bytes read count the refreshes. */
async function memoryAfter(refreshes, read) {
  const field = (file, name) => Number(read(file).match(`${name}:\\s+(\\d+)`)[1]);
  const tableBytes = Deno.readFileSync("/proc/sysvipc/shm").length;
  while (field("io", "rchar") / tableBytes < refreshes) await sleep(200);
  return field("status", "VmHWM") / 1024;
}

export default {
  async top(box) {
    await makeSegments(box, 4000);
    const row = async (work, column, unit, interval, measure) => {
      if (!isChosen(work)) return;
      const results = [];
      for (const path of PATHS) results.push(await watchTop(box, path, interval, measure));
      const [own, baseline] = results;
      printRow({
        work,
        [column]: `${own.toFixed(1)} ${unit}`,
        baseline: baseline && ratio(own, baseline, unit),
      });
    };
    await row("top, idle, 4000 segments", "time", "percent of a core", "2s", percentOfCore);
    const refreshes = 500 * scale;
    const work = `top, after ${refreshes} refreshes flat out`;
    await row(work, "memory", "MiB", "1ms", (read) => memoryAfter(refreshes, read));
  },
};
