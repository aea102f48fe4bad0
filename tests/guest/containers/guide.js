// Types the commands of docs/guides/container-killed.md.

import { assert, assertEquals, assertMatch } from "@std/assert";

const commandsLike = (pattern) =>
  Array.from(
    Deno.readTextFileSync("/opt/shmscope/container-killed.md").matchAll(pattern),
    ([, command]) => command,
  );

/** The kernel's counters lag by a few pages, so this rounds. */
function mebibytesAfter(label, text) {
  const [, amount] = new RegExp(`${label} +(0(?= B)|[\\d.]+(?= MiB))`).exec(text) ?? [];
  assert(amount, `no "${label}" in ${text}`);
  return Math.round(amount);
}

/** Finds the container, and looks inside it. `expected` has amounts in MiB. */
export async function findContainer(scene, expected) {
  const [find, look] = commandsLike(/^\$ (.*)/gm);
  const list = await scene.ok("sh", "-c", find);
  const [row] = /^\S+ .* pid \d+.*/m.exec(list) ?? [list];
  console.log(`# ${row}`);
  const [name] = row.split(" ");
  const pid = Number(/ pid (\d+)/.exec(row)?.[1]);
  const [memory, charged, limit] = [name, "charged", ", limit"].map((label) =>
    mebibytesAfter(label, row)
  );
  assertEquals({ name, pid, memory, charged, limit }, expected);

  const inside = await scene.ok("sh", "-c", `PID=${pid}; ${look}`);
  const figures = [`in ${name}:`, "memory limit", ";"].map((label) =>
    mebibytesAfter(label, inside)
  );
  assertEquals(figures, [memory, limit, charged]);
  assertMatch(inside, /torch_\d+_18518246_1/);
}

const namesIn = (directory) => Array.from(Deno.readDirSync(directory), ({ name }) => name);

/** Goes on to remove the leak, which must leave the container running. */
export async function followGuide(scene, expected) {
  await findContainer(scene, expected);
  const [, , clean] = commandsLike(/^\$ (.*)/gm);
  const report = await scene.ok("sh", "-c", `PID=${expected.pid}; ${clean}`);
  assertEquals(namesIn(`/proc/${expected.pid}/root/dev/shm`), [], report);
}

/** The section on a pod's emptyDir. */
export async function cleanVolume(scene, directory) {
  const [list, plan] = commandsLike(/^(shmscope .*"\$DIR".*)/gm);
  const type = (command) => scene.ok("sh", "-c", `DIR=${directory}; ${command}`);
  assertMatch(await type(list), /torch_\d+_18518246_1/);
  const report = await type(`${plan} --yes`);
  assertEquals(namesIn(directory), [], report);
}
