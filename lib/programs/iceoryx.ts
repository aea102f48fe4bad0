import { findGroup } from "../sys/accounts.ts";
import type { Program } from "./program.ts";

/** RouDi's management segment, and its data segments, which have the bare name of a group. */
export const iceoryx: Program = {
  name: "iceoryx",
  files: [{ names: /^iceoryx_mgmt$/, unused: "reclaimed" }],
  alsoMakes: (name, { mode }, exists) =>
    mode === 0o660 && exists("iceoryx_mgmt") && findGroup(name) !== undefined,
};
