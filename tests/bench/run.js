// Runs whole commands beside their peers on the same bytes, after checking that they agree.
// Usage: deno task bench [--scale N] [ROW...]

import { assert, assertEquals } from "@std/assert";
import { parseArgs } from "@std/cli/parse-args";
import {
  GiB,
  MiB,
  NO_RESERVE,
  NOBODY,
  onPath,
  PROJECT,
  Sandbox,
  SCRATCH,
  until,
} from "../support/sandbox.js";
import { PG, startPostgres } from "../support/postgres.js";
import { medians, peakMemory } from "./measure.js";

const { scale, _: chosen } = parseArgs(Deno.args, { default: { scale: 1 } });
const PEERS = `${SCRATCH}/bin/peers`;
const NEEDLE = "a-needle-to-find";

async function compare(box, work, ours, peers, reset) {
  const [own, ...others] = await medians(box, [ours, ...Object.values(peers)], reset);
  await reset?.();
  const peak = `${peakMemory(box, ours).toFixed(0)} MiB`;
  const beside = Object.keys(peers).map((name, index) => {
    const ratio = own < others[index]
      ? `${(others[index] / own).toFixed(1)}x faster`
      : `${(own / others[index]).toFixed(2)}x its time`;
    return `${name} ${others[index].toFixed(0)} ms: ${ratio}`;
  });
  console.log(`| ${work} | ${own.toFixed(0)} ms | ${peak} | ${beside.join("; ")} |`);
}

/** A held segment of random bytes, and a path by which tools that want a file read the same. */
async function randomSegment(box, size) {
  const actor = await box.actor();
  const id = await actor.hold({ size, mode: 0o644 });
  await actor.randomize(id, 0, size);
  await actor.write(id, size - 100, NEEDLE);
  const [range] = Deno.readTextFileSync(`/proc/${actor.pid}/maps`).match(/^\S+(?= .*SYSV)/m);
  box.defer(() => actor.remove(id));
  return { id, file: `/proc/${actor.pid}/map_files/${range}`, size: `${size / MiB} MiB` };
}

async function onTmpfs(box) {
  await box.shOk("mkdir out && mount -t tmpfs -o size=90% tmpfs out");
  box.defer(() => box.shOk("umount out"));
  return () => box.shOk("rm -rf out/*");
}

async function compareHolders(box, what) {
  const ours = ["shmscope", "list", "--json"];
  const found = await box.shOk("lsof -n -w | awk '/SYSV/ { print $2 }' | sort -nu");
  const pids = (await box.exec(ours)).json.segments[0].holders.map(({ pid }) => pid);
  assertEquals(pids, found.lines.map(Number));
  await compare(box, `holders, ${what}`, ours, { lsof: ["lsof", "-n", "-w"] });
}

