// Each way to install, from a copy of the checkout, used from somewhere else.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { NOBODY, PROJECT, SCRATCH } from "../support/sandbox.js";
import { ROOT, test, tool } from "../support/test.js";

const COPY = `mkdir checkout
  tar -C '${PROJECT}' --exclude=./node_modules --exclude=./.git --exclude=./build -c . | tar --no-same-owner -x -C checkout
  chmod -R a+rX checkout`;

/** No network, no Node, no Deno unless `path` has it, and a directory of broken configuration. */
async function assertWorksAnywhere(box, path, ...shmscope) {
  const id = await box.orphan({ mode: 0o644, data: [[0, "installed"]] });
  await box.shOk(`mkdir -m 777 elsewhere tools; ln -s "$(command -v readlink)" tools
    echo '{ broken' | tee elsewhere/{deno.json,package.json,deno.lock,tsconfig.json}`);
  const environment = ["env", "-i", "-C", "elsewhere", `PATH=${path}:${box.path("tools")}`];
  for (const user of [[], NOBODY, ["sudo", "-u", "nobody"]]) {
    const run = (...args) => box.exec("unshare", "--net", user, environment, shmscope, args);
    const { code, out, err } = await run("strings", id);
    assertEquals([code, out, err.replace(/^sudo: .*\n/, "")], [0, "installed\n", ""]);
    assertEquals((await run("hexdump", 999)).code, 3);
  }
  assertEquals(box.files("elsewhere").length, 4);
  const hold = box.start(environment, shmscope, "attach", id, "--json");
  assertEquals(JSON.parse(await hold.line()).pid, hold.pid, "the launcher must exec");
}

const NPM_ROUTES = {
  "a tarball": "(cd checkout && npm pack) && $install ./checkout/*.tgz && rm -r checkout",
  "a git URL":
    `cd checkout; git init -q; git add .; git -c user.name=t -c user.email=t@t commit -qm t
    cd ..; $install "git+file://$PWD/checkout" && rm -r checkout`,
};

for (const [route, script] of Object.entries(NPM_ROUTES)) {
  test(`npm installs from ${route}`, ROOT, tool("npm"), tool("git"), tool("sudo"), async (box) => {
    await box.shOk(
      `${COPY}\ninstall="npm install -g --ignore-scripts --prefix $PWD/usr"\n${script}`,
    );
    await assertWorksAnywhere(box, box.path("usr/bin"), "shmscope");
    assertMatch(box.read("usr/share/man/man1/shmscope.1"), /^\.TH SHMSCOPE/);
  });
}

test("deno installs from a checkout", ROOT, tool("sudo"), async (box) => {
  await box.shOk(
    `${COPY}; DENO_INSTALL_ROOT=$PWD/usr deno task --cwd checkout --config checkout/deno.json install`,
  );
  await assertWorksAnywhere(box, `${box.path("usr/bin")}:${SCRATCH}/bin`, "shmscope");
});

test("the bundle needs only a deno binary", ROOT, tool("sudo"), async (box) => {
  await box.shOk(`install -m 644 '${PROJECT}/dist/shmscope.js' .`);
  const deno = [`${SCRATCH}/bin/deno`, "run", "--no-config", "--allow-ffi"];
  await assertWorksAnywhere(box, "/nonexistent", ...deno, box.path("shmscope.js"));
});

test("another project imports the library, with its types", async (box) => {
  await box.shOk(COPY);
  box.write("deno.json", '{ "imports": { "shmscope": "./checkout/lib/mod.ts" } }');
  const program = `import { createSegment, listSegments, type Segment } from "shmscope";
    createSegment(123);
    const segments: Segment[] = listSegments();
    console.log(String(segments[0].size));`;
  box.write("good.ts", program);
  box.write("bad.ts", program.replace("123", '"123"'));
  assertEquals((await box.shOk("deno run --check --allow-ffi good.ts")).out, "123\n");
  assertMatch((await box.sh("deno check bad.ts")).err, /not assignable/);
});

test("dist/ is what the source builds", () => {
  for (const name of ["shmscope.js", "list.js", "shmscope.1"]) {
    const [committed, fresh] = [PROJECT, SCRATCH].map((root) =>
      Deno.readTextFileSync(`${root}/dist/${name}`)
    );
    assert(committed === fresh, `dist/${name} is out of date: run "deno task build"`);
  }
});
