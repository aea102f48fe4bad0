import { assertAlmostEquals } from "@std/assert";

export const HOUR = 3600;

/** Steps the guest's wall clock, until the scene ends. */
export async function stepClock(scene, seconds) {
  const [actor, milliseconds] = [scene.actor(), Math.round(seconds * 1000)];
  const offset = () => Date.now() - performance.now();
  const before = offset();
  await actor.tell("step", milliseconds);
  scene.defer(() => actor.tell("step", -milliseconds));
  assertAlmostEquals(offset() - before, milliseconds, 500);
}
