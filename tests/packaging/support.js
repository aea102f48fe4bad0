import { assertEquals } from "@std/assert";
import { PROJECT } from "../support/sandbox.js";

export { VERSION } from "../../lib/version.ts";
export const CPU = Deno.build.arch;
export const ARCH = CPU === "x86_64" ? "amd64" : "arm64";

/** Builds one format for this machine, into a directory of the sandbox. */
export async function buildPackage(box, format, directory = ".") {
  const flags = `--arch ${ARCH} --output '${box.path(directory)}'`;
  await box.shOk(`cd '${PROJECT}'; deno task --quiet package ${format} ${flags}`);
}

/** Lists, reads, dumps and cleans up. `shmscope` is a command that runs an installed copy. */
export async function assertDoesMainJob(box, shmscope, dumpPath) {
  const run = async (...args) => {
    const result = await box.exec(shmscope, args);
    assertEquals(result.code, 0, `${args}: ${result.err}`);
    return result;
  };
  const holder = await box.actor();
  const held = await holder.hold({ data: [[0, "in use"]] });
  const leaked = await box.orphan();

  const { segments } = (await run("list", "--json")).json;
  const states = segments.map(({ id, state }) => [id, state]);
  assertEquals(states, [[held, "attached"], [leaked, "orphan"]]);
  assertEquals((await run("strings", held)).out, "in use\n");
  await run("dump", held, "-o", dumpPath);
  await run("verify", dumpPath);
  await run("clean", "--yes", "--older-than", 0);
  assertEquals(box.ids(), [held]);

  await holder.kill();
  await run("rm", held);
}
