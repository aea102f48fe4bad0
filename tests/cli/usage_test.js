import { assertEquals, assertThrows } from "@std/assert";
import { assertSupported } from "../../lib/sys/libc.ts";
import { PROJECT } from "../support/sandbox.js";
import { assertFails, test } from "../support/test.js";

test("bad input gets one line with the cause, and its exit code", async (box) => {
  await box.orphan();
  const cases = [
    ["hexdmp 0", 2, /did you mean "hexdump"/],
    ["list --jsno", 2, /did you mean --json/],
    ["list --json --csv", 2, /choose one/],
    ["list --state gone", 2, /choose from attached/],
    ["list --owner no-such-user", 2, /Unknown user/],
    ["list --sort", 2, /needs a value/],
    ["hexdump", 2, /Missing an argument/],
    ["hexdump 12x", 2, /Bad segment "12x"/],
    ["hexdump 2147483648", 2, /write key:2147483648/],
    ["hexdump 0 -n 12x", 2, /--length: Bad size/],
    ["hexdump 0 -s -5000", 2, /before the start/],
    ["hexdump 7", 3, /Cannot find segment 7/],
    ["hexdump ftok:/absent:1", 3, /absent/],
    ["search --regex ( 0", 2, /Bad regex/],
    ["search --hex abc 0", 2, /pairs of digits/],
    ["clean --older-than 10", 2, /Bad duration/],
    ["rm ./file", 2, /live segment/],
    ["list --target 4000000", 3, /no such process/],
    ["top", 2, /shmscope watch/],
    ["completions csh", 2, /bash, zsh, fish/],
  ];
  for (const [line, code, message] of cases) {
    assertFails(await box.run(...line.split(" ")), code, message);
  }
});

test("a full disk under stdout is a failure, and a closed pipe is none", async (box) => {
  const id = await box.orphan({ data: [[0, "text"]] });
  for (const args of ["list", "--help", "metrics", `cat ${id}`, `search text --all`]) {
    assertFails(await box.sh(`shmscope ${args} >/dev/full`), 6, /standard output: no space left/);
    assertEquals((await box.shOk(`exec > >(:); wait $! || true; shmscope ${args}`)).err, "");
  }
});

test("a missing Deno permission or platform gets one line", async (box) => {
  const id = await box.orphan();
  const run = (permissions, ...args) =>
    box.exec("deno", "run", "--quiet", permissions, `${PROJECT}/main.ts`, args);
  assertFails(await run([], "list"), 4, /--allow-ffi/);
  assertFails(await run("--allow-ffi", "attach", id, "--", "true"), 4, /--allow-run/);
  assertEquals((await run("--allow-ffi", "dump", id, "--compress")).code, 0);
  assertThrows(() => assertSupported({ os: "darwin", arch: "aarch64" }), Error, "needs Linux");
});
