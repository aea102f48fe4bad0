import { isGone, Liveness } from "../process/liveness.ts";
import { identify } from "../programs/mod.ts";
import type { SegmentStatus } from "../sys/shm.ts";
import { Looks } from "../sysv/looks.ts";

/** A warning, if an attach that went unrecorded has overwritten the only sign of use. */
export function lastUserWarning(seen: SegmentStatus): string | undefined {
  const { id, key, nattch } = seen;
  if (nattch > 0 || identify(undefined, key)) return undefined;
  const [liveness, memory] = [new Liveness(), new Looks({ listing: false }).recall(seen)];
  for (const trace of [memory.before ?? seen, ...memory.hearsay]) {
    const { creator, lastUser } = liveness.usersOf({ ...seen, ...trace });
    if (!lastUser || isGone(lastUser) || lastUser.pid === Deno.pid) continue;
    if (creator.status === "alive" || (trace.lpid === seen.cpid && seen.cpid !== 0)) continue;
    const who = lastUser.status === "alive"
      ? `living last user, ${lastUser.command} (pid ${trace.lpid})`
      : "last user, which is out of sight and may be alive";
    return `Segment ${id} no longer records its ${who}: ` +
      'until that attaches again, "clean" can take it for an orphan';
  }
  return undefined;
}
