// The benchmark's options, and the things that rows set up.

import { parseArgs } from "@std/cli/parse-args";
import { MiB, SCRATCH } from "../support/sandbox.js";

export function fail(message) {
  console.error(`bench: ${message}`);
  Deno.exit(2);
}

const options = parseArgs(Deno.args, {
  string: ["against", "match", "scale"],
  default: { scale: "1", match: "" },
  unknown: (arg, flag) =>
    flag === undefined || fail(`Unknown flag ${arg}: use --against, --match or --scale`),
});
export const { against, match, _: chosen } = options;
export const scale = Number(options.scale);
if (!(scale > 0)) fail(`Bad scale "${options.scale}": write a number above 0`);

export const PEERS = `${SCRATCH}/bin/peers`;
export const NEEDLE = "a-needle-to-find";

/** A held segment of random bytes, and a path by which tools that want a file read the same. */
export async function randomSegment(box, size) {
  const actor = await box.actor();
  const id = await actor.hold({ size, mode: 0o644 });
  await actor.randomize(id, 0, size);
  await actor.write(id, size - 100, NEEDLE);
  const [range] = Deno.readTextFileSync(`/proc/${actor.pid}/maps`).match(/^\S+(?= .*SYSV)/m);
  box.defer(() => actor.remove(id));
  return { id, file: `/proc/${actor.pid}/map_files/${range}`, size: `${size / MiB} MiB` };
}

export async function onTmpfs(box) {
  await box.shOk("mkdir out && mount -t tmpfs -o size=90% tmpfs out");
  box.defer(() => box.shOk("umount out"));
  return () => box.shOk("rm -rf out/*");
}

/** Adds segments that have keys and that nobody holds, until there are this many. */
export async function makeSegments(box, count, { written = false } = {}) {
  box.sysctl("shmmni", 32768);
  const actor = await box.actor();
  const existing = box.ids().length;
  await actor.createMany(count - existing, 4096, written, 0x6a000000 + existing);
  await actor.kill();
}

/** Empty files in /dev/shm. By default they are named as Python's shared_memory names them. */
export function makeFiles(box, count, prefix = "psm_") {
  return box.shOk(
    `cd /dev/shm; seq -f '${prefix}%08.0f' ${count} | (umask 077; xargs truncate -s 4096)`,
  );
}
