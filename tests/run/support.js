import { assertEquals } from "@std/assert";
import { NOBODY, SCRATCH } from "../support/sandbox.js";

/** With a home, so that Deno has a cache and starts quickly. */
export const PLAIN_USER = [...NOBODY, "env", `DENO_DIR=${SCRATCH}/plain-cache`];
Deno.mkdirSync(`${SCRATCH}/plain-cache`, { recursive: true });
Deno.chmodSync(`${SCRATCH}/plain-cache`, 0o777);

/** The two ways to namespaces. */
export const USERS = [["root", []], ["a plain user", PLAIN_USER]];
export const RUN = ["shmscope", "run", "-q", "--"];
export const LEAK = ["sh", "-c", "ipcmk -M 8192 >/dev/null; echo data >/dev/shm/left"];

/** Shell commands. This one waits until shmscope has slept several times, and so has sampled. */
export const SAMPLED = `sleeps() { sed -n 's/^voluntary_ctxt_switches:.//p' /proc/$PPID/status; }
  enough=$(($(sleeps) + 6)); while [ $(sleeps) -lt $enough ]; do sleep 0.05; done`;
/** Writes the script "sampled", which does the same wherever $SUPERVISOR is shmscope's pid. */
export const writeSampled = (box) => box.write("sampled", SAMPLED.replace("$PPID", "$SUPERVISOR"));
/** For a subshell: waits until the command has ended, and shmscope has looked at what it left. */
export const AFTER_THE_COMMAND = `while [ -e /proc/$$ ]; do sleep 0.02; done; ${SAMPLED}`;

/** Runs a command under `run`, and adds the JSON report and the refs of its leaks to the result. */
export async function checked(box, user, flags, ...command) {
  const result = await box.run(user, "run", "--report", "report.json", flags, "--", command.flat());
  const report = JSON.parse(box.read("report.json"));
  Deno.removeSync(box.path("report.json"));
  // Whatever a test makes it say, the JSON must say too.
  const said = result.err.match(/^shmscope: [ -[\]-~]*$/gm) ?? [];
  const inJson = (line) => report.text.includes(line.slice("shmscope: ".length));
  assertEquals(said.filter((line) => !inJson(line) && !/Saved \d+ dump/.test(line)), []);
  return Object.assign(result, { report, refs: report.leaks.map(({ ref }) => ref) });
}

export function stateOf(pid) {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/stat`).match(/.*\) (\w)/s)[1];
  } catch {
    return "gone";
  }
}
