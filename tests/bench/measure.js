// Times commands in turn, and prints a row of the table.

import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { against, fail, match } from "./setting.js";

const BASELINE = `${SCRATCH}/against`;
const OWN_PATH = Deno.env.get("PATH");
/** Under this PATH, "shmscope" is the commit that --against names. */
const BASELINE_PATH = `${BASELINE}/bin:${OWN_PATH}`;
/** For a row that measures in its own way: ours, and then the commit's if one was named. */
export const PATHS = against ? [OWN_PATH, BASELINE_PATH] : [OWN_PATH];

/** Installs the commit's own bundle and launcher as ours are, and fills Deno's cache for both. */
export async function prepareBuilds(box) {
  if (against !== undefined) {
    const script = `set -eo pipefail; mkdir -p ${BASELINE}/bin; cd ${BASELINE}
      git -C "$0" archive --end-of-options "$1" dist packaging | tar -x
      ln -s ../packaging/shmscope bin/; chmod -R a+rX .`;
    const { code } = await box.exec("bash", "-c", script, PROJECT, against);
    if (code !== 0) fail(`Cannot unpack "${against}": name a commit that has dist/`);
  }
  for (const path of PATHS) await box.shOk("shmscope list; shmscope -V", ["env", `PATH=${path}`]);
}

export function isChosen(work) {
  return work.includes(match);
}

function printCells(cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading() {
  const titles = ["work", "time", "peak memory", "beside"];
  if (against) titles.push(`against ${against}`);
  printCells(titles);
  printCells(titles.map(() => "---"));
}

export function printRow({ work, time = "", memory = "", beside = "", baseline = "" }) {
  const cells = [work, time, memory, beside];
  if (against) cells.push(baseline);
  printCells(cells);
}

/** Ours as a multiple of the commit's, so that over 1 is a loss. */
export function ratio(own, baseline, unit) {
  const figure = baseline.toFixed(baseline < 10 ? 1 : 0);
  return `${(own / baseline).toFixed(2)}x of ${figure} ${unit}`;
}

function runOnce(box, { argv, path }) {
  const args = ["-f", "%M", "-o", "peak", ...argv.flat().map(String)];
  const options = { args, cwd: box.dir, env: { PATH: path }, stdout: "null" };
  const started = performance.now();
  const { code, stderr } = new Deno.Command("time", options).outputSync();
  const ms = performance.now() - started;
  if (code !== 0) return { error: `exited ${code}: ${new TextDecoder().decode(stderr)}` };
  return { ms, mib: Number(box.read("peak")) / 1024 };
}

/** A quick command needs many runs to be steady, and a very slow one can be given only one. */
function needsAnotherRun({ runs, error }) {
  if (error) return false;
  const spentMs = runs.reduce((sum, { ms }) => sum + ms, 0);
  return runs.length < 3 ? spentMs < 4000 : runs.length < 41 && spentMs < 1500;
}

function median(runs, field) {
  const sorted = runs.map((run) => run[field]).sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function besidePeer(ms, { name, runs }) {
  const theirs = median(runs, "ms");
  const relation = ms < theirs
    ? `${(theirs / ms).toFixed(1)}x faster`
    : `${(ms / theirs).toFixed(2)}x its time`;
  return `${name} ${theirs.toFixed(0)} ms: ${relation}`;
}

function againstBaseline(ms, mib, { runs, error }) {
  if (error) return error.split("\n")[0];
  return `${ratio(ms, median(runs, "ms"), "ms")}; ${ratio(mib, median(runs, "mib"), "MiB")}`;
}

/**
 * Prints a row: our command beside each of `peers`, and against the chosen commit. They take turns,
 * so that drift touches all alike. `reset` runs before each run, and `verify` after each of ours.
 * Gives our medians and the peers' times, or undefined if --match leaves the row out.
 */
export async function compare(box, work, argv, peers = {}, { reset, verify } = {}) {
  if (!isChosen(work)) return undefined;
  const builds = PATHS.map((path) => ({ argv, path, runs: [] }));
  const [own, baseline] = builds;
  const others = Object.entries(peers)
    .map(([name, argv]) => ({ name, argv, path: OWN_PATH, runs: [] }));
  const commands = [...builds, ...others];
  while (commands.some(needsAnotherRun)) {
    for (const command of commands.filter(needsAnotherRun)) {
      await reset?.();
      const run = runOnce(box, command);
      // An old commit may lack the command or the flag.
      if (run.error && command !== baseline) throw new Error(`${command.argv} ${run.error}`);
      command.error = run.error;
      command.runs.push(run);
      if (command === own) await verify?.(run);
    }
  }
  const ms = median(own.runs, "ms");
  const mib = median(own.runs, "mib");
  printRow({
    work,
    time: `${ms.toFixed(0)} ms`,
    memory: `${mib.toFixed(0)} MiB`,
    beside: others.map((peer) => besidePeer(ms, peer)).join("; "),
    baseline: baseline && againstBaseline(ms, mib, baseline),
  });
  return { ms, mib, peers: others.map(({ runs }) => median(runs, "ms")) };
}
