import { assertEquals, assertMatch } from "@std/assert";
import { check } from "../checks.js";
import { MiB, row, sysctl } from "../kernel.js";
import { byRef, NOBODY } from "../scene.js";
import { assertImage } from "./sparse.js";

const [SHM_HUGETLB, HUGE_PAGE] = [0o4000, 2 * MiB];
const ONE_OF_FOUR = {
  size: 4 * HUGE_PAGE,
  flags: SHM_HUGETLB | 0o644,
  data: [[HUGE_PAGE, "huge"]],
};

function setAside(scene, pages) {
  sysctl("vm.nr_hugepages", pages);
  scene.defer(() => sysctl("vm.nr_hugepages", 0));
}

check("huge pages have their true rss, and a dump allocates none", async (scene) => {
  setAside(scene, 8);
  const held = await scene.actor().hold(ONE_OF_FOUR);
  const orphan = await scene.orphan(ONE_OF_FOUR);
  assertEquals(row(held).rss, HUGE_PAGE, "this kernel overstates huge pages");

  const found = byRef((await scene.json("shmscope", "list")).segments);
  assertEquals([found[held].rss, found[orphan].rss], [HUGE_PAGE, HUGE_PAGE]);
  assertEquals(found[held].hugePageSize, HUGE_PAGE);
  const dumps = byRef((await scene.json("shmscope", "dump", "--all", "-o", "case")).dumps);
  for (const id of [held, orphan]) {
    assertImage(scene.read(dumps[id].image), ONE_OF_FOUR);
    assertEquals(row(id).rss, HUGE_PAGE);
  }
});

check("an unprivileged read of sparse huge pages is refused", async (scene) => {
  setAside(scene, 16);
  const id = await scene.orphan({ ...ONE_OF_FOUR, size: 16 * HUGE_PAGE });
  const { code, out, err } = await scene.exec(NOBODY, "shmscope", "strings", id);
  assertEquals([code, out, row(id).rss], [5, "", HUGE_PAGE], err);
  assertMatch(err, /--allow-allocate/);
});

check("a gigabyte of huge pages is not taken for one page overstated", async (scene) => {
  // 512 pages here give the very figure that one page gives on a newer kernel.
  const size = 512 * HUGE_PAGE;
  setAside(scene, 512);
  const actor = scene.actor();
  const data = Array.from({ length: 512 }, (_, page) => [page * HUGE_PAGE, "x"]);
  const id = await actor.hold({ ...ONE_OF_FOUR, size, data });
  assertEquals(row(id).rss, size);
  const rss = async () => (await scene.json("shmscope", "list")).segments[0].rss;
  assertEquals(await rss(), size, "while it is held");
  await actor.end();
  assertEquals(await rss(), size, "with no holder");
});

check(
  "stale hugetlbfs files are shown, read and cleaned, and a mapped one stays",
  async (scene) => {
    setAside(scene, 16);
    const dir = `${scene.dir}/huge`;
    Deno.mkdirSync(dir);
    await scene.ok("busybox", "mount", "-t", "hugetlbfs", "none", dir);
    scene.defer(() => scene.ok("busybox", "umount", dir));
    const crashed = scene.actor();
    await crashed.holdFile("open", `${dir}/rtemap_0`, ONE_OF_FOUR);
    await crashed.end();
    const living = scene.actor();
    await living.holdFile("open", `${dir}/rtemap_1`, { size: 2 * HUGE_PAGE });
    await living.tell("fill", 2 * HUGE_PAGE);
    await living.tell("close");
    const pool = async () => (await scene.json("shmscope", "usage")).hugePages;

    const { total, used, reserved, objects, processes } = await pool();
    assertEquals([total, used, reserved].map((bytes) => bytes / HUGE_PAGE), [16, 3, 3]);
    assertEquals(objects.map(({ path, memory, holders }) => [path, memory, holders.length]), [
      [`${dir}/rtemap_1`, 2 * HUGE_PAGE, 1],
      [`${dir}/rtemap_0`, HUGE_PAGE, 0],
    ]);
    assertEquals(processes, [{ pid: living.pid, command: "actor", memory: 2 * HUGE_PAGE }]);

    const flags = ["--dir", dir, "--scratch", "rtemap_*", "--older-than", 0, "--backup", "saved"];
    assertEquals(await scene.ok("shmscope", "strings", "posix:rtemap_0", "--dir", dir), "huge\n");
    assertEquals((await pool()).used, used);
    const { segments } = await scene.json("shmscope", "clean", flags, "--yes");
    assertEquals(segments.map(({ outcome }) => outcome), ["removed", "kept"]);
    assertImage(scene.read(segments[0].backup), ONE_OF_FOUR);
    const after = await pool();
    assertEquals([after.used, after.reserved], [2 * HUGE_PAGE, 0]);
    await living.write([[0, "still mine"]]);
  },
);
