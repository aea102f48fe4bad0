import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { ShmError } from "../../lib/error.ts";
import { near, parsedOrRefused } from "../support/fuzz.js";
import { property, test } from "../support/test.js";
import { headerOf } from "./support.js";

const sizeOf = (text, build) => headerOf(text, build).layOut("s").size;

function assertRefused(text, line, reason, build) {
  const error = assertThrows(() => sizeOf(text, build), ShmError, "", text.slice(0, 200));
  assertEquals(error.kind, "usage");
  assertMatch(error.message, new RegExp(`^t\\.h:${line}: `));
  assertMatch(error.message, reason);
}

const UNCERTAIN = [
  ["struct s {\n  foo_t x;\n};", 2, /unknown type "foo_t"/],
  ["struct in;\nstruct s { struct in x; };", 2, /unknown type "struct in"/],
  ['#include "own.h"\nstruct s { char x[N]; };', 2, /"N".*"own.h".*-I/],
  ['struct s {\n#include "fields.h"\n};', 2, /cannot find "fields.h"/],
  ["struct s { char c; int i; }\n PACKED;", 2, /"PACKED"/],
  ["struct s { char c; int i; } MY_ATTRIBUTE;", 1, /"MY_ATTRIBUTE"/],
  ['#include "own.h"\nstruct s { bool b; };', 2, /"bool".*"own.h"/],
  ["stray words\n#include <stdint.h>\nstruct s { int i; } v;", 1, /"stray"/],
  ["struct TIGHT s { char c; int i; };", 1, /"TIGHT"/],
  ["typedef struct { char c; int i; } TIGHT s;", 1, /expected/],
  ["typedef struct { char c; int i; } s ALIGN(8);", 1, /"ALIGN"/],
  ["struct s { struct { char c; int i; } PACKED; };", 1, /"PACKED"/],
  ["struct s { CACHE_LINE int i; };", 1, /"CACHE_LINE"/],
  ["struct s { COMMON_FIELDS; int i; };", 1, /"COMMON_FIELDS"/],
  ["PACK_BEGIN\nstruct t { int i; };\nstruct s { char c; int i; };", 1, /PACK_BEGIN/],
  ["#include <pshpack1.h>\nstruct s { char c; int i; };", 1, /pshpack1/],
  ["#define N 1\n#pragma pack(N)\nstruct s { int i; };", 2, /#pragma pack/],
  ["struct s { int i : 3; } __attribute__((ms_struct));", 1, /ms_struct/],
  ["struct s { int v __attribute__((vector_size(32))); };", 1, /vector_size/],
  ["struct s { std::atomic<int> i; };", 1, /C\+\+/],
  ["struct s : base { int i; };", 1, /expected/],
  ["struct s { static int i; };", 1, /expected/],
  ["struct s { struct s again; };", 1, /contains itself/],
  ["struct s { void v; };", 1, /"void"/],
  ["struct s { int a; long a; };", 1, /two members/],
  ["struct s { char c : 9; };", 1, /9 bits/],
  ["struct s { char c[-1]; };", 1, /-1/],
  ["struct s { char c[1 / 0]; };", 1, /division/],
  ["struct s { char c[1.5]; };", 1, /not an integer/],
  ["struct s { int a; };\nstruct s { long a; };", 2, /also defined at t.h:1/],
  ["enum e { A = OTHER, B };\nstruct s { char c[B]; };", 1, /"OTHER"/],
  ["/* one\ntwo */ #define A \\\n 1\r\nstruct s { foo_t x; };", 4, /foo_t/],
  ["struct s { int a;\n", 1, /the end/],
  ["struct s { int a; };\n/* open", 2, /never ends/],
  ["#if 1\nstruct s { int a; };", 1, /no #endif/],
  ["#error 64-bit only", 1, /64-bit only/],
  ["struct s {\n  long a; /* 0 4 */\n  /* size: 4, cachelines: 1 */\n};", 2, /comment says 4/],
];

test("what is uncertain or wrong is refused with its file and line", () => {
  for (const [text, line, reason] of UNCERTAIN) assertRefused(text, line, reason);
});

/** Each with the line of its condition, and the sizes with X undefined and defined. */
const CONDITIONAL = [
  ["struct s { int a;\n#ifdef X\nint b;\n#endif\n};", 2, 4, 8],
  ["struct s { int a;\n#if !X\nint b;\n#endif\n};", 2, 8, 4],
  ["#if X\n#define N 2\n#else\n#define N 1\n#endif\nstruct s { char c[N]; };", 1, 1, 2],
  ["#if X\n#define N 2\n#endif\n#ifndef N\n#define N 1\n#endif\nstruct s { char c[N]; };", 1, 1, 2],
  ["#ifdef X\ntypedef long t;\n#else\ntypedef int t;\n#endif\nstruct s { t a; };", 1, 4, 8],
  ["#ifdef X\nstruct s { long a; };\n#else\nstruct s { int a; };\n#endif", 1, 4, 8],
  ["#ifdef X\nstruct s\n{ long a; };\n#else\nstruct s\n{ int a; };\n#endif", 1, 4, 8],
  ["#ifdef X\nenum { N = 2 };\n#else\nenum { N = 1 };\n#endif\nstruct s { char c[N]; };", 1, 1, 2],
  ["enum { A,\n#ifdef X\nB,\n#endif\nN };\nstruct s { char c[N]; };", 2, 1, 2],
  ["#ifdef X\n#pragma pack(1)\n#endif\nstruct s { char c; int i; };", 1, 8, 5],
  ["#pragma pack(1)\n#ifndef X\n#pragma pack()\n#endif\nstruct s { char c; int i; };", 2, 8, 5],
  ["#if X\n#define P __packed\n#else\n#define P\n#endif\nstruct s { char c; int i; } P;", 1, 8, 5],
  ["struct s { char c; int i; }\n#ifdef X\n__packed\n#endif\n;", 2, 8, 5],
  ["#ifndef X\n#define Y\n#endif\nstruct s { int a;\n#ifdef Y\nint b;\n#endif\n};", 1, 8, 4],
  ["#ifdef X\ntypedef int bool;\n#endif\nstruct s { bool b; };", 1, 1, 4],
  ["#include <app/tune.h>\n#ifndef X\n#define X 2\n#endif\nstruct s { char c[X]; };", 3, 2, 1],
  ['#include "config.h"\n#ifndef X\n#define X 2\n#endif\nstruct s { char c[X]; };', 3, 2, 1],
];

test("a layout that hangs on an unknown macro is refused until -D or -U settles it", () => {
  for (const [text, line, without, withIt] of CONDITIONAL) {
    assertRefused(text, line, /-D X or -U X/);
    const builds = [{ undefines: ["X"] }, { undefines: ["*"] }, { defines: ["X"] }];
    assertEquals(builds.map((build) => sizeOf(text, build)), [without, without, withIt], text);
  }
});

test("a default for a constant of libc gives way to its header", () => {
  const text = "#ifndef PATH_MAX\n#define PATH_MAX 9\n#endif\nstruct s { char c[PATH_MAX]; };";
  assertEquals([sizeOf(text), sizeOf(`#include <limits.h>\n${text}`)], [9, 4096]);
  assertRefused(`#include <glib.h>\n${text}`, 3, /-D PATH_MAX/);
});

test("what the struct does not use is no obstacle", () => {
  const unused = [
    "struct t { foo_t x; char c[N]; ??? };",
    "typedef MYSTERY(x) t;",
    '#include "absent.h"\n#include <absent.h>',
    "G_BEGIN_DECLS\nDECLARE_THINGS(a, b)",
    "API int f(struct s *, ...) NONNULL(1);",
    "int f(void) { struct s { char c; } local; return '}'; }",
    "template <class T> class box { public: T get() { return t; } T t; };",
    "#ifdef X\n#pragma pack(push, 1)\nstruct t { int i; };\n#pragma pack(pop)\n#endif",
    "#ifndef X\n#pragma pack(push, 1)\nstruct t { int i; };\n#pragma pack(pop)\n#endif",
    "#if __GNUC_PREREQ(4, 1) && __has_include(<x.h>)\n#error no\n#endif",
    "enum { A = MYSTERY, B = 1 };\nstruct t { char c[B]; };",
  ];
  const struct = "struct s { char c; mystery_t *p; struct t *q; };";
  for (const text of unused) assertEquals(sizeOf(`${text}\n${struct}\n${text}`), 24, text);
  assertEquals(sizeOf(`#ifndef NO_SHM\n#define N 2\nstruct s { char c[N]; };\n#endif`), 2);
  assertEquals(sizeOf("#ifdef X\n#define N 2\n#else\n#define N 2\n#endif\ntypedef char s[N];"), 2);
});

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

test("size, nesting and expansion are bounded", () => {
  const deep = 20_000;
  const cases = [
    [`struct s { char c[1L << 40][1L << 40]; };`, /larger than any segment/],
    [`struct s { struct {} c[1L << 40]; };`, /too many values/],
    [
      `${lines(60, (i) => `union u${i + 1} { union u${i} a, b; };`)}
      union u0 { char c; }; typedef union u60 s;`,
      /too many values/,
    ],
    [`struct s { ${"struct {".repeat(deep)} int i; ${"} m;".repeat(deep)} };`, /nests/],
    [`struct s { char c[${"(".repeat(deep)}1${")".repeat(deep)}]; };`, /nests/],
    [`struct s { char c[${"- ".repeat(deep)}1]; };`, /nests/],
    [`struct s { char c[${"sizeof(char[".repeat(deep)}1${"])".repeat(deep)}]; };`, /nests/],
    [`struct s { char ${"(".repeat(deep)}c${")".repeat(deep)}; };`, /nests/],
    [`struct s { char c${"[1]".repeat(deep)}; };`, /nest/],
    [
      `typedef int t0; ${lines(deep, (i) => `typedef t${i} t${i + 1};`)} typedef t${deep} s;`,
      /nest/,
    ],
    ["#if 1\n".repeat(deep), /nests/],
    [`#define F(x) x\n${"F(".repeat(500)}1${")".repeat(500)}`, /nest/],
    [`${lines(40, (i) => `#define M${i} M${i + 1} M${i + 1}`)}\nM0`, /expands to over/],
    [
      `#define S(x) #x\n#define T(x) S(x x)\n${"T(".repeat(40)}a${")".repeat(40)}`,
      /expands to over/,
    ],
  ];
  for (const [text, reason] of cases) assertRefused(text, "\\d+", reason);
});

const TRICKY = Deno.readTextFileSync(new URL("tricky.h", import.meta.url));

property(
  "a damaged header is read or refused, and never crashes",
  near(TRICKY, ...[...UNCERTAIN, ...CONDITIONAL].map(([text]) => text)),
  (text) => {
    const header = parsedOrRefused(() => headerOf(text));
    for (const name of header?.names ?? []) parsedOrRefused(() => header.layOut(name));
  },
);
