import { assertEquals } from "@std/assert";
import { PG, startPostgres } from "../support/postgres.js";
import { GiB, MiB, NO_RESERVE, NOBODY, until } from "../support/sandbox.js";
import { compare } from "./measure.js";
import { NEEDLE, onTmpfs, PEERS, scale } from "./setting.js";

async function compareHolders(box, what) {
  const ours = ["shmscope", "list", "--json"];
  const found = await box.shOk("lsof -n -w | awk '/SYSV/ { print $2 }' | sort -nu");
  const pids = (await box.exec(ours)).json.segments[0].holders.map(({ pid }) => pid);
  assertEquals(pids, found.lines.map(Number));
  await compare(box, `holders, ${what}`, ours, { lsof: ["lsof", "-n", "-w"] });
}

export default {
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
