// Runs whole commands beside their peers on the same bytes, after checking that they agree.
// Usage: deno task bench [--scale N] [ROW...]

import { assert } from "@std/assert";
import { onPath, PROJECT, Sandbox } from "../support/sandbox.js";
import bytes from "./bytes.js";
import patterns from "./patterns.js";
import evidence from "./evidence.js";
import families from "./families.js";
import { chosen, PEERS } from "./setting.js";
import tables from "./tables.js";

const ROWS = { ...bytes, ...patterns, ...tables, ...families, ...evidence };

const missing = "cc time xxd hexdump hexyl strings openssl lsof fuser git script rg".split(" ")
  .filter((
    name,
  ) => !onPath(name));
assert(missing.length === 0, `Install ${missing.join(", ")} first`);
assert(!Deno.env.get("SHMSCOPE_NOT_ROOT"), "Run the benchmarks as root");
console.log("| work | shmscope | peak memory | beside |\n| --- | --- | --- | --- |");
for (const name of chosen.length > 0 ? chosen : Object.keys(ROWS)) {
  assert(name in ROWS, `Choose rows from ${Object.keys(ROWS).join(", ")}`);
  await using box = new Sandbox();
  await box.shOk(`test -x ${PEERS} || cc -O2 -o ${PEERS} '${PROJECT}/tests/bench/peers.c'`);
  await ROWS[name](box);
}
