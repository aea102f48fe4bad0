import { assert, assertEquals } from "@std/assert";
import { compare, peakMemory } from "./measure.js";
import { onTmpfs, randomSegment, scale } from "./setting.js";
import { GiB } from "../support/sandbox.js";

const MOST_MIB = 128;

export default {
  async dumpAll(box) {
    const count = 32000;
    box.sysctl("shmmni", 32768);
    const actor = await box.actor();
    await actor.createMany(count, 4096, true);
    await actor.kill();
    const empty = await onTmpfs(box);
    for (const flags of ["-o out", "-o out --resume", "-o out/packed --compress", "-o -"]) {
      const started = performance.now();
      const peak = peakMemory(box, ["shmscope", "dump", "--all", ...flags.split(" ")]);
      const ms = (performance.now() - started).toFixed(0);
      console.log(
        `| dump --all ${flags}, ${count} segments | ${ms} ms | ${peak.toFixed(0)} MiB | |`,
      );
      assert(peak < MOST_MIB, `${flags} took over ${MOST_MIB} MiB`);
    }
    assertEquals((await box.ok("verify", "out")).lines.length, 2 * count);
    await empty();
  },
  async stream(box) {
    const { id, file, size } = await randomSegment(box, GiB * scale);
    const piped = (command) => ["bash", "-o", "pipefail", "-c", `${command} | cat`];
    await compare(box, `dump -o - into a pipe, ${size}`, piped(`shmscope dump ${id} -o -`), {
      "openssl dgst alone": ["openssl", "dgst", "-sha256", file],
    });
  },
};
