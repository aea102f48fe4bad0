// Runs the manual's examples, and checks its links.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { checkExamples } from "./support/examples.js";
import { checkGuide, GUIDES } from "./support/guides.js";
import { PROJECT, SCRATCH } from "./support/sandbox.js";
import { setScene } from "./support/scene.js";
import { ROOT, test, tool, TRACEPOINTS } from "./support/test.js";

const pagesIn = (folder) =>
  Array.from(Deno.readDirSync(`${PROJECT}/${folder}`), ({ name }) => `${folder}/${name}`);
const PAGES = ["README.md", ...["docs", "docs/guides", "docs/reference"].flatMap(pagesIn)]
  .filter((name) => name.endsWith(".md"));
const EXAMPLES = `${PROJECT}/docs/examples`;
/** It changes the machine's pool, so it is run with the other tests that do. */
const HUGE_PAGES = "docs/guides/huge-pages.md";

/** Those other tests may have added huge pages just now. */
const withoutHugePages = (text) =>
  text.replace(/\nHuge pages are not counted[^]*?reserved\.\n/, "");

/** To shmscope, the tests that run beside this one are containers. */
const withoutNeighbours = (text) => text.replace(/^shmscope: The \/dev\/shm of .*\n/gm, "");

for (const page of PAGES.filter((page) => page !== HUGE_PAGES)) {
  const text = Deno.readTextFileSync(`${PROJECT}/${page}`);
  if (!/^```(console|ts)$/m.test(text)) continue;
  const needs = [ROOT, ...text.includes("$ shmscope trace") ? [TRACEPOINTS] : []];
  test(`${page} has real output and working code`, ...needs, async (box) => {
    if (page in GUIDES) return await checkGuide(box, page, withoutHugePages);
    await setScene(box);
    await checkExamples(page, async (command) => withoutNeighbours((await box.sh(command)).out));
    for (const [, code] of text.matchAll(/^```ts\n([^]*?)^```/gm)) {
      box.write("deno.json", JSON.stringify({ imports: { shmscope: `${PROJECT}/lib/mod.ts` } }));
      await box.shOk(`deno run --check --allow-ffi ${box.write("example.ts", code)}`);
    }
  });
}

test("the example in the library's own documentation runs", async (box) => {
  const { out } = await box.shOk(
    `cd '${PROJECT}'; NO_COLOR=1 deno test -A --no-check --doc lib/mod.ts`,
  );
  assertMatch(out, /ok \| 1 passed/);
});

function anchorsIn(text) {
  const headings = Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) => heading);
  return headings.map((heading) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );
}

test("every link leads to a page and a heading, and every page is linked", () => {
  const linked = new Set();
  for (const page of PAGES) {
    const url = new URL(`file://${PROJECT}/${page}`);
    for (
      const [, path, anchor] of Deno.readTextFileSync(url).matchAll(
        /\]\(([^)#\s]*)(?:#([^)]+))?\)/g,
      )
    ) {
      const target = new URL(path, url);
      const text = Deno.readTextFileSync(target);
      assert(!anchor || anchorsIn(text).includes(anchor), `${page} links to ${path}#${anchor}`);
      linked.add(target.pathname);
    }
  }
  assertEquals(PAGES.filter((page) => !linked.has(`${PROJECT}/${page}`)), ["README.md"]);
});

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
