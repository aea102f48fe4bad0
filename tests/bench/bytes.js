import { assertEquals } from "@std/assert";
import { GiB, MiB, NOBODY } from "../support/sandbox.js";
import { compare } from "./measure.js";
import { NEEDLE, onTmpfs, PEERS, randomSegment, scale } from "./setting.js";

export default {
  async hexdump(box) {
    const { id, file, size } = await randomSegment(box, 128 * MiB * scale);
    await box.shOk(`cmp <(shmscope hexdump ${id} --format xxd) <(xxd ${file})`);
    await box.shOk(`cmp <(shmscope hexdump ${id} -n 8M) <(hexdump -C -n 8M ${file})`);
    const hexyl = scale === 1 &&
      { hexyl: ["hexyl", "--color=never", file] };
    await compare(box, `hexdump, ${size}`, ["shmscope", "hexdump", id], {
      xxd: ["xxd", file],
      ...hexyl,
    });
  },
  async strings(box) {
    const { id, file, size } = await randomSegment(box, 128 * MiB * scale);
    await box.shOk(`cmp <(shmscope strings ${id}) <(strings -a ${file})`);
    const peers = { "GNU strings": ["strings", "-a", file] };
    await compare(box, `strings, ${size}`, ["shmscope", "strings", id], peers);
  },
  async search(box) {
    const { id, file, size } = await randomSegment(box, GiB * scale);
    const usual = { "attach and memmem": [PEERS, "attach-memmem", id, NEEDLE] };
    const peers = { ...usual, "pread and memmem": [PEERS, "pread-memmem", file, NEEDLE] };
    const ours = ["shmscope", "search", "--count", NEEDLE, id];
    // With a cache directory of its own, as a real user has.
    const unprivileged = [...NOBODY, "env", `DENO_DIR=${box.path("cache")}`, ...ours];
    for (const argv of [ours, unprivileged, ...Object.values(peers)]) {
      assertEquals((await box.exec(argv)).out, "1\n");
    }
    await compare(box, `search, ${size}`, ours, peers);
    await compare(box, `search, ${size}, unprivileged`, unprivileged, usual);
  },
  async dump(box) {
    const { id, file, size } = await randomSegment(box, GiB * scale);
    const reset = await onTmpfs(box);
    const ours = ["shmscope", "dump", id, "-o", "out"];
    const openssl = ["openssl", "dgst", "-sha256", "-r", file];
    const { sha256 } = (await box.exec(ours, "--json")).json.dumps[0];
    assertEquals(sha256, (await box.exec(openssl)).out.slice(0, 64));
    await compare(box, `dump, ${size}`, ours, { "openssl dgst": openssl }, { reset });
    const image = `out/shm-${id}.bin`;
    const peers = {
      "attach and write": [PEERS, "attach-write", id, image],
      sendfile: [PEERS, "sendfile", file, image],
    };
    for (const argv of [[...ours, "--no-hash"], ...Object.values(peers)]) {
      await reset();
      await box.shOk(`${argv.join(" ")} && cmp ${file} ${image}`);
    }
    await compare(box, `dump --no-hash, ${size}`, [...ours, "--no-hash"], peers, { reset });
  },
};
