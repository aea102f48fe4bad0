import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { sparseMapOf } from "../../lib/dump/stream/sparse_map.ts";
import { sendCompressedImage } from "../../lib/dump/stream/streamed_zstd.ts";
import { fileHead, sparseFileHead, TAR_END } from "../../lib/dump/stream/tar.ts";
import { TarWriter } from "../../lib/dump/stream/tar_writer.ts";
import { memorySource, readBytes } from "../../lib/source/byte_source.ts";
import { openImage } from "../../lib/source/image.ts";
import { equalBytes } from "../../lib/sys/memory.ts";
import { File, OPEN } from "../../lib/sys/file.ts";
import { GiB, MiB, NO_RESERVE, NOBODY } from "../support/sandbox.js";
import { assertFails, property, ROOT, test, tool } from "../support/test.js";

const TARS = [tool("tar"), tool("bsdtar")];

test("both tars unpack a stream into dumps that verify, with holes", ROOT, ...TARS, async (box) => {
  const shapes = [
    { size: 1, data: [[0, "x"]] },
    { size: 5000 },
    { size: 9 * MiB + 5, data: [[MiB, "middle"]] },
    { size: 9 * MiB + 5, data: [[0, "first"], [9 * MiB, "last!"]] },
  ];
  for (const shape of shapes) await box.orphan({ ...shape, mode: 0o644 });
  for (const [tar, user] of [["tar", []], ["bsdtar", NOBODY]]) {
    for (const [flag, suffix] of [["--check-stable", "bin"], ["--compress", "bin.zst"]]) {
      const place = `${tar}-${suffix}`;
      await box.shOk(
        `mkdir ${place}; cd ${place}; shmscope dump --all -o - ${flag} | ${tar} -xf -
        shmscope verify .; sha256sum --strict -c SHA256SUMS
        for id in 0 1 2 3; do shmscope diff $id ./shm-$id.${suffix}; done`,
        user,
      );
      assertEquals(box.files(place).length, 10);
      const { blocks, mode } = Deno.statSync(box.path(`${place}/shm-3.${suffix}`));
      assertEquals([blocks * 512 < MiB, mode & 0o777], [true, 0o600]);
    }
  }
});

test("a name of any length survives the stream", ...TARS, async (box) => {
  const lengths = [70, 71, 82, 85, 86, 87, 100, 255];
  await box.shOk(`for length in ${lengths.join(" ")}; do for letter in d h; do
    echo data >/dev/shm/$(printf "%$length"s | tr ' ' $letter); done; done; truncate -s 1M /dev/shm/h*`);
  for (const [tar, flag] of [["tar", ""], ["bsdtar", ""], ["bsdtar", "--compress"]]) {
    await box.shOk(`rm -rf out; mkdir out; shmscope dump -A --all -o - ${flag} | ${tar} -xf - -C out
      shmscope verify out`);
    assertEquals(box.files("out").length, 4 * lengths.length + 2);
  }
});

test("a huge sparse segment makes a small stream, from a read-only host", ...TARS, async (box) => {
  const id = await box.orphan({ size: 64 * GiB, flags: NO_RESERVE, data: [[40 * GiB, "far"]] });
  const { bytes, err } = await box.shOk(
    `mkdir ro; mount -t tmpfs -o ro tmpfs ro; cd ro; TMPDIR=. shmscope dump ${id} -o - --no-hash`,
    ["unshare", "--mount"],
  );
  assert(bytes.length < MiB);
  assertMatch(err, /shm-0.bin: 64 GiB/);
  box.write("stream", bytes);
  for (const tar of ["tar", "bsdtar"]) {
    await box.shOk(`rm -f shm-*; ${tar} -xf stream; shmscope diff ${id} ./shm-0.bin`);
  }
});

test("a stream covers all namespaces", ROOT, tool("tar"), async (box) => {
  await box.orphan();
  await (await box.actor(["unshare", "--ipc"])).hold();
  await box.sh("shmscope dump --all --all-namespaces -o - | tar -x");
  assert((await box.ok("verify", ".")).lines.filter((l) => /^shm-\d+-0.bin/.test(l)).length >= 2);
});

test("a stream cut anywhere before its last checksum does not verify", ...TARS, async (box) => {
  await box.orphan({ size: 100, data: [[0, "x"]] });
  await box.orphan({ size: 100 });
  const { bytes } = await box.ok("dump", "--all", "-o", "-");
  const end = bytes.findLastIndex((byte) => byte !== 0);
  const sums = end - end % 512;
  const cuts = [sums + 76, sums + 153, sums + 229, end - 1];
  for (let at = 512; at <= sums; at += 512) cuts.push(at);
  box.write("stream", bytes);
  const { out } = await box.sh(`for cut in ${cuts.join(" ")}; do for tar in tar bsdtar; do
    mkdir $tar$cut; head -c $cut stream | $tar -xf - -C $tar$cut
    shmscope verify $tar$cut >/dev/null && echo $tar $cut; done; done; echo done`);
  assertEquals(out, "done\n");
});

