import { parseArgs } from "@std/cli/parse-args";
import { MiB, SCRATCH } from "../support/sandbox.js";

export const { scale, _: chosen } = parseArgs(Deno.args, { default: { scale: 1 } });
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
