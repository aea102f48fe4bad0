import type { Entry } from "./entry.ts";
import type { Remover } from "./remover.ts";

/** One family's cleanup in one namespace. Making it is the plan, and changes nothing. */
export interface Sweep {
  readonly entries: Entry[];
  /** Makes the plan exact, with looks that leave a trace. */
  readContents?(remover: Remover): Promise<void>;
  /** Gives every entry an outcome. */
  carryOut(remover: Remover): Promise<void>;
}