test("a stream refuses a terminal, and a closed pipe is a failure", tool("script"), async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: 4 * MiB });
  await actor.fill(id, 0, 4 * MiB, 1);
  const onTerminal = await box.sh(`script -eqc 'shmscope dump ${id} -o -' /dev/null`);
  assertEquals(onTerminal.code, 2);
  assertMatch(onTerminal.out, /terminal/);
  const closed = await box.sh(`set -o pipefail; shmscope dump ${id} -o - | head -c 9 >/dev/null`);
  assertFails(closed, 6, /broken pipe.*cut short/);
  assertFails(await box.run("dump", id, "-o", "-", "--json"), 2, /JSON/);
  assertFails(await box.run("dump", id, "-o", "-", "--resume"), 2, /resume/);
  assertFails(await box.run("dump", 99, "-o", "-"), 3, /99/);
});

test("with no segments the stream says just that", tool("tar"), async (box) => {
  const { out } = await box.shOk("shmscope dump --all -o - | tar -x; shmscope verify .");
  assertEquals(out, "COLLECTION: ok\n");
});

test("--check-stable on a stream records the blocks that moved", tool("tar"), async (box) => {
  const actor = await box.actor();
  const id = await actor.hold({ size: 8 * MiB });
  await actor.fill(id, 0, 8 * MiB, 1);
  const changed = async () => {
    await box.shOk(`shmscope dump ${id} -o - --check-stable | tar -x; shmscope verify .`);
    return JSON.parse(box.read("shm-0.json")).stability.changed.ranges;
  };
  assertEquals(await changed(), []);
  await actor.churn(id, 5000);
  // The byte may by chance be the same at both reads.
  let ranges = [];
  for (let i = 0; i < 5 && ranges.length === 0; i++) ranges = await changed();
  assertEquals(ranges, [{ offset: 4096, length: 4096 }]);
});

test("a large image that changes between passes is whole", ...TARS, tool("zstd"), async (box) => {
  const withNoise = (length) => {
    const bytes = new Uint8Array(5 * MiB + 7);
    for (let at = 0; at < length; at += 65536) {
      crypto.getRandomValues(bytes.subarray(at, at + 65536));
    }
    return bytes;
  };
  const [before, little] = [withNoise(4 * MiB), 65536];
  const afters = [[before, 1], [withNoise(little), 1], [withNoise(4 * MiB + little), 1]];
  for (const [after, members] of [...afters, [withNoise(5 * MiB), 2]]) {
    using file = File.open(box.write("stream", ""), OPEN.READ_WRITE);
    const [tar, passes] = [new TarWriter(file), [before]];
    const startPass = () => ({
      source: memorySource(passes.pop() ?? after),
      hash: true,
      onProgress() {},
      onExtent() {},
    });
    const { sha256 } = await sendCompressedImage(tar, "image.zst", startPass, true, MiB);
    tar.end();
    box.write("expected", after);
    assertEquals((await box.shOk("tar -tf stream")).lines.length, members);
    for (const tar of ["tar", "bsdtar"]) {
      await box.shOk(`rm -f image.zst; ${tar} -xf stream; zstd -dc image.zst | cmp - expected
        echo "${sha256}  image.zst" | sha256sum -c`);
    }
    using image = openImage(box.path("image.zst"));
    assert(equalBytes(readBytes(image, 0, image.size), after));
  }
});

property(
  "a layout covers all data in whole blocks, within its limit",
  fc.array(fc.tuple(fc.nat(9000), fc.integer({ min: 1, max: 2000 })), { maxLength: 30 }),
  fc.integer({ min: 1, max: 8 }),
  (steps, most) => {
    let size = 0;
    const extents = steps.map(([gap, length]) => ({ start: size += gap, end: size += length }));
    const layout = sparseMapOf({ size, extents: () => extents }, () => {}, most);
    assert(layout.length <= most);
    assert(extents.every((e) => layout.some(({ start, end }) => start <= e.start && e.end <= end)));
    for (const [index, { start, end }] of layout.entries()) {
      assert(start % 512 === 0 && (end % 512 === 0 || end === size));
      assert(start > (layout[index - 1]?.end ?? -1));
    }
  },
);

test("members past tar's 8 GiB field are stepped over exactly", ...TARS, async (box) => {
  using file = File.open(box.write("stream", ""), OPEN.READ_WRITE);
  let at = 0;
  const data = [{ start: GiB, end: 10 * GiB }];
  for (const head of [fileHead("dense", 9 * GiB), sparseFileHead("sparse", 20 * GiB, data)]) {
    file.write(head);
    file.seek(at += head.length + 9 * GiB);
  }
  file.write(fileHead("last", 0));
  file.write(TAR_END);
  for (const tar of ["tar", "bsdtar"]) {
    const expected = new RegExp(` ${9 * GiB} .* dense\n.* ${20 * GiB} .* sparse\n.* 0 .* last\n$`);
    assertMatch((await box.shOk(`${tar} -tvf stream`)).out, expected);
  }
});
