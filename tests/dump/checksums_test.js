import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { formatChecksum, parseChecksums } from "../../lib/dump/format/checksums.ts";
import { property, test, tool } from "../support/test.js";

test(
  "checksums are read and added to as tools and editors save them",
  tool("iconv"),
  async (box) => {
    await box.ok("dump", await box.orphan(), "-o", "good");
    const other = await box.orphan();
    const rewrites = [
      "sha256sum --tag shm-*",
      "sha256sum --binary ./shm-*",
      "sha256sum shm-* | sed 's/  / /'",
      "sha256sum shm-* | sed 's/  /\\t/; s/^/  /'",
      "sha256sum --tag shm-* | sed 's/256 (/2-256(/; s/) =/)=/'",
      "sha256sum shm-* | sed 's/$/ \\r/; s/^\\w*/\\U&/; s/shm/.\\\\shm/'",
      "sha256sum shm-* | tr '\\n' '\\r'",
      "printf '\\xef\\xbb\\xbf'; sha256sum shm-* | head -c -1",
      "sha256sum shm-* | sed 's/$/\\r/' | iconv -t UTF-16",
      "sha256sum shm-* | iconv -t UTF-16BE",
      "mkdir notes; touch notes/a 'b ' 'c\\d' $'e\\nf'; sha256sum shm-* notes/a [bce]*",
    ];
    for (const rewrite of rewrites) {
      await box.shOk(`rm -rf case; cp -r good case; cd case; (${rewrite}) >SHA256SUMS
      shmscope verify .; shmscope dump ${other}; shmscope verify .
      sha256sum --strict -c SHA256SUMS`);
    }
  },
);

test("a listed path is not followed out of the directory", async (box) => {
  await box.ok("dump", await box.orphan(), "-o", "case");
  await box.shOk(`touch outside; cd case; ln -s .. up
    sha256sum ../outside up/outside "$PWD/shm-0.bin" >>SHA256SUMS`);
  const { files } = (await box.run("verify", "case", "--json")).json;
  assertEquals(files.map(({ status }) => status), ["ok", "ok", "invalid", "invalid", "invalid"]);
});

property(
  "any name is read back as it was written",
  fc.string({ unit: fc.constantFrom(..."an\\\n\r *()=#é"), minLength: 1 }),
  (name) => {
    const hash = "ab".repeat(32);
    const { hashes } = parseChecksums(formatChecksum({ name, hash }), () => true);
    assertEquals([...hashes], [[name, hash]]);
  },
);
