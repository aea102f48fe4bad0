import { assert, assertEquals, assertMatch } from "@std/assert";
import { parseManifest, serializeManifest } from "../../lib/dump/format/manifest.ts";
import { withHolders } from "../../lib/dump/write/holder_record.ts";
import { PROJECT, until } from "../support/sandbox.js";
import { pick, test, tool } from "../support/test.js";

test("a manifest keeps what inspect showed of code that ran from a deleted file", async (box) => {
  await box.shOk("cp /bin/sleep /dev/shm/sleep");
  const program = box.start("/dev/shm/sleep", 100);
  await until(() => Deno.readTextFileSync(`/proc/${program.pid}/stat`).includes("(sleep) S"));
  await box.shOk("rm /dev/shm/sleep");
  assertMatch((await box.ok("list", "--family", "posix")).out, /RUNS CODE: sleep\[/);
  const [{ ref }] = (await box.ok("list", "--family", "posix", "--json")).json.segments;
  const { holders } = await box.segment(ref);
  const [{ image }] = (await box.ok("dump", ref, "-o", "case", "--json")).json.dumps;
  await program.kill();
  assertEquals((await box.segment(image)).holders, holders);
  assertEquals(pick(holders[0], "runs", "executable", "commandLine"), {
    runs: true,
    executable: "/dev/shm/sleep (deleted)",
    commandLine: "/dev/shm/sleep 100",
  });
});

test("addresses are those that the program's own pointers have", tool("gcc"), async (box) => {
  box.write(
    "app.c",
    `#include <fcntl.h>
    #include <stdio.h>
    #include <sys/mman.h>
    #include <sys/shm.h>
    #include <unistd.h>
    int main(void) {
      long page = getpagesize();
      char *whole = shmat(shmget(0, 3 * page, 0600), 0, 0);
      mprotect(whole + page, page, PROT_READ);
      int file = open("/dev/shm/ring", O_CREAT | O_RDWR, 0600);
      ftruncate(file, 3 * page);
      printf("%p %p %ld\\n", whole, mmap(0, page, PROT_READ, MAP_SHARED, file, 2 * page), page);
      fflush(stdout);
      pause();
    }`,
  );
  await box.shOk("gcc -w app.c -o app");
  const [whole, part, page] = (await box.start("./app").line()).split(" ");
  await box.ok("dump", 0, "posix:ring");
  const expected = [
    [{ address: whole, offset: 0, length: 3 * page }],
    [{ address: part, offset: 2 * page, length: Number(page) }],
  ];
  for (const names of [[0, "posix:ring"], ["./shm-0.bin", "./shm-posix-ring.bin"]]) {
    const { segments } = (await box.ok("inspect", names, "--json")).json;
    assertEquals(segments.map(({ holders }) => holders[0].addresses), expected);
  }
  assertMatch((await box.ok("inspect", 0)).out, new RegExp(`mapped at ${whole}:`));
});

test("no number of holders, and no command line, makes a manifest unreadable", () => {
  const manifest = JSON.parse(
    Deno.readTextFileSync(`${PROJECT}/tests/fixtures/collection-1/shm-0.json`),
  );
  const ranges = Array.from(
    { length: 16384 },
    (_, n) => ({ offset: n * 2 ** 26, length: 2 ** 25 }),
  );
  const list = { ranges, exact: true };
  const [detailed] = manifest.segment.holders;
  const plain = pick(detailed, "pid", "command", "uid", "mappings", "writable");
  for (const [count, filler] of [[9000, "x"], [600, "{"], [600, "\x01"], [600, "€"]]) {
    const segment = withHolders(
      { ...manifest.segment, size: 2 ** 40, holders: Array(count).fill(plain) },
      Array(count).fill({ ...detailed, commandLine: filler.repeat(4096) }),
    );
    const bytes = serializeManifest({
      ...manifest,
      segment,
      case: filler.repeat(16384),
      note: filler.repeat(16384),
      image: { ...manifest.image, extents: list },
      stability: { stable: false, changed: list },
    });
    assert(bytes.length <= 4 * 2 ** 20, `${bytes.length} bytes`);
    const { holders, holdersComplete } = parseManifest(bytes, "manifest").segment;
    assertEquals([holders.length, holdersComplete], [Math.min(count, 8192), count < 8192]);
    assertEquals([holders[0].commandLine.length, holders.at(-1).commandLine], [4096, undefined]);
  }
});

test("watch gives the key that removal erased", async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ key: 0x51 });
  const [json, text] = [["--json"], []]
    .map((flags) => box.start("shmscope", "watch", "--interval", "20ms", flags));
  await Promise.all([json.line("stderr"), text.line("stderr")]);
  await actor.remove(id);
  const marked = JSON.parse(await json.line());
  assertEquals([marked.event, marked.formerKey], ["marked", "0x00000051"]);
  assertMatch(await text.line(), /marked +0 +0x00000000 \(was 0x00000051\)/);
  await actor.kill();
  assertEquals(pick(JSON.parse(await json.line()), "event", "formerKey"), {
    event: "removed",
    formerKey: "0x00000051",
  });
});
