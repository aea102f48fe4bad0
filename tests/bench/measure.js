import { MiB } from "../support/sandbox.js";

/** A slow command is steady enough after a few runs, and a quick one needs many. */
const [LEAST_RUNS, MOST_RUNS, BUDGET_MS] = [3, 41, 6000];

function timeOnce(argv, cwd) {
  const [program, ...args] = argv.flat().map(String);
  const started = performance.now();
  const { code, stderr } = new Deno.Command(program, { args, cwd, stdout: "null" }).outputSync();
  const elapsed = performance.now() - started;
  if (code !== 0) throw new Error(`${program} exited ${code}: ${new TextDecoder().decode(stderr)}`);
  return elapsed;
}

/** Median milliseconds for each command. They take turns, so that drift touches all alike. */
export async function medians(box, commands, reset = () => {}) {
  const times = commands.map(() => []);
  for (let round = 0; round <= MOST_RUNS; round++) {
    for (const [index, argv] of commands.entries()) {
      const spent = times[index].reduce((sum, ms) => sum + ms, 0);
      if (round > LEAST_RUNS && spent > BUDGET_MS) continue;
      await reset();
      const elapsed = timeOnce(argv, box.dir);
      if (round > 0) times[index].push(elapsed);
    }
  }
  return times.map((runs) => runs.sort((a, b) => a - b)[runs.length >> 1]);
}

export function peakMemory(box, argv) {
  timeOnce(["time", "-f", "%M", "-o", "peak", ...argv], box.dir);
  return Number(box.read("peak")) * 1024 / MiB;
}

/** Prints a row of the table: our command beside each of `peers`. */
export async function compare(box, work, ours, peers, reset) {
  const [own, ...others] = await medians(box, [ours, ...Object.values(peers)], reset);
  await reset?.();
  const peak = `${peakMemory(box, ours).toFixed(0)} MiB`;
  const beside = Object.keys(peers).map((name, index) => {
    const ratio = own < others[index]
      ? `${(others[index] / own).toFixed(1)}x faster`
      : `${(own / others[index]).toFixed(2)}x its time`;
    return `${name} ${others[index].toFixed(0)} ms: ${ratio}`;
  });
  console.log(`| ${work} | ${own.toFixed(0)} ms | ${peak} | ${beside.join("; ")} |`);
}
