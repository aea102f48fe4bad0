import { keptOnPurpose, type Program } from "./program.ts";

/** gpsd's export. Only the leading update counter is the same in every version. */
export const gpsd: Program = {
  name: "gpsd",
  evidence: keptOnPurpose("gpsd"),
  hasKey: (key) => key === 0x47505344,
  decode(contents): Record<string, unknown> | null {
    const view = contents.view(0, 4);
    return view ? { updates: view.getInt32(0, true) } : null;
  },
};
