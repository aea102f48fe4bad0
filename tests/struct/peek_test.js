import { assert, assertEquals, assertMatch } from "@std/assert";
import { GiB, MiB, NO_RESERVE, until } from "../support/sandbox.js";
import { assertFails, assertInert, encode, ROOT, test, tool } from "../support/test.js";

const HEADER = `#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
enum state { IDLE, BUSY = 5 };
typedef struct cache {
  char name[6];
  bool open;
  enum state state, odd;
  int low : 3, high : 7;
  uint64_t hits;
  union { float ratio; uint32_t raw; };
  struct { int16_t x[2]; } rows[2];
  void *next;
  long double precise, tiny;
  __int128 huge;
  pthread_mutex_t lock;
} cache_t;
`;
const VALUE = `{ "a\\33\\"b", true, BUSY, 9, -2, 33, -1, { 0.1f }, { { 1, 2 }, { 3, -4 } },
  (void *)0xdeadbeef, 0.1L, 1.5e-4000L, -((__int128)1 << 100), { .__size = { 1 } } }`;

const peek = (box, ...args) => box.run("peek", ...args, "--header", "s.h");

/** A segment in which a C program has left a cache_t. */
async function cacheSegment(box) {
  box.write("s.h", HEADER);
  box.write(
    "make.c",
    `#include <sys/shm.h>\n#include "s.h"\nstatic cache_t value = ${VALUE};
    int main(void) { *(cache_t *)shmat(shmget(0, 4096, 0600), 0, 0) = value; }`,
  );
  await box.shOk("gcc -w -o make make.c; ./make");
  return box.ids()[0];
}

test("each field of a C program's struct is printed with its offset", tool("gcc"), async (box) => {
  const { out, lines } = await peek(box, await cacheSegment(box), "--struct", "cache_t");
  assertInert(out);
  assertEquals(lines.slice(0, -1), [
    "OFFSET    FIELD         TYPE             VALUE",
    '0x0000    name          char[6]          "a\\x1b\\"b"',
    "0x0006    open          bool             true",
    "0x0008    state         enum state       BUSY",
    "0x000c    odd           enum state       9",
    "0x0010.0  low           int:3            -2",
    "0x0010.3  high          int:7            33",
    "0x0018    hits          uint64_t         18446744073709551615",
    "0x0020    ratio         float            0.1",
    "0x0020    raw           uint32_t         1036831949",
    "0x0024    rows[0].x[0]  int16_t          1",
    "0x0026    rows[0].x[1]  int16_t          2",
    "0x0028    rows[1].x[0]  int16_t          3",
    "0x002a    rows[1].x[1]  int16_t          -4",
    "0x0030    next          pointer          0xdeadbeef",
    "0x0040    precise       long double      0.1",
    "0x0050    tiny          long double      1.5e-4000",
    "0x0060    huge          __int128         -1267650600228229401496703205376",
  ]);
  assertMatch(lines.at(-1), /^0x0070 +lock +pthread_mutex_t +01(00){39,47}$/);
});

test("JSON nests as the struct does, from any name and source", tool("gcc"), async (box) => {
  const id = await cacheSegment(box);
  const { values, fields, ...head } = (await peek(box, id, "--struct", "cache", "--json")).json;
  assertEquals(head, { offset: 0, type: "struct cache", endian: "little", size: 160, field: null });
  assertEquals(fields[5], {
    path: "high",
    offset: 16,
    size: 2,
    type: "int",
    bitOffset: 3,
    bitWidth: 7,
  });
  assertEquals(values, [{
    name: 'a\x1b"b',
    open: true,
    state: "BUSY",
    odd: 9,
    low: -2,
    high: 33,
    hits: "18446744073709551615",
    ratio: 0.1,
    raw: 1036831949,
    rows: [{ x: [1, 2] }, { x: [3, -4] }],
    next: "0xdeadbeef",
    precise: 0.1,
    tiny: "1.5e-4000",
    huge: String(-(2n ** 100n)),
    lock: "01".padEnd(2 * fields.at(-1).size, "0"),
  }]);
  const commands = [
    `shmscope peek ${id} --struct 'struct cache' --header s.h`,
    `shmscope peek ${id} --struct cache_t --header <(gcc -E s.h)`,
    `shmscope cat ${id} >image; shmscope peek ./image --struct cache_t --header - <s.h`,
  ];
  for (const command of commands) {
    assertEquals((await box.shOk(`${command} --json`)).json.values, values, command);
  }
  const inside =
    `shmscope peek ${id} --struct cache --header <(gcc -E s.h) --field lock.__data.__lock`;
  assertEquals((await box.shOk(inside)).out, "1\n");
});

