import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { ShmError } from "../../lib/error.ts";
import { assertFails, test, tool } from "../support/test.js";
import { assertGccAgrees, headerOf } from "./support.js";

/** Read as C, each has another layout than in C++. */
const MISLEADING = [
  ["t.h", "typedef int Id; namespace x { using Id = long; struct s { Id a; int last; }; }"],
  ["t.h", "typedef int Id; namespace x { typedef float Id; struct s { Id a; }; }"],
  ["t.h", "typedef int Id; namespace x { struct Id { long a; }; struct s { Id a; }; }"],
  ["t.h", "typedef int Id; namespace x { class Id { long a; }; struct s { Id a; }; }"],
  ["t.h", "typedef int Id; namespace x { enum class Id : char { A }; struct s { Id a; }; }"],
  [
    "t.h",
    "namespace y { typedef long Id; } typedef int Id; namespace x { using y::Id; struct s { Id a; }; }",
  ],
  ["t.h", "namespace x { typedef char time_t; } struct s { time_t a; };"],
  ["t.h", "enum { N = 1 }; namespace x { constexpr int N = 4; struct s { char c[N]; }; }"],
  ["t.h", "enum { N = 1 }; namespace x { enum { N = 4 }; } struct s { char c[N]; };"],
  ["t.h", "#include <cstdint>\nstruct e {}; struct s { struct e e; int a; };"],
  ["t.hpp", "typedef int In; struct s { struct In { long a; }; In b; };"],
  ["t.hpp", "enum { N = 1 }; struct t { enum { N = 4 } e; }; struct s { char c[N]; };"],
  ["t.hpp", "struct e {}; struct s { e a; int b; };"],
  ["t.hpp", "struct s { int a;\n#ifdef __cplusplus\nint b;\n#endif\n};"],
  ["t.h", "namespace x {}\nstruct s { int a;\n#if __cplusplus >= 201103L\nint b;\n#endif\n};"],
  ["t.hpp", "#ifdef __cplusplus\n#pragma pack(1)\n#endif\nstruct s { char a; int b; };"],
  ["t.h", "struct s { std::atomic<int> n; };"],
  ["t.h", "struct b { int a; }; struct s : b { int c; };"],
  ["t.h", "class s { int a; };"],
  ["t.h", "struct s { int a; int get(); };"],
  ["t.h", "struct s { virtual ~s(); int a; };"],
];

test("C++ that C's rules would get wrong is sent to --debug-info", () => {
  for (const [path, text] of MISLEADING) {
    for (const undefines of [[], ["*"]]) {
      const layOut = () => headerOf(text, { path, undefines }).layOut("s");
      assertMatch(assertThrows(layOut, ShmError, "", text).message, /--debug-info/, text);
    }
  }
});

test("a plain struct in a C++ header has the size that g++ gives it", tool("g++"), async (box) => {
  const text = `#include <cstdint>
    #ifdef __cplusplus
    extern "C" {
    #endif
    typedef struct inner { short a; } inner;
    #ifdef __cplusplus
    }
    #endif
    template <class T> class Box { using type = T; T value; };
    using std::uint32_t;
    namespace x { enum { N = 3 }; }
    namespace x { struct s { uint32_t type; inner value[N]; bool b; }; }`;
  const { size } = headerOf(text, { path: "t.hpp" }).layOut("s");
  box.write("t.cpp", `${text}\nstatic_assert(sizeof(x::s) == ${size});`);
  await box.shOk("g++ -c t.cpp");
});

test("headers are read in order, and the missing first one is suggested", async (box) => {
  await box.shOk(`mkdir -p app/storage; head -c 64 /dev/zero >bytes
    echo 'typedef int int32;' >app/c.h; echo '#include "c.h"' >app/app.h
    echo 'typedef int32 handle;' >app/storage/handle.h
    printf '#include "storage/handle.h"\\nstruct s { int32 a; handle b; };' >app/storage/s.h`);
  const peek = (flags) => box.sh(`shmscope peek ./bytes --struct s --json ${flags}`);
  const alone = await peek("--header ./app/storage/s.h");
  assertFails(
    alone,
    2,
    /"int32"; put --header .\/app\/app.h before this header, and add -I .\/app$/m,
  );
  const both = await peek("--header app/app.h --header app/storage/s.h -I app");
  assertEquals([both.json.values, both.err], [[{ a: 0, b: 0 }], ""]);
  await box.shOk("rm app/app.h");
  assertFails(await peek("--header app/storage/s.h -I app"), 2, /put --header app\/c.h before/);
});

