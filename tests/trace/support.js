import { assertEquals } from "@std/assert";
import { PROJECT, SCRATCH } from "../support/sandbox.js";
import { ROOT, tool, TRACEPOINTS } from "../support/test.js";

export const NEEDS = [ROOT, TRACEPOINTS, tool("cc")];

/** IPC_CREAT with mode 0600, and the same with IPC_EXCL. */
export const [CREATE, CREATE_NEW] = ["01600", "03600"];

let built;

/** The command line of caller.c, which makes the calls that `orders` spell out. */
export async function caller(box, orders = "") {
  built ??= (async () => {
    const path = `${Deno.makeTempDirSync({ dir: SCRATCH })}/caller`;
    await box.shOk(`cc -O1 -pthread -o ${path} '${PROJECT}/tests/trace/caller.c'`);
    await box.shOk(`chmod -R a+rX "$(dirname ${path})"`);
    return path;
  })();
  return [await built, ...orders.trim().split(/\s+/).filter(Boolean)];
}

export const parse = (text) => text.split("\n").slice(0, -1).map((line) => JSON.parse(line));

/** The calls of a command that must succeed. */
export async function traced(box, command, flags = []) {
  return parse((await box.ok("trace", "--json", flags, "--", command.flat())).err);
}

/** Traces a command that waits after its calls, so that it is still there to be looked at. */
export async function failuresWhileAlive(box, command, count) {
  const tracer = box.start("shmscope", "trace", "--json", "--failed", "--", command.flat(), "wait");
  const failures = [];
  while (failures.length < count) failures.push(JSON.parse(await tracer.line("stderr")));
  await tracer.child.stdin.close();
  assertEquals((await tracer.child.status).code, 0);
  return failures;
}
