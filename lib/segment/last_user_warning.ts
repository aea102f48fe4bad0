import { isGone, Liveness } from "../process/liveness.ts";
import { identify } from "../programs/mod.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { recordsAreReliable } from "../sysv/look_recorder.ts";
import { Looks } from "../sysv/looks.ts";

/** A warning, if an attach that is not reliably recorded has overwritten the only sign of use. */
export function lastUserWarning(seen: SegmentStatus): string | undefined {
  const { id, key, nattch, cpid } = seen;
  if (nattch > 0 || identify(undefined, key)) return undefined;
  const liveness = new Liveness();
  if (liveness.creatorOf(seen).status === "alive") return undefined;
  const { before, earlierUsers } = new Looks({ listing: false }).recall(seen);
  for (const trace of [before ?? seen, ...earlierUsers]) {
    const user = liveness.lastUserOf(trace);
    if (!user || isGone(user) || user.pid === Deno.pid) continue;
    if (user.pid === cpid && cpid !== 0) continue;
    const who = user.status === "alive"
      ? `living last user, ${user.command} (pid ${user.pid})`
      : "last user, which is out of sight and may be alive";
    const advice = recordsAreReliable() ? "" : "; to avoid this, read segments as root";
    return `Segment ${id} no longer records its ${who}: ` +
      `until that attaches again, "clean" can take it for an orphan${advice}`;
  }
  return undefined;
}
