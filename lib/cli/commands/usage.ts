import { orNothing } from "../../error.ts";
import { adviceFor, hasCapability } from "../../sys/credentials.ts";
import { hasSegmentTable, NO_TABLE } from "../../sysv/table.ts";
import { accountForShmem, type Usage } from "../../usage/account.ts";
import { usageByCgroup } from "../../usage/cgroups.ts";
import { findGpuUsers } from "../../usage/gpu.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { BYTES, JSON_FLAG, LOOKING, TARGET } from "../flags/common.ts";
import { choice } from "../flags/values.ts";
import { note, stdout } from "../terminal/output.ts";
import { type Clues, LISTS, printList, printOverview } from "../views/usage/report.ts";

/** How many objects JSON has, unless all are asked for. */
const MOST_LARGEST = 20;
/** Unattributed memory is worth a search for clues from this much, and this share of the total. */
const MUCH = { bytes: 16 * 2 ** 20, share: 0.1 };

/** In a container, what is unattributed is simply the rest of the machine's. */
function findClues({ unattributed, total, container }: Usage): Clues | null {
  if (container || unattributed < MUCH.bytes || unattributed < MUCH.share * total) return null;
  return {
    cgroups: (orNothing(usageByCgroup) ?? []).slice(0, MOST_LARGEST),
    // What a plain user cannot attribute is far more likely to be another user's.
    gpuUsers: hasCapability("SYS_PTRACE") ? findGpuUsers() : [],
  };
}

export default defineCommand({
  summary: "show what is using the machine's shared memory",
  description:
    `Shows the largest objects and who holds them, on every tmpfs and in every container \
that can be reached. It warns of limits that are running out, and says how much "clean" could free. The \
figures add up to the Shmem of /proc/meminfo. Huge pages are listed separately. It opens no \
segment and no file.`,
  flags: {
    by: choice("WHAT", [...LISTS, "user"], "show one whole list", {
      instead: ["-u", "--user", "--owner", "--group-by", "--sort"],
    }),
    ...JSON_FLAG,
    ...BYTES,
    target: { ...TARGET.target, help: "show only the container of this process" },
    "no-attach": LOOKING["no-attach"],
    "all-namespaces": toggle("no effect", { hidden: true }),
    "all-families": toggle("no effect", { short: "A", hidden: true }),
  },
  examples: [
    "shmscope usage",
    "shmscope usage --by object",
    "shmscope usage --by container --json",
  ],
  run({ flags }): void {
    const { json, bytes, target } = flags;
    const by = flags.by === "user" ? "owner" : flags.by;
    const cgroups = by === "cgroup" ? usageByCgroup() : undefined;
    const usage = accountForShmem({ target, most: by === "object" ? Infinity : MOST_LARGEST });
    const clues = by ? null : findClues(usage);
    if (json) return stdout.json({ ...usage, cgroups, clues });
    if (by) printList(by, usage, cgroups ?? [], bytes);
    else printOverview(usage, clues, bytes);
    if (!hasSegmentTable()) note(NO_TABLE);
    if (!usage.complete && !cgroups && !hasCapability("SYS_PTRACE")) {
      note(
        `Other users' processes cannot be seen, so some holders and memory may be missing: ${
          adviceFor("SYS_PTRACE")
        }`,
      );
    }
  },
});
