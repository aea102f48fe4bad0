// Runs whole commands beside their peers on the same bytes, after checking that they agree.
// Usage: deno task bench [--against COMMIT] [--match TEXT] [--scale N] [GROUP...]
//
// A group is a function in one of the files imported here. It gets an empty sandbox, sets up what it
// needs, and calls `compare` once for each row.

import { onPath, PROJECT, Sandbox } from "../support/sandbox.js";
import bytes from "./bytes.js";
import debugInfo from "./debug_info.js";
import evidence from "./evidence.js";
import families from "./families.js";
import { prepareBuilds, printHeading } from "./measure.js";
import leakCheck from "./leak_check.js";
import patterns from "./patterns.js";
import { chosen, fail, PEERS } from "./setting.js";
import tables from "./tables.js";
import top from "./top.js";
import trace from "./trace.js";

const GROUPS = {
  ...bytes,
  ...patterns,
  ...tables,
  ...families,
  ...evidence,
  ...top,
  ...leakCheck,
  ...trace,
  ...debugInfo,
};
const TOOLS = "cc time xxd hexdump hexyl strings openssl lsof fuser git script rg strace".split(
  " ",
);

const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) fail(`Unknown group ${unknown}: choose from ${Object.keys(GROUPS).join(", ")}`);
const missing = TOOLS.filter((name) => !onPath(name));
if (missing.length > 0) fail(`Install ${missing.join(", ")} first`);
if (Deno.env.has("SHMSCOPE_NOT_ROOT")) fail("Run the benchmarks as root");

{
  await using box = new Sandbox();
  await box.shOk(`cc -O2 -o ${PEERS} '${PROJECT}/tests/bench/peers.c'`);
  await prepareBuilds(box);
}
printHeading();
for (const name of chosen.length > 0 ? chosen : Object.keys(GROUPS)) {
  await using box = new Sandbox();
  await GROUPS[name](box);
}
