// Makes a few segments and files in private namespaces, and runs the real commands on them.

import { Sandbox } from "./support/sandbox.js";
import { setScene } from "./support/scene.js";

await using box = new Sandbox();
await setScene(box);

const COMMANDS = [
  "usage",
  "list -A",
  "hexdump 0x0052e2c1",
  "hexdump 2",
  "inspect 2 --contents",
  "search token --all",
  "dump 0 -o case",
  "verify case",
  "rm 0",
  "clean --family sysv,posix --older-than 0",
  "clean --family sysv,posix --older-than 0 --yes",
];

for (const command of COMMANDS) {
  console.log(`\n$ shmscope ${command}`);
  await new Deno.Command("shmscope", { args: command.split(" "), cwd: box.dir }).spawn().status;
}
