import { adviceFor, hasCapability } from "../../sys/credentials.ts";
import { accountForShmem } from "../../usage/account.ts";
import { usageByCgroup } from "../../usage/cgroups.ts";
import { defineCommand, toggle } from "../flags/command.ts";
import { BYTES, JSON_FLAG, LOOKING } from "../flags/common.ts";
import { choice } from "../flags/values.ts";
import { note, stdout } from "../terminal/output.ts";
import {
  familySection,
  mountSection,
  printMountRemarks,
  printSections,
  printTotal,
  processSection,
  programSection,
  shareSection,
} from "../views/usage.ts";

const VIEWS = ["family", "mount", "process", "owner", "cgroup"] as const;
/** With the families and the headings, this fills a screen of 24 lines. */
const OVERVIEW_ROWS = 3;

export default defineCommand({
  summary: "show where the machine's shared memory is",
  description: `Splits the Shmem of /proc/meminfo by family, mount, process and owner, over every \
namespace that can be reached. What several processes hold is split among them. Opens no segment.`,
  flags: {
    by: choice("WHAT", VIEWS, "show one list, whole"),
    ...JSON_FLAG,
    ...BYTES,
    "no-attach": LOOKING["no-attach"],
    "all-namespaces": toggle("no effect", { hidden: true }),
    "all-families": toggle("no effect", { short: "A", hidden: true }),
  },
  examples: ["shmscope usage", "shmscope usage --by process", "shmscope usage --json"],
  run({ flags: { by, json, bytes } }): void {
    const cgroups = by === "cgroup" ? usageByCgroup() : undefined;
    const usage = accountForShmem();
    if (json) return stdout.json({ ...usage, cgroups });
    const layout = { bytes, most: by ? Infinity : OVERVIEW_ROWS };
    const sections = {
      family: familySection(usage),
      mount: mountSection(usage, layout),
      process: (by ? processSection : programSection)(usage, layout),
      owner: shareSection("OWNER", usage.owners, usage.total, layout),
      cgroup: shareSection("CGROUP", cgroups ?? [], usage.total, layout),
    };
    printTotal(usage, layout);
    printSections(
      by ? [sections[by]] : [sections.family, sections.mount, sections.process, sections.owner],
      layout,
    );
    if (!by || by === "mount") printMountRemarks(usage, layout);
    if (!usage.complete && !cgroups && !hasCapability("SYS_PTRACE")) {
      note(`Other users' processes are not counted: ${adviceFor("SYS_PTRACE")}`);
    }
  },
});
