// The runner inside a guest. It reports in TAP, which verdict.js reads on the host.

import { Scene } from "./scene.js";

const checks = [];

/** The body gets a Scene. */
export function check(name, body) {
  checks.push({ name, body });
}

export async function runChecks() {
  // The checks step the clock, make cgroups and remove every segment.
  if (!Deno.readTextFileSync("/proc/cmdline").includes(" shmscope.guest ")) {
    throw new Error('This runs only in a guest: use "deno task guest"');
  }
  const only = Deno.readTextFileSync("/opt/guest/only");
  const chosen = checks.filter(({ name }) => name.includes(only));
  console.log(`\n# Linux ${Deno.osRelease()} ${Deno.build.arch}, Deno ${Deno.version.deno}`);
  console.log(`1..${chosen.length}`);
  for (const [index, { name, body }] of chosen.entries()) {
    const started = performance.now();
    const report = (verdict) => {
      const seconds = Math.round((performance.now() - started) / 1000);
      console.log(`${verdict} ${index + 1} ${name} (${seconds} s)`);
    };
    try {
      await inScene(body);
      report("ok");
    } catch (error) {
      report("not ok");
      console.log(Deno.inspect(error).replace(/^/gm, "# "));
    }
  }
  Deno.exit(0);
}

async function inScene(body) {
  await using scene = new Scene();
  await body(scene);
}
