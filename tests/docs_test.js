// Runs the manual's examples. SHMSCOPE_UPDATE_DOCS=1 writes their real output into the pages.

import { assert, assertEquals } from "@std/assert";
import { PROJECT, SCRATCH } from "./support/sandbox.js";
import { setScene } from "./support/scene.js";
import { ROOT, test, tool } from "./support/test.js";

const PAGES = [
  "README.md",
  ...Array.from(Deno.readDirSync(`${PROJECT}/docs`), ({ name }) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));
const EXAMPLES = `${PROJECT}/docs/examples`;

/** Cgroups and command lines tell of the machine that ran the example. */
const elided = (text) => text.replace(/(, cgroup|^ +charged to|^ +\$) \S.*/gm, "$1 ...");

/** Pids, times and hashes differ from run to run, and column widths with them. */
const shape = (text) =>
  text.replace(/, cgroup \.\.\.|^ +charged to \.\.\.\n/gm, "").replace(/[0-9a-f]{64}|\d+/g, "#")
    .replace(/ +/g, " ").replace(/^ /gm, "");

async function replay(box, block) {
  let transcript = "";
  for (const [line, command] of block.matchAll(/^\$ (.*)\n/gm)) {
    transcript += line + (await box.sh(`exec 2>&1; ${command}`)).out;
  }
  return elided(transcript);
}

for (const page of PAGES) {
  const url = new URL(`../${page}`, import.meta.url);
  const text = Deno.readTextFileSync(url);

  test(`${page} has real output, working code and working links`, ROOT, async (box) => {
    await setScene(box);
    let updated = text;
    for (const [, block] of text.matchAll(/^```console\n([^]*?)^```/gm)) {
      const transcript = await replay(box, block);
      updated = updated.replace(block, () => transcript);
    }
    if (Deno.env.has("SHMSCOPE_UPDATE_DOCS")) Deno.writeTextFileSync(url, updated);
    else assertEquals(shape(updated), shape(text));
    for (const [, code] of text.matchAll(/^```ts\n([^]*?)^```/gm)) {
      box.write("deno.json", JSON.stringify({ imports: { shmscope: `${PROJECT}/lib/mod.ts` } }));
      await box.shOk(`deno run --check --allow-ffi ${box.write("example.ts", code)}`);
    }
    for (const [, link] of text.matchAll(/\]\(([^)#]+)/g)) {
      assert(Deno.statSync(new URL(link, url)));
    }
  });
}

/** The example as it stands, with its paths moved into the sandbox and no wait for age. */
function localized(box, name) {
  return Deno.readTextFileSync(`${EXAMPLES}/${name}`)
    .replace("/usr/local/bin/", `${SCRATCH}/bin/`)
    .replace(/\/etc\/|\/var\/log\//g, `${box.dir}/`)
    .replace("--older-than 1h", "--older-than 0");
}

for (
  const [name, command] of [["shmscope.cron", /^\d.* root (.*)/m], [
    "shmscope-clean.service",
    /^ExecStart=(.*)/m,
  ]]
) {
  test(`the command in ${name} cleans up with a bare environment`, async (box) => {
    const [kept] = [await box.orphan({ key: 7 }), await box.orphan()];
    box.write("shmscope.keep", "key:7\n");
    const bare = ["env", "-i", `PATH=${SCRATCH}/bin:/usr/bin:/bin`];
    assertEquals((await box.shOk(localized(box, name).match(command)[1], bare)).err, "");
    assertEquals(box.ids(), [kept]);
  });
}

test("systemd accepts the example units", tool("systemd-analyze"), async (box) => {
  const units = ["shmscope-clean.service", "shmscope-clean.timer"]
    .map((name) => box.write(name, localized(box, name)));
  const { code, err } = await box.exec("systemd-analyze", "verify", units);
  assertEquals([code, err.match(/.*shmscope-clean.*/g)], [0, null]);
});