const ROWS = {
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
    await compare(box, `dump, ${size}`, ours, { "openssl dgst": openssl }, reset);
    const image = `out/shm-${id}.bin`;
    const peers = {
      "attach and write": [PEERS, "attach-write", id, image],
      sendfile: [PEERS, "sendfile", file, image],
    };
    for (const argv of [[...ours, "--no-hash"], ...Object.values(peers)]) {
      await reset();
      await box.shOk(`${argv.join(" ")} && cmp ${file} ${image}`);
    }
    await compare(box, `dump --no-hash, ${size}`, [...ours, "--no-hash"], peers, reset);
  },
  async many(box) {
    box.sysctl("shmmni", 32768);
    // The kernel allows no more, so growth is shown from a tenth.
    for (const count of [3200, 32000]) {
      const actor = await box.actor();
      await actor.createMany(count - box.ids().length, 4096);
      await actor.kill();
      const [ours, lsipc] = [["shmscope", "list", "--json"], ["lsipc", "-m", "-J"]];
      assertEquals(
        (await box.exec(ours)).json.segments.map(({ id }) => id),
        (await box.exec(lsipc)).json.sharedmemory.map(({ id }) => Number(id)),
      );
      await compare(box, `list --json, ${count} segments`, ours, { "lsipc -m -J": lsipc });
    }
  },
  async few(box) {
    const actor = await box.actor();
    for (let i = 0; i < 3; i++) await actor.hold();
    await box.orphan();
    assertEquals((await box.ok("list", "-q")).lines.map(Number), box.ids());
    await compare(box, "list, 4 segments", ["shmscope", "list"], {
      "empty Deno program": ["deno", "run", "--no-config", box.write("empty.js", "")],
      "ipcs -m": ["ipcs", "-m"],
    });
  },
  async holders(box) {
    const [id, count] = [await box.orphan(), 500 * scale];
    await box.start(PEERS, "hold", id, count).line();
    await compareHolders(box, `${count} minimal C processes`);
  },
  async postgres(box) {
    const count = 500;
    await startPostgres(box, NOBODY, `max_connections=${count + 20}`);
    const script = box.write("idle.sql", "\\sleep 600 s\n");
    box.start(
      `${PG}pgbench`,
      "-h",
      box.dir,
      "-U",
      "postgres",
      "-n",
      "-c",
      count,
      "-f",
      script,
      "postgres",
    );
    await until(() => box.table()[0].nattch > count);
    await box.shOk("sleep 2");
    await compareHolders(box, `${count} PostgreSQL backends`);
  },
  async sparse(box) {
    const actor = await box.actor();
    const size = 64 * GiB * scale;
    const id = await actor.hold({ size, mode: 0o644, flags: NO_RESERVE });
    await actor.randomize(id, size / 2, MiB);
    await actor.write(id, size / 2, NEEDLE);
    const reset = await onTmpfs(box);
    await box.shOk("chmod 777 out");
    for (const [who, prefix] of [["", []], [", unprivileged", NOBODY]]) {
      for (const job of [["hexdump"], ["search", NEEDLE], ["dump", "--no-hash", "-o", "out"]]) {
        const argv = [...prefix, "shmscope", ...job, id];
        await compare(box, `${job[0]}, ${size / GiB} GiB sparse${who}`, argv, {}, reset);
        assertEquals(box.row(id).rss, MiB);
      }
    }
  },
  async clean(box) {
    const refill = async () => {
      assertEquals(box.ids(), []);
      const actor = await box.actor();
      await actor.createMany(4000, 4096, true);
      await actor.kill();
    };
    const ours = ["shmscope", "clean", "--yes", "--older-than", "0"];
    await compare(box, "clean --yes, 4000 written orphans", ours, {}, refill);
  },
  async top(box) {
    const actor = await box.actor();
    await actor.createMany(4000, 4096);
    const watchTop = async (interval, sample) => {
      const script = box.start(
        "script",
        "-qc",
        `exec shmscope top --interval ${interval}`,
        "/dev/null",
      );
      const drain = (async () => {
        for (;;) await script.line();
      })().catch(() => {});
      await box.shOk("sleep 5");
      const pid = Deno.readTextFileSync(`/proc/${script.pid}/task/${script.pid}/children`).trim();
      await sample((name) => Deno.readTextFileSync(`/proc/${pid}/${name}`));
      Deno.kill(Number(pid), "SIGTERM");
      await drain;
    };
    await watchTop("2s", async (read) => {
      const ticks = () => read("stat").split(" ").slice(13, 15).reduce((a, b) => a + Number(b), 0);
      const before = ticks();
      await box.shOk("sleep 30");
      console.log(
        `| top, idle, 4000 segments | ${((ticks() - before) / 30).toFixed(1)}% of a core | | |`,
      );
    });
    await watchTop("1ms", async (read) => {
      const field = (file, name) => Number(read(file).match(`${name}:\\s+(\\d+)`)[1]);
      const tableBytes = Deno.readFileSync("/proc/sysvipc/shm").length;
      const sizes = [];
      for (const refreshes of [1000, 5000, 10000]) {
        while (field("io", "rchar") / tableBytes < refreshes) await box.shOk("sleep 0.5");
        sizes.push(`${(field("status", "VmRSS") / 1024).toFixed(0)} MiB after ${refreshes}`);
      }
      console.log(`| top, refreshing flat out | | ${sizes.join(", ")} | |`);
    });
  },
};

const missing = "cc time xxd hexdump hexyl strings openssl lsof script".split(" ").filter((name) =>
  !onPath(name)
);
assert(missing.length === 0, `Install ${missing.join(", ")} first`);
assert(!Deno.env.get("SHMSCOPE_NOT_ROOT"), "Run the benchmarks as root");
console.log("| work | shmscope | peak memory | beside |\n| --- | --- | --- | --- |");
for (const name of chosen.length > 0 ? chosen : Object.keys(ROWS)) {
  assert(name in ROWS, `Choose rows from ${Object.keys(ROWS).join(", ")}`);
  await using box = new Sandbox();
  await box.shOk(`test -x ${PEERS} || cc -O2 -o ${PEERS} '${PROJECT}/tests/bench/peers.c'`);
  await ROWS[name](box);
}
