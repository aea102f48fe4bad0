import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { GiB, MiB, NO_RESERVE, NOBODY } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

/** Random bytes, text, repeats and holes, and the same in the file `plain`. */
async function mixedSegment(box) {
  const bytes = new Uint8Array(600_011);
  for (let i = 0, state = 1; i < 70_000; i++) bytes[i] = (state = state * 48271 % 0x7fffffff) >> 8;
  bytes.fill(0x41, 262_000, 263_000).set(new TextEncoder().encode("w\0i\0d\0e\0\0\0last"), 599_997);
  const written = [[0, 70_000], [262_000, 263_000], [599_997, bytes.length]];
  const data = written.map(([start, end]) => [start, [...bytes.subarray(start, end)]]);
  box.write("plain", bytes);
  return await box.orphan({ size: bytes.length, mode: 0o644, data });
}

test("hexdump is hexdump -C and xxd, byte for byte", tool("hexdump"), tool("xxd"), async (box) => {
  const id = await mixedSegment(box);
  const ranges = ["", "-s 7", "-n 1", "-n 0", "-s 69990 -n 100", "-s 80001 -n 4101", "-s 600011"];
  for (const range of [...ranges, "-v -s 261000 -n 9000"]) {
    await box.shOk(`cmp <(shmscope hexdump ${id} ${range}) <(hexdump -C ${range} plain)`);
  }
  for (const range of [...ranges, "-s -64"]) {
    const theirs = `xxd ${range.replace("-n", "-l")} plain`;
    await box.shOk(`cmp <(shmscope hexdump ${id} --format xxd ${range}) <(${theirs})`);
  }
});

test(
  "offsets past 4 GiB are as in hexdump -C and xxd",
  tool("hexdump"),
  tool("xxd"),
  async (box) => {
    const [text, offset] = ["across the line at four gibibytes, and well past it", 4 * GiB - 20];
    const id = await box.orphan({ size: 5 * GiB, flags: NO_RESERVE, data: [[offset, text]] });
    await box.shOk(`truncate -s 5G plain
    printf '${text}' | dd of=plain bs=1 seek=${offset} conv=notrunc status=none
    for s in ${offset - 100} ${offset + 23}; do
      cmp <(shmscope hexdump ${id} -s $s -n 9999) <(hexdump -C -s $s -n 9999 plain)
      cmp <(shmscope hexdump ${id} -s $s -n 9999 --format xxd) <(xxd -s $s -l 9999 plain)
    done`);
  },
);

test("cat and strings agree with the file and GNU strings", ROOT, tool("strings"), async (box) => {
  const id = await mixedSegment(box);
  const flags = {
    "": "",
    "--offsets": "-t d",
    "--radix x --min-length 7": "-t x -n 7",
    "--encoding utf16le --offsets": "-e l -t d",
  };
  for (const user of [[], NOBODY]) {
    await box.shOk(`shmscope cat ${id} | cmp - plain`, user);
    await box.shOk(`shmscope cat ${id} -s -100 -n 1M | cmp - <(tail -c 100 plain)`, user);
    for (const [ours, theirs] of Object.entries(flags)) {
      await box.shOk(`cmp <(shmscope strings ${id} ${ours}) <(strings -a ${theirs} plain)`, user);
    }
  }
});

test("every reading command gives the same for an image as for the segment", async (box) => {
  const id = await mixedSegment(box);
  await box.shOk(`shmscope dump ${id} -o raw && shmscope dump ${id} --compress -o z`);
  const commands = {
    hexdump: ({ out }) => out,
    "cat -s 5": ({ bytes }) => bytes.toBase64(),
    "peek --type u64 --count 9": ({ out }) => out,
    "strings --offsets": ({ out }) => out,
    "search last --json": ({ json }) => [json.id, json.offset, json.context],
    "inspect --contents --json": ({ json }) => [json.segments[0].key, json.segments[0].contents],
  };
  for (const [command, essence] of Object.entries(commands)) {
    const live = essence(await box.ok(...command.split(" "), id));
    for (const image of [`raw/shm-${id}.bin`, `z/shm-${id}.bin.zst`]) {
      assertEquals(essence(await box.ok(...command.split(" "), image)), live, command);
    }
  }
  await box.shOk(`truncate -s 50 raw/*.bin`);
  assertMatch((await box.ok("peek", `raw/shm-${id}.bin`)).err, /50 bytes, but its manifest says/);
  assertFails(await box.run("hexdump", "shm-0.bin"), 2, /write "\.\/shm-0.bin"/);
  assertFails(await box.run("hexdump", "./absent"), 3, /absent/);
  assertFails(await box.run("hexdump", "./raw"), 2, /directory/);
});