test("--count, --field, -s, --endian and --abi choose what is read", async (box) => {
  box.write("s.h", "struct s { char c; unsigned char n[3]; short w; };");
  box.write("image", Uint8Array.from({ length: 14 }, (_, i) => i === 2 ? 255 : i));
  const run = (flags) => peek(box, "./image", "--struct", "s", ...flags.split(" "));
  const cases = {
    "-s 2 --count 2 --field n[2]": [5, 11],
    "-s -6 --field n[1:]": [[10, 11]],
    "--field w --endian big": [0x0405],
    "-s 2 --field c --abi x86-64": [-1],
    "-s 2 --field c --abi arm64": [255],
  };
  for (const [flags, values] of Object.entries(cases)) {
    assertEquals((await run(`${flags} --json`)).json.values, values, flags);
  }
  assertEquals((await run("--count 2 --field n[0]")).lines, ["1", "7"]);
  assertMatch((await run("-s 2 --count 2")).lines.at(-1), /^0x000c +\[1\]\.w +short +3340$/);
});

test("a flexible member runs to the end, and its holes stay holes", ROOT, async (box) => {
  box.write("s.h", "struct s { long n; struct { int id; char text[4]; } items[]; };");
  const id = await box.orphan({ size: 64 * GiB, flags: NO_RESERVE, data: [[GiB + 4, "far"]] });
  const { rss } = box.row(id);
  assertEquals(
    (await peek(box, id, "--struct", "s")).lines.map((line) => line.split(/  +/).slice(1)),
    [
      ["FIELD", "TYPE", "VALUE"],
      ["n", "long", "0"],
      ["items[0:134217727]", "struct", "all zero"],
      ["items[134217727].id", "int", "0"],
      ["items[134217727].text", "char[4]", '"far"'],
      ["items[134217728:8589934591]", "struct", "all zero"],
    ],
  );
  assertEquals(box.row(id).rss, rss);
  assertFails(await peek(box, id, "--struct", "s", "--count", 2), 2, /flexible/);
});

test("text longer than the window is whole", async (box) => {
  box.write("s.h", "struct s { char c, text[]; };");
  const text = "é€".repeat(MiB / 4);
  box.write("image", `x${text}\0rest`);
  const { values } = (await peek(box, "./image", "--struct", "s", "--json")).json;
  assert(values[0].text === text);
});

test("a mistake is refused before the segment is opened", async (box) => {
  box.write("s.h", "struct ring { int a[2]; };\nstruct bad { \x1bc x; };");
  const id = await box.orphan({ size: 16 });
  const before = box.row(id);
  const mistakes = {
    "--struct Rin": /did you mean "ring"/,
    "--struct other": /defines ring, bad/,
    "--struct bad": /s\.h:2: .*\\x1b/,
    "--struct ring --count 3": /24 bytes.*room for 16/,
    "--struct ring -s 12": /room for 4/,
    "--struct ring --field b": /it has a/,
    "--struct ring --field a[2]": /2 elements/,
    "--struct ring --field a[": /Bad field/,
    "--struct ring --type u8": /--type with --struct/,
    "--struct ring -D 1": /Bad macro/,
    "--field a": /needs a struct/,
  };
  for (const [flags, message] of Object.entries(mistakes)) {
    assertFails(await peek(box, id, ...flags.split(" ")), 2, message);
  }
  assertFails(await box.run("peek", id, "--struct", "ring"), 2, /--header/);
  assertFails(await box.run("peek", id, "--struct", "s", "--header", "/bin/sh"), 2, /not text/);
  assertFails(await box.run("peek", id, "--struct", "s", "--header", "/dev/zero"), 2, /16 MiB/);
  assertEquals(box.row(id), before);
});

