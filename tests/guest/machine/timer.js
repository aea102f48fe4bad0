import { assertEquals } from "@std/assert";
import { check } from "../checks.js";
import { ids } from "../kernel.js";
import { until } from "../scene.js";
import { HOUR, stepClock } from "./step.js";

const [SERVICE, TIMER] = ["shmscope-clean.service", "shmscope-clean.timer"];

check("the example timer fires under systemd, and removes only the proven leak", async (scene) => {
  assertEquals(Deno.readTextFileSync("/proc/1/comm"), "systemd\n");
  const empty = await scene.orphan();
  const presumed = await scene.orphan({ data: [[0, "data"]] });
  const listed = await scene.orphan({ key: 0x5eed });
  const held = await scene.actor().hold();
  Deno.writeTextFileSync("/etc/shmscope.keep", "0x00005eed\n");
  for (const unit of [SERVICE, TIMER]) {
    Deno.copyFileSync(`/opt/shmscope/examples/${unit}`, `/etc/systemd/system/${unit}`);
  }
  await scene.ok("systemctl", "enable", "--now", TIMER);
  scene.defer(() => scene.ok("systemctl", "disable", "--now", TIMER));

  // The units are used as they are, so the hour has to pass.
  await stepClock(scene, 2 * HOUR);
  const property = (name) => scene.ok("systemctl", "show", "--value", "-p", name, SERVICE);
  // Its random delay counts from boot, and is drawn again at each step, so this need not sit it out.
  await until(async () => {
    if (await property("ExecMainPID") !== "0\n") return true;
    await stepClock(scene, 1);
  }, "the timer to fire");
  await until(() => !ids().includes(empty), "the service to remove the leak");
  await until(async () => await property("ActiveState") !== "activating\n", "the service to end");
  assertEquals(await property("Result"), "success\n");
  assertEquals(new Set(ids()), new Set([presumed, listed, held]));

  await scene.ok("journalctl", "--sync");
  const journal = await scene.ok("journalctl", "-o", "cat", "-t", "shmscope");
  const { segments } = JSON.parse(journal.trim().split("\n").at(-1));
  const removed = segments.filter(({ outcome }) => outcome === "removed");
  assertEquals(removed.map(({ id, basis }) => [id, basis]), [[empty, "empty"]]);
});
