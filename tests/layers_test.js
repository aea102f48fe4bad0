import { assert, assertEquals } from "@std/assert";
import { PROJECT } from "./support/sandbox.js";
import { test } from "./support/test.js";

/** A directory may import only those before it. "" is the loose files of lib/. */
const LAYERS = [
  "",
  "sys",
  "proc",
  "source",
  "scan",
  "struct",
  "process",
  "sysv",
  "memfile",
  "programs",
  "segment",
  "semaphore",
  "dump",
  "cleanup",
  "usage",
  "run",
  "trace",
  "cli",
  "mod.ts",
];
const LIB = new URL(`file://${PROJECT}/lib/`);

function* sources(directory = "") {
  for (const { name, isDirectory } of Deno.readDirSync(new URL(directory, LIB))) {
    if (isDirectory) yield* sources(`${directory}${name}/`);
    else if (name.endsWith(".ts")) yield directory + name;
  }
}

/** Imports of types and imports on demand count too. */
function importsOf(file) {
  const url = new URL(file, LIB);
  return Array.from(
    Deno.readTextFileSync(url).matchAll(/(?:from |import\()"(\.[^"]+)"/g),
    ([, path]) => new URL(path, url).pathname.slice(LIB.pathname.length),
  );
}

const GRAPH = new Map(sources().map((file) => [file, importsOf(file)]));

function layerOf(file) {
  const layer = LAYERS.indexOf(file.includes("/") || file === "mod.ts" ? file.split("/")[0] : "");
  assert(layer >= 0, `${file} is in no layer`);
  return layer;
}

test("imports point down", () => {
  assert(
    GRAPH.get("cli/main.ts").includes("cli/exit.ts") &&
      GRAPH.get("cli/registry.ts").includes("cli/commands/man.ts"),
  );
  const upward = [...GRAPH].flatMap(([file, imports]) =>
    imports.filter((other) => layerOf(other) > layerOf(file)).map((other) => `${file} -> ${other}`)
  );
  assertEquals(upward, []);
});

test("no imports form a circle", () => {
  const cleared = new Set();
  const follow = (file, trail) => {
    assert(!trail.includes(file), [...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (cleared.has(file)) return;
    for (const other of GRAPH.get(file)) follow(other, [...trail, file]);
    cleared.add(file);
  };
  for (const file of GRAPH.keys()) follow(file, []);
});

test("the files that an entry file names exist", () => {
  const entries = [...GRAPH.keys()].filter((file) => file.endsWith("/mod.ts"));
  assert(entries.includes("dump/write/mod.ts"));
  for (const entry of entries) {
    const url = new URL(entry, LIB);
    for (const [name] of Deno.readTextFileSync(url).matchAll(/[\w./]+\.ts\b/g)) {
      if (name === "NAME.ts" || name.endsWith("/NAME.ts")) continue;
      const file = new URL(name, url).pathname.slice(LIB.pathname.length);
      assert(GRAPH.has(file), `${entry} names ${name}, which does not exist`);
    }
  }
});
