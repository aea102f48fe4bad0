import { plural } from "../format.ts";
import { type Holder, unseenAttachments } from "../process/holders.ts";
import { Liveness, type ProcessFate, type Users } from "../process/liveness.ts";
import { persistentKindByKey } from "../programs/mod.ts";
import type { SegmentStatus } from "../sys/shm.ts";

export const STATES = ["attached", "pending", "idle", "orphan", "unknown"] as const;

/** What a segment's attachments and processes say about whether it is in use. */
export type State = "attached" | "pending" | "idle" | "orphan" | "unknown";

export interface Judgement {
  state: State;
  reason: string;
}

function describeFate(role: string, { pid, status, command }: ProcessFate): string {
  switch (status) {
    case "alive":
      return `${role} ${pid} (${command}) is alive`;
    case "gone":
      return `${role} ${pid} is gone`;
    case "zombie":
      return `${role} ${pid} is a zombie`;
    case "reused":
      return `${role} ${pid} is gone and its pid reused`;
    case "unknown":
      return pid ? `${role} ${pid} is hidden by /proc` : `${role} is in another PID namespace`;
  }
}

/** The fates that keep a segment from being an orphan, the strongest first. */
const SPARING = [
  { status: "alive", state: "idle" },
  { status: "unknown", state: "unknown" },
] as const;

/** The state of an unattached segment, from its processes alone. */
export function judgeByUsers({ creator, lastUser }: Users): Judgement {
  for (const { status, state } of SPARING) {
    if (creator.status === status) return { state, reason: describeFate("creator", creator) };
    if (lastUser?.status === status) return { state, reason: describeFate("last user", lastUser) };
  }
  const other = lastUser && lastUser.pid !== creator.pid;
  const reason = describeFate("creator", creator);
  return {
    state: "orphan",
    reason: other ? `${reason}, ${describeFate("last user", lastUser)}` : reason,
  };
}

/** A warning, if attaching would overwrite the only sign that a segment is in use. */
export function lastUserWarning(status: SegmentStatus): string | undefined {
  const { id, key, nattch, cpid, lpid } = status;
  if (nattch > 0 || lpid === cpid || lpid === Deno.pid || persistentKindByKey(key)) {
    return undefined;
  }
  const { creator, lastUser } = new Liveness().usersOf(status);
  if (lastUser?.status !== "alive" || creator.status === "alive") return undefined;
  return `Segment ${id} no longer records its living last user, ${lastUser.command} (pid ${lpid}): ` +
    'until that attaches again, "clean" can take it for an orphan';
}

function describeHolding(nattch: number, holders: Holder[]): string {
  const unseen = unseenAttachments(nattch, holders);
  const seen = `held by ${plural(holders.length, "process")}`;
  if (unseen === 0) return seen;
  const hidden = `${plural(unseen, "attachment")} not visible from here`;
  return holders.length ? `${seen}, and ${hidden}` : hidden;
}

export function judge(status: SegmentStatus, holders: Holder[], users: Users): Judgement {
  if (status.nattch > 0) {
    const holding = describeHolding(status.nattch, holders);
    return status.marked
      ? { state: "pending", reason: `marked for removal, ${holding}` }
      : { state: "attached", reason: holding };
  }
  const kind = persistentKindByKey(status.key);
  if (kind) return { state: "idle", reason: `${kind.name} segments are kept on purpose` };
  return judgeByUsers(users);
}