test("includes are found beside the header and by -I", async (box) => {
  await box.shOk("mkdir -p app lib/net; printf abcdefgh >image");
  box.write("app/size.h", '#pragma once\n#include "../app/size.h"\nenum { N = SCALE * 2 };');
  box.write("lib/net/id.h", "#ifndef ID_H\n#define ID_H\ntypedef char id[N];\n#endif");
  box.write(
    "app/s.h",
    '#include "size.h"\n#include <net/id.h>\n#include <net/id.h>\nstruct s { id a; };',
  );
  const args = ["peek", "./image", "--struct", "s", "--header", "app/s.h", "--field", "a"];
  assertEquals((await box.ok(...args, "-DSCALE=2", "-Ilib")).out, "abcd\n");
  assertFails(await box.run(...args, "-Ilib"), 2, /app\/size\.h:3: unknown constant "SCALE"/);
  box.write("app/size.h", '#include "size.h"');
  assertFails(await box.run(...args), 2, /#include nests/);
});

test("a header may be saved as Windows saves it", async (box) => {
  const text = "// größe\n#define N \\\n 2\nstruct s { char a[N]; };\n".replaceAll("\n", "\r\n");
  const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (it) => it.charCodeAt(0)).buffer);
  const forms = [
    encode(`\ufeff${text}\x1a`),
    encode(text.replaceAll("\n", "")),
    Uint8Array.from(text, (it) => it.charCodeAt(0)),
    utf16(`\ufeff${text}`),
    utf16(text),
    utf16(`\ufeff${text}`).map((_, i, all) => all[i ^ 1]),
  ];
  box.write("image", "abc");
  for (const form of forms) {
    box.write("s.h", form);
    assertEquals((await peek(box, "./image", "--struct", "s", "--field", "a")).out, "ab\n");
  }
});

test("pahole's offsets stand where it omits a type", tool("gcc"), tool("pahole"), async (box) => {
  box.write(
    "p.c",
    `typedef short id; enum e { A };
    #pragma pack(2)
    struct s { char c; int i; id who; enum e e; volatile char text[4]; void (*f[2])(int); } v;`,
  );
  box.write("image", `\x01\0\x02\0\0\0\x03\0\x04\0\0\0ab\0\0${"\0".repeat(16)}`);
  await box.shOk("gcc -g -c p.c; pahole p.o >s.h");
  assertEquals((await peek(box, "./image", "--struct", "s", "--json")).json.values, [
    { c: 1, i: 2, who: "0300", e: 4, text: "ab", f: ["0x0", "0x0"] },
  ]);
});

const SHM_TIME = `#include <time.h>
struct shmTime {
  int mode;
  volatile int count;
  time_t clockTimeStampSec;
  int clockTimeStampUSec;
  time_t receiveTimeStampSec;
  int receiveTimeStampUSec, leap, precision, nsamples;
  volatile int valid;
  unsigned clockTimeStampNSec, receiveTimeStampNSec;
  int dummy[8];
};`;

test(
  "a real chronyd takes a sample written at the offsets shown",
  ROOT,
  tool("chronyd"),
  async (box) => {
    box.write("s.h", SHM_TIME);
    const settings = ["refclock SHM 3 dpoll -4", "port 0", "cmdport 0", "bindcmdaddress /"];
    box.write("conf", [...settings, `pidfile ${box.path("pid")}`].join("\n"));
    box.start("chronyd", "-x", "-d", "-u", "root", "-f", box.path("conf"));
    await until(() => box.table()[0]?.nattch);
    const read = async () =>
      (await peek(box, "key:0x4e545033", "--struct", "shmTime", "--json")).json;
    const { size, fields } = await read();
    assertEquals(size, box.table()[0].size);
    const now = Math.floor(Date.now() / 1000);
    const writer = await box.actor();
    await writer.attach(0);
    const sample = { clockTimeStampSec: now, receiveTimeStampSec: now, precision: -20, valid: 1 };
    for (const [name, value] of Object.entries(sample)) {
      const { offset } = fields.find(({ path }) => path === name);
      await writer.write(0, offset, [...new Uint8Array(Int32Array.of(value).buffer)]);
    }
    // chronyd clears the flag once it has read the sample.
    await until(async () => (await read()).values[0].valid === 0);
    const [{ clockTimeStampSec, precision }] = (await read()).values;
    assertEquals([clockTimeStampSec, precision], [String(now), -20]);
  },
);

test("an include that is not found gets a warning", async (box) => {
  box.write("image", "12345678");
  box.write("app.h", '#include "wire.h"\nstruct s { char a; int z; };');
  const { err } = await box.ok("peek", "./image", "--struct", "s", "--header", "app.h");
  assertMatch(err, /"wire.h" was not found/);
});
