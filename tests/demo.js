// Makes a few segments and files in private namespaces, and runs the real commands on them.

import { Sandbox } from "./support/sandbox.js";
import { setScene } from "./support/scene.js";

await using box = new Sandbox();
await setScene(box);

const COMMANDS = [
  "list",
  "hexdump 0x0052e2c1",
  "attach 0 --for 1s",
  "dump 0 -o case",
  "verify case",
  "clean --older-than 0",
  "clean --older-than 0 --yes",
  "list -A",
];

for (const command of COMMANDS) {
  console.log(`\n$ shmscope ${command}`);
  const running = new Deno.Command("shmscope", { args: command.split(" "), cwd: box.dir }).spawn();
  Deno.exitCode ||= (await running.status).code;
}
