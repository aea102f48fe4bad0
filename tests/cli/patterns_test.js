import { assertEquals, assertMatch } from "@std/assert";
import { GiB, MiB, NO_RESERVE, NOBODY, PROJECT } from "../support/sandbox.js";
import { assertFails, ROOT, test, tool } from "../support/test.js";

const EMAIL = String.raw`[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}`;
const hitsOf = ({ lines }) => lines.map(JSON.parse).map(({ offset, length }) => [offset, length]);

test("-P searches a sparse segment, and allocates none of it", ROOT, async (box) => {
  const data = [[MiB - 3, "PassWord=abc\nnext"], [3 * GiB, "BEGIN"], [7 * GiB, "END"]];
  const id = await box.orphan({ size: 8 * GiB, flags: NO_RESERVE, mode: 0o644, data });
  const { rss } = box.row(id);
  for (const user of [[], NOBODY]) {
    const hits = async (...args) => hitsOf(await box.ok(user, "search", ...args, id, "--json"));
    assertEquals(await hits("-iP", String.raw`\x{70}ass\Qword=\E\K.*`), [[MiB + 6, 3]]);
    assertEquals(await hits("--pcre", "^next"), [[MiB + 10, 4]]);
    assertEquals(await hits("-P", "BEGIN.*END"), [[3 * GiB, 4 * GiB + 3]]);
    assertEquals((await box.run(user, "search", "-P", String.raw`abc\snext`, id)).code, 1);
  }
  const { json } = await box.ok("search", "-P", "BEGIN.*END", id, "--json");
  assertEquals([json.hex.length, json.truncated], [2 * MiB, true]);
  assertEquals(box.row(id).rss, rss);
});

test("-P prints a match as the other kinds of pattern do", async (box) => {
  box.write("image", `a "quoted\\" ${"x".repeat(70)}\xe9\0 end`);
  for (const flags of [[], ["--json"], ["--color=always"], ["-c"]]) {
    const printed = async (kind) => (await box.ok("search", kind, "x+", "./image", flags)).out;
    assertEquals(await printed("-P"), await printed("--regex"));
  }
  assertEquals((await box.ok("search", "-P", "x+", "./image", "--json")).json, {
    id: null,
    image: "./image",
    offset: 12,
    length: 70,
    hex: "78".repeat(70),
    context: `a "quoted\\" ${"x".repeat(64)}…... end`,
  });
  assertEquals(
    (await box.ok("search", "end", "./image", "--color=always")).out,
    `./image  \x1b[36m0x00000056\x1b[39m  ${
      "x".repeat(12)
    }... \x1b[1m\x1b[31mend\x1b[39m\x1b[22m\n`,
  );
});

test("-P refuses a bad pattern in one line", async (box) => {
  box.write("image", "text");
  const faults = {
    "a(b": /missing closing parenthesis/,
    "a\nb": /never spans lines/,
    "(*UTF)a": /UTF/,
    "^$": /only the empty string/,
  };
  for (const [pattern, message] of Object.entries(faults)) {
    assertFails(await box.run("search", "-P", pattern, "./image"), 2, message);
  }
  assertFails(await box.run("search", "-P", "--hex", "00", "./image"), 2, /choose one/);
});

test("a limit that -P meets is an error, and other files are still searched", async (box) => {
  await box.shOk(`printf '${"a".repeat(60)}!b' > nested; printf aab > good
    head -c 40M < <(yes abc | tr -d '\\n') > long; printf '!' >> long`);
  const limits = [
    ["(a+)+b?$", "./nested", /match limit/],
    ["[a-c]+!", "./long", /runs on for over 32 MiB/],
    ["(a|(b)|(c))+!", "./long", /stack limit/],
  ];
  for (const [pattern, file, message] of limits) {
    assertFails(await box.run("search", "-cP", pattern, file), 6, message);
  }
  const { code, lines } = await box.run("search", "-P", "(a+)+b?$", "./nested", "./good");
  assertEquals([code, lines], [6, ["./good  0x00000000  aab"]]);
});

test("without PCRE2, -P says what to install and the rest works", ROOT, async (box) => {
  box.write("image", "text");
  const hidden = (command) =>
    box.sh(
      `mount --bind /dev/null "$(ldconfig -p | sed -n 's/.*libpcre2-8.so.0 .*=> //p' | head -1)"
      ${command}`,
      ["unshare", "--mount"],
    );
  assertFails(await hidden("shmscope search -P t ./image"), 6, /install PCRE2/);
  assertEquals((await hidden("shmscope search -c --regex t ./image")).out, "2\n");
});

test("--regex stops a runaway match, keeps those before it, and names -P", async (box) => {
  box.write("letters", `ops@example.org ${"a".repeat(4 * MiB)}`);
  const { code, out, err } = await box.run("search", "--regex", EMAIL, "./letters");
  assertEquals(code, 6);
  assertMatch(out, /^\S+ +0x00000000 +ops@example.org a+\n$/);
  assertMatch(err, /^shmscope: Cannot search .*backtracks too much; use -P[^\n]*\n$/);
  assertEquals((await box.ok("search", "-cP", EMAIL, "./letters")).out, "1\n");
});

test(
  "the recipe for yara finds a rule's strings in both kinds of dump",
  tool("yara"),
  async (box) => {
    const id = await box.orphan({ size: 3 * MiB, data: [[2 * MiB - 4, "token=s3cr3t"]] });
    await box.shOk(`shmscope dump ${id} -o case && shmscope dump ${id} -o case2 --compress
    mv case2/*.zst case/shm-2.bin.zst`);
    const page = Deno.readTextFileSync(`${PROJECT}/docs/reference/searching.md`);
    const { lines } = await box.shOk(page.match(/^## YARA[^]*?^```sh\n([^]*?)^```/m)[1]);
    const hit = "0x1ffffc:$token: token=s3cr3t";
    assertEquals(lines, ["secret case/shm-0.bin", hit, "secret shm-2.bin", hit]);
  },
);

test("--regex never takes a match that is too long for no match", async (box) => {
  const run = "a".repeat(20000);
  const outcome = async (pattern, text, size = 0) => {
    box.write("image", text);
    if (size) Deno.truncateSync(box.path("image"), size);
    const { code, out } = await box.run("search", "--regex", pattern, "./image", "--json");
    return [code, out && JSON.parse(out).offset];
  };
  const patterns = String.raw`BEGIN\w*END BEGIN.+?END x|BEGIN(?:aa)+END \bB[A-Z]{4}a{20000}E
    (B)EGIN(?!b)(a)\2*(?=END)`.split(/\s+/);
  for (const pattern of patterns) {
    for (const offset of [0, 45000, 100000]) {
      const text = `${" ".repeat(offset)}BEGIN${run}END`;
      assertEquals(await outcome(pattern, text, 2 ** 30), [0, offset], pattern);
    }
  }
  for (const pattern of [String.raw`BEGIN\w*END`, ".*END", "END.*"]) {
    assertEquals(await outcome(pattern, `BEGIN${run}`, 2 ** 30), [1, ""], pattern);
  }
  assertEquals(await outcome("BEGIN.*END", "BEGIN", 2 ** 23), [1, ""]);
  assertEquals(await outcome("BEGIN.*END", "BEGIN", 2 ** 30), [6, ""]);
});
