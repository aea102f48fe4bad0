// Makes a few segments in a private IPC namespace, and runs the real commands on them.

import { GiB, MiB, Sandbox } from "./support/sandbox.js";

await using box = new Sandbox();

const app = await box.actor();
await app.rename("webcache");
await app.hold({
  size: MiB,
  key: 0x52e2c1,
  mode: 0o640,
  data: [[0, "CACHE1"], [64, "token=s3cr3t"]],
});
await app.remove(await app.hold({ size: 4 * MiB, data: [[0, "frame"]] }));
await box.orphan({ size: 64 * GiB, flags: 0o10000, data: [[5 * GiB, "left by a crash"]] });
await box.orphan({ size: 96, key: 0x4e545030 });

const COMMANDS = [
  "list",
  "hexdump 0x0052e2c1",
  "hexdump 2",
  "inspect 2 --contents",
  "search token --all",
  "dump 0 -o case",
  "verify case",
  "rm 0",
  "clean --older-than 0",
  "clean --older-than 0 --yes",
];

for (const command of COMMANDS) {
  console.log(`\n$ shmscope ${command}`);
  await new Deno.Command("shmscope", { args: command.split(" "), cwd: box.dir }).spawn().status;
}
