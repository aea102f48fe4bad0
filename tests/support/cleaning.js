import { assertEquals } from "@std/assert";

export const PLAN = ["clean", "--older-than", "0"];

/** Cleans, and gives the audit record's segments. */
export async function clean(box, ...flags) {
  return (await box.ok(...PLAN, "--yes", "--json", ...flags)).json.segments;
}

export async function plan(box, ...flags) {
  return (await box.ok(...PLAN, "--json", ...flags)).json.segments;
}

/** Cleans beside a true leak made just now, and checks that it goes. Gives the other segments. */
export async function cleanBesideLeak(box, ...flags) {
  const leak = await box.orphan({ size: 12345, data: [[0, "leaked"]] });
  const segments = await clean(box, ...flags);
  const { outcome, detail } = segments.find(({ id }) => id === leak);
  assertEquals(outcome, "removed", detail);
  return segments.filter(({ id }) => id !== leak);
}

export const column = (segments, name) => segments.map((segment) => segment[name]);
