import { assertEquals } from "@std/assert";
import { perl } from "../semaphore/support.js";
import { PG, startPostgres } from "../support/postgres.js";
import { GiB, MiB, NO_RESERVE, NOBODY, until } from "../support/sandbox.js";
import { compare } from "./measure.js";
import { makeSegments, NEEDLE, onTmpfs, PEERS, scale } from "./setting.js";

async function compareHolders(box, what) {
  const ours = ["shmscope", "list", "--json"];
  const found = await box.shOk("lsof -n -w | awk '/SYSV/ { print $2 }' | sort -nu");
  const pids = (await box.exec(ours)).json.segments[0].holders.map(({ pid }) => pid);
  assertEquals(pids, found.lines.map(Number));
  await compare(box, `holders, ${what}`, ours, { lsof: ["lsof", "-n", "-w"] });
}

export default {
  async segments(box) {
    // The kernel allows no more, so growth is shown from a tenth.
    for (const count of [3200, 32000]) {
      await makeSegments(box, count);
      const ours = ["shmscope", "list", "--json"];
      const lsipc = ["lsipc", "-m", "-J"];
      assertEquals(
        (await box.exec(ours)).json.segments.map(({ id }) => id),
        (await box.exec(lsipc)).json.sharedmemory.map(({ id }) => Number(id)),
      );
      await compare(box, `list --json, ${count} segments`, ours, { "lsipc -m -J": lsipc });
    }
    await compare(box, "list, 32000 segments", ["shmscope", "list"], { "ipcs -m": ["ipcs", "-m"] });
    await compare(box, "metrics, 32000 segments", ["shmscope", "metrics"]);
  },
  async semaphores(box) {
    // As a crashing server leaves them: each with a dead last user, and half with a key.
    await box.exec(NOBODY, perl("change(create($_ % 2 * $_), 0, 1) for 1..32000"));
    const ours = ["shmscope", "semaphores", "--json"];
    const lsipc = ["lsipc", "-s", "-J"];
    assertEquals(
      (await box.exec(ours)).json.semaphores.map(({ id, state }) => [id, state]),
      (await box.exec(lsipc)).json.semaphores.map(({ id }) => [Number(id), "orphan"]),
    );
    await compare(box, "semaphores --json, 32000 sets", ours, { "lsipc -s -J": lsipc });
    await compare(box, "semaphores, 32000 sets", ours.slice(0, 2), { "ipcs -s": ["ipcs", "-s"] });
  },
  async holders(box) {
    const id = await box.orphan();
    const count = 500 * scale;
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
        await compare(box, `${job[0]}, ${size / GiB} GiB sparse${who}`, argv, {}, { reset });
        assertEquals(box.row(id).rss, MiB);
      }
    }
  },
};
