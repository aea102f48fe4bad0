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

/** A file in /dev/shm with data in it, and by default the mode that most programs give theirs. */
export function leaveFile(name, size = 4096, mode = 0o600) {
  Deno.writeFileSync(`/dev/shm/${name}`, new Uint8Array(size).fill(1));
  Deno.chmodSync(`/dev/shm/${name}`, mode);
}

/** What cron is told to run, with no wait. */
export const PROVEN = ["--family", "sysv,posix", "--proven-only"];

/** Kills a process and all below it at once, so that none tidies up. */
export function killTree(box, pid) {
  return box.shOk(
    `tree() { kill -STOP $1 && echo $1 && for p in $(pgrep -P $1); do tree $p; done; true; }
    all=$(tree ${pid}); kill -KILL $all
    for p in $all; do while grep -qs '^VmSize' /proc/$p/task/*/status; do sleep 0.02; done; done`,
  );
}
