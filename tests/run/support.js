import { NOBODY, SCRATCH } from "../support/sandbox.js";

/** With a home, so that Deno has a cache and starts quickly. */
export const PLAIN_USER = [...NOBODY, "env", `DENO_DIR=${SCRATCH}/plain-cache`];
Deno.mkdirSync(`${SCRATCH}/plain-cache`, { recursive: true });
Deno.chmodSync(`${SCRATCH}/plain-cache`, 0o777);

/** The two ways to namespaces. */
export const USERS = [["root", []], ["a plain user", PLAIN_USER]];
export const RUN = ["shmscope", "run", "-q", "--"];

/** Runs a command under `run`, and adds the JSON report and the refs of its leaks to the result. */
export async function checked(box, user, flags, ...command) {
  const result = await box.run(user, "run", "--report", "report.json", flags, "--", command.flat());
  const report = JSON.parse(box.read("report.json"));
  Deno.removeSync(box.path("report.json"));
  return Object.assign(result, { report, refs: report.leaks.map(({ ref }) => ref) });
}

export function stateOf(pid) {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/stat`).match(/.*\) (\w)/s)[1];
  } catch {
    return "gone";
  }
}
