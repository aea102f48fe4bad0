import { assert, assertEquals } from "@std/assert";
import { compare } from "./measure.js";
import { makeSegments, onTmpfs, randomSegment, scale } from "./setting.js";
import { GiB } from "../support/sandbox.js";

const MAX_MIB = 128;

export default {
  async "dump-all"(box) {
    const count = 32000;
    await makeSegments(box, count, { written: true });
    const empty = await onTmpfs(box);
    const row = (flags, reset, verifyDump) =>
      compare(
        box,
        `dump --all ${flags}, ${count} segments`,
        ["shmscope", "dump", "--all", ...flags.split(" ")],
        {},
        {
          reset,
          async verify({ mib }) {
            assert(mib < MAX_MIB, `${flags} took ${mib} MiB, which is over ${MAX_MIB}`);
            await verifyDump?.();
          },
        },
      );
    const isWhole = async () =>
      assertEquals((await box.ok("verify", "out")).lines.length, 2 * count + 1);
    await row("-o out", empty, isWhole);
    await row("-o out --resume");
    await row("-o out --compress", empty);
    await row("-o -", empty);
  },
  async stream(box) {
    const { id, file, size } = await randomSegment(box, GiB * scale);
    const piped = (command) => ["bash", "-o", "pipefail", "-c", `${command} | cat`];
    await compare(box, `dump -o - into a pipe, ${size}`, piped(`shmscope dump ${id} -o -`), {
      "openssl dgst alone": ["openssl", "dgst", "-sha256", file],
    });
  },
};
