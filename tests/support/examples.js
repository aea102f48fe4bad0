// Runs the `console` examples of a page. SHMSCOPE_UPDATE_DOCS=1 writes their real output into it.

import { assertEquals } from "@std/assert";
import { PROJECT } from "./sandbox.js";

/** A scene's PID namespace stands for a whole machine, so what tells of the real one is left out. */
function elided(text) {
  return text.replace(/(, cgroup|^ +charged to|^ +\$) \S.*/gm, "$1 ...")
    .replace(/^(Shared memory) in this container(: .*), with .*\n(The whole .*\n)?/gm, "$1$2\n")
    .replace(/^(Shared memory in .*: (.+), with .*\nThe whole machine has) [\d.]+ \w+/gm, "$1 $2")
    .replace(/^\(here\)/gm, "(host)");
}

/** Pids, times, addresses, hashes and the machine's size differ, and column widths with them. */
function shapeOf(text) {
  return text.replace(/, cgroup \.\.\.|^ +charged to \.\.\.\n|(?<=All shared )\[.*/gm, "")
    .replace(/0x[0-9a-f]{9,}|[0-9a-f]{64}|[<>]?[\d.]*\d+/g, "#")
    .replace(/ +/g, " ").replace(/^ /gm, "");
}

/** `run` gives the output of one command. */
export async function checkExamples(page, run) {
  const path = `${PROJECT}/${page}`;
  const text = Deno.readTextFileSync(path);
  let updated = "";
  for (const part of text.split(/(?<=^```console\n)|(?=^```$)/m)) {
    if (!updated.endsWith("```console\n")) {
      updated += part;
      continue;
    }
    for (const [line, command] of part.matchAll(/^\$ (.*)\n/gm)) {
      updated += line + elided(await run(`exec 2>&1; ${command}`));
    }
  }
  if (Deno.env.has("SHMSCOPE_UPDATE_DOCS")) Deno.writeTextFileSync(path, updated);
  else assertEquals(shapeOf(updated), shapeOf(text));
}
