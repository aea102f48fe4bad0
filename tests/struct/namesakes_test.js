import { assertEquals, assertMatch } from "@std/assert";
import { caught } from "../../lib/error.ts";
import { findLayout } from "../../lib/struct/dwarf/debug_info.ts";
import { assertFails, test } from "../support/test.js";
import { built } from "./support.js";

const lookUp = (box, name) => caught(() => findLayout(box.path("app"), name));
const choicesFor = (box, name) =>
  Array.from(
    lookUp(box, name).message?.split("choose from")[1].matchAll(/"(.*?)"/g) ?? [],
    ([, choice]) => choice,
  );

/** Builds a program of one file for each source. */
async function link(box, compiler, ...sources) {
  const files = sources.map((source, at) => box.write(`${at}.c`, source));
  await box.shOk(`${compiler} -g -shared -fPIC ${files.join(" ")} -o app`);
}

test("C structs of one name are the same only if all of them is", built("gcc"), async (box) => {
  const pairs = [
    ["int a;", "float a;"],
    ["int a[2];", "float a[2];"],
    ["int a[2][3];", "int a[3][2];"],
    ["struct { struct { int x; } b; } a;", "struct { struct { int y; } b; } a;"],
    ["enum { ON } a;", "enum { OFF } a;"],
    ["enum { UP = 1 } a;", "enum { UP = 2 } a;"],
    ["int a : 3, b : 4;", "int a : 4, b : 3;"],
    ["int *a;", "char *a;"],
    ["long a;", "long long a;"],
  ];
  const shared = "typedef struct same { enum { A } n[2]; } same; static same s;";
  const source = (side) =>
    shared + pairs.map((pair, at) => `static struct s${at} { ${pair[side]} } v${at};`).join("");
  await link(box, "gcc", source(0), source(1));
  for (const [at, pair] of pairs.entries()) {
    const choices = choicesFor(box, `struct s${at}`);
    assertEquals(choices, [`struct s${at}#1`, `struct s${at}#2`], pair.join(" "));
  }
  assertEquals(lookUp(box, "same").layout.size, 8);
  box.write("bytes", new Uint8Array(8));
  const peek = (name) => box.run("peek", "./bytes", "--struct", name, "--debug-info", "app");
  assertFails(await peek("s1"), 2, /"s1#1" \(8 bytes, \S*0.c\), "s1#2" \(8 bytes, \S*1.c\)/);
  assertMatch((await peek("s1#2")).out, /a\[1\] +float/);
  assertFails(await peek("s1#3"), 2, /"s1#2"/);
});

test("a declaration is not given one of two definitions", built("gcc"), async (box) => {
  const opaque = "typedef struct state State; State *p; typedef struct one One; One *q;";
  const defining = (type) =>
    `static struct state { ${type} n; } v; static struct one { int n; } w;`;
  await link(box, "gcc", opaque, defining("int"), defining("float"));
  assertMatch(lookUp(box, "State").message, /in different ways; give --struct 'state'/);
  assertEquals(lookUp(box, "One").layout.size, 4);
});

test("each choice among C++ types selects its own", built("g++"), async (box) => {
  await link(
    box,
    "g++",
    `namespace orders { struct Slot { enum { Free, Filled } state; } slot; struct Id { int n; } id; }
    namespace workers { struct Slot { enum { Idle, Busy } state; } slot; struct Id { int n; } id; }
    namespace fs { struct path { char narrow; } old; }`,
    "namespace fs { inline namespace __cxx11 { struct path { short wide; } now; } }",
  );
  assertEquals(choicesFor(box, "Slot"), ["orders::Slot", "workers::Slot"]);
  assertEquals(lookUp(box, "workers::Slot").layout.fields[0].layout.enumerators.get(1n), "Busy");
  assertEquals(lookUp(box, "Id").layout.name, "Id");
  for (const name of ["path", "fs::path"]) {
    const choices = choicesFor(box, name);
    assertEquals(choices, ["fs::path#1", "fs::__cxx11::path"]);
    assertEquals(choices.map((choice) => lookUp(box, choice).layout.size), [1, 2]);
  }
});
