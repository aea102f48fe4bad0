import { assert, assertEquals, assertMatch } from "@std/assert";
import { findLayout } from "../../lib/struct/dwarf/debug_info.ts";
import { matchingNames } from "../../lib/struct/dwarf/name_match.ts";
import { PROJECT } from "../support/sandbox.js";
import { assertFails, compiles, test, tool } from "../support/test.js";
import { randomStructs } from "./random_structs.js";
import { built, gccFor, headerOf, partsOf, rootOf, TOOLCHAINS, withLibdw } from "./support.js";

const RING = `'${PROJECT}/tests/struct/ring.cpp'`;
const order = (price) => ({ price, symbol: "ACME" });
const MARKET = {
  "Named::id": 1,
  "Numbered::id": 2,
  grade: 65,
  hidden: { secret: 3 },
  side: "Sell",
  level: "High",
  flags: 5,
  delta: -9,
  word: 65,
  byte: 65,
  open: true,
  last: "Buy",
  limit: { has_value: true, value: 5 },
  stop: { has_value: false },
  range: { first: 1, second: 2.5 },
  title: "é😀",
  owner: "é😀",
  grid: [[1, 2], [3, 4]],
  orders: { head: "7", slots: [order(1.5), order(1.5), order(4)] },
  counts: { head: "7", slots: ["0"] },
};

const peek = (box, name, file, ...more) =>
  box.run("peek", "./bytes", "--struct", name, "--debug-info", file, ...more);

const BUILDS = [
  ["g++", "-gdwarf-5"],
  ["g++", "-gdwarf-4 -fdebug-types-section -gz=zlib"],
  ["g++", "-gdwarf-5 -gsplit-dwarf"],
  ["clang++", "-gdwarf-5 -fdebug-types-section"],
  ["clang++", "-gdwarf-4 -gsplit-dwarf"],
];

for (const [compiler, flags] of BUILDS) {
  test(`a class reads as ${compiler} ${flags} wrote it`, built(compiler), async (box) => {
    await box.shOk(`${compiler} -std=c++17 -g ${flags} -c ${RING} -o ring.o
      ${compiler} ${flags} ring.o -o ring; ./ring >bytes`);
    const { json, err } = await peek(box, "shop::Market", "ring", "--json");
    const { _vptr, ...values } = json.values[0];
    assertEquals([values, err], [MARKET, ""]);
    assertMatch(_vptr, /^0x[\da-f]{6,}$/);
    assertEquals(json.size, Deno.statSync(box.path("bytes")).size);
    assertEquals(findLayout(box.path("ring"), "shop::Market::Clock").layout.size, 4);
  });
}

