// The list of least privileges in docs/install.md.

import { assertEquals, assertNotEquals } from "@std/assert";
import { NAMELESS, NOBODY } from "../support/sandbox.js";
import { ROOT, test } from "../support/test.js";

function userWith(capabilities) {
  const list = capabilities.map((name) => `+${name}`).join();
  return list ? [...NOBODY, `--inh-caps=${list}`, `--ambient-caps=${list}`] : NOBODY;
}

test("each job works with its capabilities, and fails without any one", ROOT, async (box) => {
  await (await box.actor(NAMELESS)).hold();
  await box.orphan({ as: NAMELESS });
  const elsewhere = await box.actor(["unshare", "--ipc"]);
  const jobs = {
    "list --json | grep mappings": ["sys_ptrace"],
    "hexdump 1": ["ipc_owner"],
    "hexdump 0 --no-attach": ["ipc_owner", "sys_ptrace", "dac_read_search", "checkpoint_restore"],
    "set 0 --lock": ["ipc_lock"],
    [`list --target ${elsewhere.pid}`]: ["sys_admin", "sys_ptrace"],
    "rm 1": ["sys_admin"],
  };
  for (const [job, needed] of Object.entries(jobs)) {
    const run = (capabilities) => box.sh(`shmscope ${job}`, userWith(capabilities));
    for (const missing of needed) {
      const { code } = await run(needed.filter((name) => name !== missing));
      assertNotEquals(code, 0, `${job} works without ${missing}`);
    }
    const { code, err } = await run(needed);
    assertEquals(code, 0, `${job}: ${err}`);
  }
});

test("a file is never unheld for lack of a capability to see its holder", ROOT, async (box) => {
  await box.start(NAMELESS, "sh", "-c", "exec 3>/dev/shm/open; echo; exec sleep 60").line();
  for (const lacking of ["-sys_ptrace,-sys_admin", "-dac_override,-dac_read_search"]) {
    const { "posix:open": file } = await box.everything(["setpriv", `--bounding-set=${lacking}`]);
    assertEquals([file.state, file.holdersComplete], ["unknown", false], lacking);
  }
});
