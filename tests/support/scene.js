import { GiB, MiB, NO_RESERVE } from "./sandbox.js";

/** What the demo and the docs' examples work on: a segment in each state, three files and a memfd. */
export async function setScene(box) {
  const app = await box.actor();
  await app.rename("webcache");
  await app.hold({
    size: MiB,
    key: 0x52e2c1,
    mode: 0o640,
    data: [[0, "CACHE1"], [8, [0x2a]], [64, "token=s3cr3t"]],
  });
  await app.remove(await app.hold({ size: 4 * MiB, data: [[0, "frame"]] }));
  await box.orphan({ size: 64 * GiB, flags: NO_RESERVE, data: [[5 * GiB, "left by a crash"]] });
  await box.orphan({ size: 96, key: 0x4e545030 });
  for (const name of ["ring", "psm_3fa9c1d2", "job-7.tmp"]) {
    Deno.writeTextFileSync(`/dev/shm/${name}`, `data of ${name}\n`, { mode: 0o600 });
  }
  await app.holdFile("/dev/shm/ring");
  await app.holdMemfd("sessions", "session=7f3a");
}
