// Swap and huge pages belong to the whole machine, so these tests are opt-in and put them back.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { checkGuide } from "../support/guides.js";
import { PYTHON, startPython } from "../support/python.js";
import { MiB, NO_RESERVE, NOBODY, sleep, until } from "../support/sandbox.js";
import { assertFails, MACHINE_WIDE, test } from "../support/test.js";

const HUGETLB = 0o4000;

async function addSwap(box) {
  const file = `/var/tmp/shmscope-swap-${crypto.randomUUID()}`;
  box.defer(() => box.sh(`swapoff ${file}; rm -f ${file}`));
  await box.shOk(`umask 077; head -c 64M /dev/zero >${file}; mkswap ${file}; swapon ${file}`);
}

async function swapOut(box, actor, id, length) {
  await until(async () => {
    await actor.pageOut(id, length);
    await sleep(100);
    return box.row(id).swap === length;
  });
}

function addHugePages(box, count) {
  const setting = "/proc/sys/vm/nr_hugepages";
  const before = Deno.readTextFileSync(setting);
  box.defer(async () => {
    await box.shOk("ipcrm --all=shm");
    Deno.writeTextFileSync(setting, before);
  });
  Deno.writeTextFileSync(setting, String(Number(before) + count));
}

test("swapped pages give their true bytes", MACHINE_WIDE, async (box) => {
  await addSwap(box);
  const actor = await box.actor();
  const id = await actor.hold({ size: 8 * MiB, mode: 0o644 });
  const expected = new Uint8Array(8 * MiB).fill(0x61, 0, 4 * MiB);
  for (const user of [[], NOBODY]) {
    await actor.fill(id, 0, 4 * MiB, 0x61);
    await swapOut(box, actor, id, 4 * MiB);
    assertEquals((await box.segment(id)).swap, 4 * MiB);
    const { bytes } = await box.ok(user, "cat", id);
    assert(bytes.length === expected.length && bytes.every((byte, i) => byte === expected[i]));
    if (user.length === 0) assertEquals(box.row(id).rss + box.row(id).swap, 4 * MiB);
  }
});

test(
  "where swap hides large holes, a user is refused unless allowed",
  MACHINE_WIDE,
  async (box) => {
    await addSwap(box);
    const actor = await box.actor();
    const id = await actor.hold({ size: 64 * MiB, mode: 0o644, data: [[0, "swapped out"]] });
    await swapOut(box, actor, id, 4096);
    assertFails(await box.run(NOBODY, "strings", id), 5, /--allow-allocate/);
    assertEquals(box.row(id).rss, 0);
    const allowed = await box.ok(NOBODY, "strings", id, "--allow-allocate");
    assertEquals(allowed.out, "swapped out\n");
    assertMatch(allowed.err, /now allocated/);
  },
);

test(
  "watch tells of allocation at once, since a signal usually ends it",
  MACHINE_WIDE,
  async (box) => {
    await addSwap(box);
    const actor = await box.actor();
    const id = await actor.hold({ size: MiB, mode: 0o644, data: [[0, "swapped out"]] });
    await swapOut(box, actor, id, 4096);
    assertMatch(await box.start(NOBODY, "shmscope", "watch", id).line("stderr"), /now allocated/);
  },
);

test("huge pages give their true bytes by every route", MACHINE_WIDE, async (box) => {
  addHugePages(box, 8);
  const actor = await box.actor();
  const size = 7 * MiB;
  const id = await actor.hold({ size, mode: 0o644, flags: HUGETLB, data: [[5 * MiB, "huge"]] });
  const segment = await box.segment(id);
  assertEquals(segment.holders.map(({ pid }) => pid), [actor.pid]);
  assertEquals([segment.rss, segment.hugePageSize], [2 * MiB, 2 * MiB]);
  assertFails(await box.run("set", id, "--lock"), 2, /huge pages, which are never swapped/);
  const free = () => Deno.readTextFileSync("/proc/meminfo").match(/HugePages_Free.*/)[0];
  const [before, expected] = [free(), `${5 * MiB} huge\n`];
  assertEquals((await box.ok("strings", "--offsets", id, "--no-attach")).out, expected);
  await actor.kill();
  assertMatch((await box.ok("inspect", id)).out, /rss +2097152 \(2 MiB\), in huge pages of 2 MiB/);
  assertEquals((await box.ok("strings", "--offsets", id)).out, expected);
  await box.shOk(`shmscope dump ${id} --no-hash && cmp shm-${id}.bin <(shmscope cat ${id})`);
  assertEquals(free(), before);
  assertEquals((await box.ok(NOBODY, "strings", "--offsets", id)).out, expected);
  await box.ok("create", "2M", "--huge");
});

test(
  "a huge memfd and a large huge segment count the pages that they have",
  MACHINE_WIDE,
  PYTHON,
  async (box) => {
    addHugePages(box, 4);
    await box.orphan({ size: 2048 * MiB, flags: HUGETLB | NO_RESERVE, data: [[0, "x"]] });
    await startPython(
      box,
      `
    fd = os.memfd_create("huge", os.MFD_HUGETLB); os.ftruncate(fd, 4 << 20)
    memory = mmap.mmap(fd, 4 << 20); memory[:4] = b"huge"; pause()`,
    );
    const [segment, memfd] = Object.values(await box.everything());
    for (const { rss, hugePageSize } of [segment, memfd]) {
      assertEquals([rss, hugePageSize], [
        2 * MiB,
        2 * MiB,
      ]);
    }
    assertEquals((await box.ok("strings", memfd.ref)).out, "huge\n");
    assertEquals((await box.segment(memfd.ref)).rss, 2 * MiB);
  },
);

test("inspect splits a swapped file's memory from its swap", MACHINE_WIDE, PYTHON, async (box) => {
  await addSwap(box);
  await startPython(
    box,
    `
    memory = mmap.mmap(make("f", 1 << 20, b"x" * (1 << 20)), 1 << 20)
    while True: memory.read(); memory.seek(0); memory.madvise(21); pause()`,
  );
  await until(async () => (await box.segment("posix:f")).swap > 0);
  const { rss, swap } = await box.segment("posix:f");
  assertEquals([rss + swap, (await box.ok("cat", "posix:f")).out], [MiB, "x".repeat(MiB)]);
});

test("a huge page that cannot be had is an error, not SIGBUS", MACHINE_WIDE, async (box) => {
  const id = Number((await box.ok("create", "2M", "--huge", "--no-reserve", "--mode", "644")).out);
  assertFails(await box.run(NOBODY, "hexdump", id), 6, /HugePages_Free/);
  assertFails(await box.run("poke", id, "--text", "x", "--write"), 6, /HugePages_Free/);
});

test("the guide to huge pages has real output", MACHINE_WIDE, async (box) => {
  addHugePages(box, 16);
  await checkGuide(box, "docs/guides/huge-pages.md");
});