const MINGW = "x86_64-w64-mingw32-";

test("a Windows program's struct reads as MinGW wrote it", tool(`${MINGW}gcc`), async (box) => {
  const text = `#include <windows.h>
    #include <pshpack2.h>
    struct car { char id; long rpm; long gear; wchar_t name[6]; DWORD a : 3; BYTE b : 2; __int64 t; };
    #include <poppack.h>\n`;
  box.write("car.h", text);
  box.write("car.c", `${text} struct car car = { 1, -7000, 4, L"Zoë😀", 5, 2, 9 };`);
  await box.shOk(`${MINGW}gcc -DWIN32_LEAN_AND_MEAN -c car.c
    ${MINGW}objcopy -O binary -j .data car.o bytes`);
  const { json } = await box.shOk(
    "shmscope peek ./bytes --struct car --header car.h --abi win64 --json",
  );
  assertEquals(json.values, [{ id: 1, rpm: -7000, gear: 4, name: "Zoë😀", a: 5, b: 2, t: "9" }]);
});

test("constants have i386's types", tool("i686-linux-gnu-gcc"), async (box) => {
  const text = `struct s {
    char a[-1L < 1U ? 1 : 2], b[(sizeof(int) - 5) >> 30], c[__alignof__(double)], d[_Alignof(double)];
    int word __attribute__((mode(word)));
    #if defined __LP64__ || __SIZEOF_LONG__ == 8
    long more;
    #endif
  };`;
  const layout = headerOf(text, { abi: "i386" }).layOut("s");
  await assertGccAgrees(box, "i386", text, [["struct s", layout]]);
});

test("what a machine's compilers differ on is refused", () => {
  const cases = [
    ["i386", "struct s { _Atomic long long a; };"],
    ["i386", "struct s { __int128 a; };"],
    ["i386", "struct s { off_t a; };"],
    ["i386", "#define _TIME_BITS 64\nstruct s { time_t a; };"],
    ["win64", "struct s { long double a; };"],
    ["win64", "struct s { pthread_mutex_t a; };"],
    ["win64", "struct s { enum { A = 1LL << 40 } a; };"],
    ["win64", "struct s { struct t { int a; }; int b; };"],
    ["win64", "struct s { __declspec(align(16)) int a; };"],
    ["win64", "typedef union { int a : 3; } s;"],
    ["win64", "struct s { int a;\n#ifdef _MSC_VER\nint b;\n#endif\n};"],
  ];
  for (const [abi, text] of cases) {
    assertThrows(() => headerOf(text, { abi }).layOut("s"), ShmError, "t.h:", text);
  }
});

test("wide text is whole, in either byte order, and inert", async (box) => {
  // A pair of surrogates straddles the pieces in which long text is read.
  const long = `${"x".repeat(8191)}😀y`;
  const units = [...long.split("").map((it) => it.charCodeAt(0)), 0];
  box.write("s.h", `struct s { char32_t bad[4]; char16_t text[${units.length}]; };`);
  for (const endian of ["little", "big"]) {
    const view = new DataView(new ArrayBuffer(20 + 2 * units.length));
    const isLittle = endian === "little";
    [0x1b, 0x110000, 0xd800, 65].forEach((code, i) => view.setUint32(4 * i, code, isLittle));
    units.forEach((unit, i) => view.setUint16(16 + 2 * i, unit, isLittle));
    box.write("bytes", new Uint8Array(view.buffer));
    const peek = `shmscope peek ./bytes --struct s --header s.h --endian ${endian}`;
    assertEquals((await box.shOk(`${peek} --field text`)).out, `${long}\n`);
    assertEquals((await box.shOk(`${peek} --field bad`)).out, "\\x1b\ufffd\ufffdA\n");
  }
});