test("on a terminal hexdump has colour, and cat refuses", tool("script"), async (box) => {
  const id = await box.orphan({ data: [[0, [0x41, 0, 0xff]]] });
  const onTerminal = (args) => box.sh(`script -qec 'env -u NO_COLOR shmscope ${args}' /dev/null`);
  assertStringIncludes((await onTerminal(`hexdump ${id}`)).out, "36m41 \x1b[0;90m00 \x1b[0;33mff");
  const cat = await onTerminal(`cat ${id}`);
  assertEquals(cat.code, 2);
  assertMatch(cat.out, /^shmscope: Cannot write raw bytes to a terminal[^\n]*\n$/);
});

test("peek reads each type", async (box) => {
  const bytes = [0xfe, ...Array(7).fill(0xff), 0xcd, 0xcc, 0xcc, 0x3d, 0x68, 0x69, 0];
  const id = await box.orphan({ data: [[0, bytes]] });
  const expected = {
    "--count 2": "254 255",
    "--type i16": "-2",
    "--type u16 --endian big": "65279",
    "--type u64": "18446744073709551614",
    "--type i64": "-2",
    "--type f32 -s 8": "0.1",
    "--type cstring -s 0xc": "hi",
  };
  for (const [flags, values] of Object.entries(expected)) {
    assertEquals((await box.ok("peek", id, flags.split(" "))).lines.join(" "), values);
  }
  const { json } = await box.ok("peek", id, "--type", "u64", "--json");
  assertEquals(json.values, ["18446744073709551614"]);
});

test("search gives id, offset and context, and 1 for no match", ROOT, async (box) => {
  const data = [[MiB - 3, "Token=abc"], [9, "t\0o\0k\0"]];
  const id = await box.orphan({ size: 2 * MiB, mode: 0o644, data });
  const closed = await box.orphan({ data: [[0, "token"]] });
  const hits = async (...args) =>
    (await box.ok(...args, "--json")).lines.map(JSON.parse).map((hit) => [hit.id, hit.offset]);
  assertEquals(await hits("search", "-i", "token", "--all"), [[id, MiB - 3], [closed, 0]]);
  assertEquals(await hits(NOBODY, "search", "-i", "token", "--all"), [[id, MiB - 3]]);
  assertEquals(await hits("search", "--utf16", "tok", id), [[id, 9]]);
  assertEquals(await hits("search", "--regex", "=[a-c]+", id), [[id, MiB + 2]]);
  assertEquals(await hits("search", "--hex", "00 ??", id, "-m", 2), [[id, 0], [id, 1]]);
  assertEquals((await box.ok("search", "--hex", "00", id, "--count")).out, `${2 * MiB - 12}\n`);
  assertMatch((await box.ok("search", "abc", id)).out, /^0 +0x00100003 +\.+Token=abc\.+\n$/);
  assertEquals((await box.run("search", "absent", id)).code, 1);
});

test("diff gives changed ranges and a longer side's rest", async (box) => {
  const a = await box.orphan({ size: 8192, data: [[4095, "abcd"]] });
  const b = await box.orphan({ size: 8194, data: [[4095, "XYcd"]] });
  const { code, json } = await box.run("diff", a, b, "--json");
  assertEquals([code, json.ranges], [1, [
    { offset: 4095, length: 2, a: "6162", b: "5859", truncated: false },
    { offset: 8192, length: 2, a: "", b: "0000", truncated: false },
  ]]);
  assertMatch((await box.run("diff", a, b)).out, /-00000fff {2}61 62 .*\n\+00000fff {2}58 59 /);
  assertEquals((await box.ok("diff", a, a)).out, "");
  assertEquals(
    [(await box.run("diff", "-q", a, a)).code, (await box.run("diff", "-q", a, b)).code],
    [0, 1],
  );
});

test("a permission error says what is missing, for whom, and what grants it", ROOT, async (box) => {
  const id = await (await box.actor()).hold({ mode: 0o640 });
  const denied = /nobody \(uid 65534\) lacks read .*; ask root \(CAP_IPC_OWNER\) to do this$/m;
  assertFails(await box.run(NOBODY, "hexdump", id), 4, denied);
  await box.ok("set", id, "--group", 100);
  await box.ok(NOBODY, "hexdump", id);
  assertFails(await box.run(NOBODY, "poke", id, "--text", "x", "--write"), 4, /lacks write/);
  assertFails(await box.run(NOBODY, "attach", id, "--exec"), 4, /lacks execute/);
});

test("reading through a holder still respects the segment's mode", ROOT, async (box) => {
  const id = await (await box.actor(NOBODY)).hold({ data: [[0, "secret"]] });
  const withoutOverride = ["setpriv", "--bounding-set=-ipc_owner", "--inh-caps=-ipc_owner"];
  assertFails(await box.run(withoutOverride, "strings", id), 4, /lacks read/);
});
