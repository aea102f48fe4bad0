import type { Entry } from "./entry.ts";
import type { Policy } from "./policy.ts";
import type { Remover } from "./remover.ts";
import type { Sweep } from "./sweep.ts";
import { SysvSweep } from "./sysv_sweep.ts";
import { takeTurn } from "./turn.ts";

/** How far a cleanup goes. Each step includes those before it. */
export type Depth = "plan" | "read" | "remove";

/** Cleans this thread's IPC namespace. */
export async function cleanUp(policy: Policy, depth: Depth, remover: Remover): Promise<Entry[]> {
  using _turn = depth === "plan" ? null : takeTurn();
  const sweep: Sweep = new SysvSweep(policy);
  if (depth !== "plan") await sweep.readContents?.(remover);
  if (depth === "remove") await sweep.carryOut(remover);
  else for (const entry of sweep.entries) entry.outcome = null;
  return sweep.entries;
}
