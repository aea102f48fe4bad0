import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { EXAMPLES } from "../../lib/cli/manual/man_text.ts";
import { visibleFlags } from "../../lib/cli/manual/text.ts";
import { loadCatalog } from "../../lib/cli/registry.ts";
import { STATES } from "../../lib/segment/state.ts";
import { PROJECT } from "../support/sandbox.js";
import { ROOT, test, tool, TRACEPOINTS } from "../support/test.js";

const catalog = await loadCatalog();

for (const { name, command } of catalog) {
  const needs = [ROOT, tool("man"), ...name === "trace" ? [TRACEPOINTS] : []];
  test(`${name} has help for each flag, and its examples run`, ...needs, async (outer) => {
    const { out } = await outer.ok(name, "--help");
    for (const [flag] of visibleFlags(command)) assertStringIncludes(out, `--${flag}`);
    const setUp = `shmscope create 8K --key 0x0052e2c1; shmscope create 1K
      shmscope poke 0 --text token=abc --write; cd "$(mktemp -dp .)"`;
    // top's screen needs a terminal, and has tests of its own.
    for (const example of command.examples.filter((line) => !/ top (?!-n)/.test(line))) {
      await outer.shOk(`${setUp}\n${example}`, ["unshare", "--ipc"]);
    }
  });
}

test("the overview and the man page cover every command", tool("mandoc"), async (box) => {
  const [overview, page] = [await box.ok("--help"), await box.ok("man")];
  for (const { name } of catalog) {
    assertMatch(overview.out, new RegExp(`^ {2}${name} `, "m"));
    assertStringIncludes(page.out, `shmscope ${name} [FLAGS]`);
  }
  assertEquals((await box.sh("shmscope man | mandoc -Tlint -Wwarning")).out, "");
});

test("the man page gives each flag, the common ones once, and the states", async (box) => {
  const page = (await box.ok("man")).out.replaceAll("\\-", "-");
  const sections = page.split(/^\.S[HS] /m);
  const common = sections.find((text) => text.startsWith("COMMON FLAGS"));
  for (const { name, command } of catalog) {
    const own = sections.find((text) => text.startsWith(`shmscope ${name} `));
    for (const [long, { help }] of visibleFlags(command)) {
      assertStringIncludes(own + common, help.replaceAll("\\", "\\e"), `${name} --${long}`);
    }
  }
  assertEquals(page.match(/^\\fB--(color|allow-allocate)\b/gm).length, 2);
  for (const state of STATES) assertStringIncludes(page, `.TP\n\\fB${state}\\fR`);
});

test("the man page's own examples run", async (box) => {
  await box.orphan({ key: 0x52e2c1 });
  for (const [, ...lines] of EXAMPLES) await box.shOk(lines.join("\n"));
});

test("the version is the same everywhere", async (box) => {
  const { out } = await box.ok("--version");
  for (const file of ["deno.json", "package.json", "package-lock.json"]) {
    assertEquals(
      out,
      `shmscope ${JSON.parse(Deno.readTextFileSync(`${PROJECT}/${file}`)).version}\n`,
    );
  }
});
