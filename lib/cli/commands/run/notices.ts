// What the user should know of the command's surroundings, before it starts.

import { ShmError } from "../../../error.ts";
import type { Isolation } from "../../../run/isolation.ts";
import type { Refusal } from "../../../run/restart.ts";

const WAYS_OUT: Record<Refusal["obstacle"], string> = {
  "capability": "To have them in a container, it must have CAP_SYS_ADMIN and be allowed to mount.",
  "user-namespace": "To have them outside a container, run shmscope as root, or allow user " +
    "namespaces. Ubuntu refuses those until root sets the sysctl " +
    "kernel.apparmor_restrict_unprivileged_userns=0, which lowers the whole machine's protection.",
  "util-linux": "To have them, install util-linux 2.36 or later, or run shmscope as root.",
  // In a user namespace the real chown gives EINVAL, which fakeroot would pass on.
  "fakeroot": "To have them, put fakeroot inside: " +
    '"shmscope run -- env FAKEROOTDONTTRYCHOWN=1 fakeroot CMD".',
};

/** Refuses --shm-size where there are no namespaces. */
export function noticesOf({ refusal, remarks }: Isolation, hasShmSize: boolean): string[] {
  if (refusal === undefined) return remarks;
  const refused = `Namespaces are refused here (${refusal.detail})`;
  const wayOut = WAYS_OUT[refusal.obstacle];
  if (!hasShmSize) return [`${refused}, so this run is --shared`, wayOut];
  const otherwise = refusal.obstacle === "capability"
    ? "Or drop the flag, and give the container itself that size."
    : "Or drop the flag.";
  throw new ShmError("refused", `${refused}, and --shm-size needs them. ${wayOut} ${otherwise}`);
}
