import { usageError } from "../../error.ts";
import { formatMode } from "../../format.ts";
import { findForSysvJob } from "../../segment/selector.ts";
import { groupName, userName } from "../../sys/accounts.ts";
import type { SegmentStatus } from "../../sys/shm.ts";
import { updateSegment } from "../../sysv/control.ts";
import { statSegment } from "../../sysv/table.ts";
import { defineCommand, option, toggle } from "../flags/command.ts";
import { TARGET } from "../flags/common.ts";
import { parseGroup, parseMode, parseUser } from "../flags/values.ts";
import { note } from "../terminal/output.ts";

function describe({ uid, gid, mode, locked }: SegmentStatus): string {
  return `${userName(uid)}:${groupName(gid)} ${formatMode(mode)}${locked ? " locked" : ""}`;
}

export default defineCommand({
  summary: "change a segment's owner, group, mode or locking",
  description:
    "Needs the owner, the creator or root. The creator keeps an owner's rights for good.",
  operands: { usage: "SEG", min: 1, max: 1, complete: ["sysv"] },
  flags: {
    owner: option("USER", parseUser, "the new owner", {
      complete: "user",
      instead: ["-u", "--user", "--uid"],
    }),
    group: option("GROUP", parseGroup, "the new group", { complete: "group" }),
    mode: option("MODE", parseMode, "the new permissions, in octal", {
      instead: ["-p", "--perms", "--chmod"],
    }),
    lock: toggle("keep its pages out of swap"),
    unlock: toggle("let its pages be swapped"),
    ...TARGET,
  },
  exclusive: [["lock", "unlock"]],
  examples: ["shmscope set 0 --owner nobody --mode 0640", "shmscope set 0 --lock"],
  run({ flags: { owner, group, mode, lock, unlock }, operands }): void {
    const changes = { uid: owner, gid: group, mode, locked: lock || unlock ? lock : undefined };
    if (Object.values(changes).every((value) => value === undefined)) {
      throw usageError("Nothing to set: give --owner, --group, --mode, --lock or --unlock");
    }
    const before = findForSysvJob(operands[0]!, "set", "for a file, use chown or chmod");
    updateSegment(before.id, changes);
    note(`Segment ${before.id}: ${describe(before)} -> ${describe(statSegment(before.id))}`);
  },
});