test("names are matched loosely, and a doubt lists the choices", built("g++"), async (box) => {
  await box.shOk(`g++ -std=c++17 -g ${RING} -o ring; ./ring >bytes`);
  const field = async (path) => (await peek(box, "class Market", "ring", "--field", path)).out;
  assertEquals(await field("orders.head"), "7\n");
  assertEquals(await field("orders.slots[2].price"), "4\n");
  assertEquals(await field("Numbered::id"), "2\n");
  const absent = await peek(box, "Market", "ring", "--field", "stop.value");
  assertMatch(absent.err, /stop.has_value is false/);
  for (const name of ["Ring<Order,3>", "Ring<unsigned long, 1>", "Private", "Local", "Clock"]) {
    assert(findLayout(box.path("ring"), name).layout, name);
  }
  assertFails(await peek(box, "Ring", "ring"), 2, /"shop::Ring<shop::Order, 3>".*"shop::Ring<long/);
  assertFails(await peek(box, "Markit", "ring"), 2, /did you mean "shop::Market"/);
  assertFails(await peek(box, "Diamond", "ring"), 2, /virtual base class shop::Numbered.*-s/);
  const holder = await peek(box, "HoldsDiamond", "ring");
  assertMatch(holder.err, /diamond is shown as bytes/);
  assertMatch(holder.out, /after/);
  assertFails(await peek(box, "Market", "ring", "--abi", "i386"), 2, /leave out --abi/);
  assertFails(await peek(box, "Market", "ring", "--endian", "big"), 2, /little-endian/);
});

test("the strictest spelling that matches decides", () => {
  const names = ["Q", "a::Q", "a::R<long unsigned int, 8>", "a::R<a::Q, 8UL>", "b::XQ"];
  const cases = [
    ["Q", [0]],
    ["a::Q", [1]],
    ["R<unsigned long,8>", [2]],
    ["R<Q, 8>", [3]],
    ["a::R<a::Q>", [3]],
    ["R", [2, 3]],
    ["b::Q", []],
    ["R<long, 8>", []],
  ];
  for (const [wanted, found] of cases) {
    assertEquals(matchingNames(wanted, names), found.map((index) => names[index]), wanted);
  }
});

test("a class that only a library describes is shown as bytes", built("clang++"), async (box) => {
  box.write(
    "a.cpp",
    "struct Far { virtual void f(); int n; }; struct S { Far far; int z; }; S *s;",
  );
  box.write("b.cpp", "struct Far { virtual void f(); int n; }; void Far::f() {}");
  await box.shOk(`echo 'int z() { return s->z; }' >>a.cpp; head -c 64 /dev/zero >bytes
    clang++ -g -c a.cpp; clang++ -g -shared -fPIC a.cpp b.cpp -o both.so`);
  const alone = await peek(box, "S", "a.o", "--json");
  assertMatch(alone.err, /far is shown as bytes.*-fstandalone-debug/);
  assertEquals(alone.json.values, [{ far: "00".repeat(16), z: 0 }]);
  assertEquals((await peek(box, "S", "both.so", "--field", "far.n")).out, "0\n");
});

test("Rust's structs and enums read as rustc wrote them", built("rustc"), async (box) => {
  await box.shOk(`rustc -g '${PROJECT}/tests/struct/state.rs'; ./state >bytes`);
  const some = (value) => ({ variant: "Some", Some: { 0: value } });
  assertEquals((await peek(box, "state::State<u16>", "state", "--json")).json.values, [{
    small: 1,
    head: "9",
    ready: true,
    slots: [3, 4],
    some: some(5),
    none: { variant: "None" },
    niche: [some(8), { variant: "None" }],
    pair: { 0: 1, 1: 2.5 },
    phase: "Busy",
    messages: [
      { variant: "Quit" },
      { variant: "Move", Move: { x: -1, y: 2 } },
      { variant: "Put", Put: { 0: 3, 1: "4" } },
    ],
  }]);
});

test("Rust's tuples keep their names after dwz", built("rustc"), tool("dwz"), async (box) => {
  await box.shOk(`rustc -g '${PROJECT}/tests/struct/state.rs'; ./state >bytes
    cp state one; cp state two; dwz -m shared one two`);
  const [before, after] = await Promise.all(
    ["state", "one"].map((file) => peek(box, "state::State<u16>", file)),
  );
  assertMatch(after.out, /pair\.0 /);
  assertEquals(after.out, before.out);
});

test("a language that is not checked is refused", built("gfortran"), async (box) => {
  box.write("m.f90", "module m\ntype body\ninteger :: pos(3), n\nend type\ntype(body) :: b\nend");
  box.write("main.c", "struct point { int x; } p; int main(void) {}");
  await box.shOk("gfortran -g m.f90 main.c -o mixed; head -c 64 /dev/zero >bytes");
  assertFails(await peek(box, "body", "mixed"), 2, /GNU Fortran.*only C, C\+\+ and Rust.*--header/);
  assertMatch((await peek(box, "point", "mixed")).out, /x +int/);
});

for (const compiler of ["gcc", "clang"]) {
  test(`an _Atomic struct has the size that ${compiler} gives it`, built(compiler), async (box) => {
    const sizes = [1, 3, 5, 8, 9, 16, 17];
    box.write(
      "a.c",
      `#include <stdio.h>
      struct all { ${sizes.map((n) => `_Atomic struct { char c[${n}]; } a${n}[3];`).join("")} } v;
      int main(void) { ${sizes.map((n) => `printf("%zu\\n", sizeof v.a${n});`).join("")} }`,
    );
    const { lines } = await box.shOk(`${compiler} -gdwarf-5 a.c -o app; ./app`);
    const { fields } = findLayout(box.path("app"), "all").layout;
    assertEquals(fields.map(({ layout }) => layout.size), lines.map(Number));
  });
}

const BOOST = withLibdw(compiles("g++", "boost/version.hpp"));

test("watch follows a live Boost queue, by /proc/PID/exe", BOOST, async (box) => {
  box.write(
    "queue.cpp",
    `#include <boost/lockfree/spsc_queue.hpp>
    #include <cstdio>
    #include <sys/shm.h>
    using Queue = boost::lockfree::spsc_queue<int, boost::lockfree::capacity<8>>;
    int main() {
      Queue *queue = new (shmat(shmget(0, 4096, 0600), nullptr, 0)) Queue;
      queue->push(1), queue->push(2), queue->pop();
      do puts("ready"), fflush(stdout); while (getchar() != EOF && queue->push(0));
    }`,
  );
  await box.shOk("g++ -g queue.cpp -o queue");
  const producer = box.start("./queue");
  await producer.line();
  await box.shOk("rm queue");
  const struct = ["--struct", "Queue", "--debug-info", `/proc/${producer.pid}/exe`];
  const [queue] = (await box.ok("peek", 0, struct, "--json")).json.values;
  assertEquals([queue.write_index_, queue.read_index_], ["2", "1"]);
  const watcher = box.start("shmscope", "watch", 0, struct, "--interval", "20ms", "--json");
  await watcher.line("stderr");
  await producer.child.stdin.getWriter().write(new Uint8Array(1));
  const change = JSON.parse(await watcher.line());
  assertEquals([change.field, change.old, change.new], ["write_index_", "2", "3"]);
});

test("Boost's offset_ptr is the offset that it points to, or null", BOOST, async (box) => {
  box.write(
    "list.cpp",
    `#include <boost/interprocess/offset_ptr.hpp>
    #include <new>
    #include <cstdio>
    #include <sys/shm.h>
    struct Node { long value; boost::interprocess::offset_ptr<Node> next, back; };
    int main() {
      Node *nodes = new (shmat(shmget(0, 4096, 0600), nullptr, 0)) Node[3];
      nodes[1].back = nodes;
      puts("ready"), fflush(stdout), getchar();
      nodes[1].next = nodes + 2;
      getchar();
    }`,
  );
  await box.shOk("g++ -g list.cpp -o list");
  const program = box.start("./list");
  await program.line();
  const struct = [0, "-s", 24, "--struct", "Node", "--debug-info", "list"];
  const { lines } = await box.ok("peek", struct);
  assertEquals(lines.slice(1).map((line) => line.split(" ").at(-1)), ["0", "null", "0x0"]);
  const watcher = box.start("shmscope", "watch", struct, "--interval", "20ms", "--json");
  await watcher.line("stderr");
  await program.child.stdin.getWriter().write(new Uint8Array(1));
  const change = JSON.parse(await watcher.line());
  assertEquals([change.field, change.offset, change.old, change.new], ["next", 32, null, "0x30"]);
});

const placesOf = (layout) =>
  [...partsOf(rootOf(layout))].filter(({ layout }) => layout.kind !== "record")
    .filter(({ path }) => !/\[\d+\]$/.test(path))
    .map(({ path, offset, bits, layout }) => [path, offset, bits, layout.size]);

for (const [abi, version] of [["x86-64", 2], ["x86-64", 4], ["arm64", 5], ["i386", 5]]) {
  const gcc = `${TOOLCHAINS[abi]}gcc`;
  const GCC = withLibdw(gccFor(abi));
  test(`DWARF ${version} for ${abi} agrees with random headers`, GCC, async (box) => {
    const { text, names } = randomStructs(120, abi);
    const source = `${text} struct all { ${names.map((name, i) => `${name} m${i};`).join("")} } v;`;
    await box.shOk(`${gcc} -w -gdwarf-${version} -c ${box.write("all.c", source)}`);
    const expected = placesOf(headerOf(source, { abi }).layOut("all"));
    assert(expected.length > 300);
    assertEquals(placesOf(findLayout(box.path("all.o"), "all").layout), expected);
  });
}
